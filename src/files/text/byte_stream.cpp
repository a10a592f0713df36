#include "files/text/byte_stream.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "system/descriptor.hpp"

namespace flowfront::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t piece_size = 1 << 16;

class FileStream final : public ByteStream {
 public:
  // Without O_NONBLOCK, opening a named pipe would wait for its writer and miss a stop.
  FileStream(const std::filesystem::path& path, const Stop& stop)
      : file_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)),
        stop_(stop) {
    if (!file_) throw StreamFault("cannot open the file: " + system_reason());
  }

  std::string_view next() override {
    constexpr int longest_wait_ms = 100;
    while (!ended_) {
      stop_.check();
      pollfd waiting{.fd = file_.get(), .events = POLLIN, .revents = 0};
      if (::poll(&waiting, 1, longest_wait_ms) <= 0) continue;
      const ssize_t size = ::read(file_.get(), piece_.data(), piece_.size());
      if (size > 0) return {piece_.data(), static_cast<std::size_t>(size)};
      ended_ = size == 0;
      if (!ended_ && errno != EINTR && errno != EAGAIN) {
        throw StreamFault("cannot read the file: " + system_reason());
      }
    }
    // Ctrl-C also ends the program that feeds a pipe, which must not pass for the end of the data.
    stop_.check();
    return {};
  }

 private:
  Descriptor file_;
  const Stop& stop_;
  std::vector<char> piece_ = std::vector<char>(piece_size);
  bool ended_ = false;
};

/// Some bytes, and then another stream if there is one.
class PrefixedStream final : public ByteStream {
 public:
  PrefixedStream(std::string start, std::unique_ptr<ByteStream> rest)
      : start_(std::move(start)), rest_(std::move(rest)) {}

  std::string_view next() override {
    if (!std::exchange(started_, true) && !start_.empty()) return start_;
    return rest_ ? rest_->next() : std::string_view();
  }

 private:
  std::string start_;
  std::unique_ptr<ByteStream> rest_;
  bool started_ = false;
};

class GzipStream final : public ByteStream {
 public:
  explicit GzipStream(std::unique_ptr<ByteStream> packed) : packed_(std::move(packed)) {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&state_, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc();
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() override { inflateEnd(&state_); }

  std::string_view next() override {
    state_.next_out = reinterpret_cast<Bytef*>(piece_.data());
    state_.avail_out = piece_size;
    while (state_.avail_out == piece_size) {
      if (state_.avail_in == 0) {
        const std::string_view more = packed_->next();
        if (more.empty() && between_members_) return {};
        if (more.empty()) throw StreamFault("the gzip data is cut short");
        state_.next_in = reinterpret_cast<const Bytef*>(more.data());
        state_.avail_in = static_cast<uInt>(more.size());
      }
      if (padded_ || (between_members_ && *state_.next_in == 0)) {
        skip_padding();
        continue;
      }
      const int status = inflate(&state_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END) throw StreamFault("the gzip data is damaged");
      between_members_ = status == Z_STREAM_END;
      if (between_members_) inflateReset(&state_);
    }
    return {piece_.data(), piece_size - state_.avail_out};
  }

 private:
  /// Tapes and block devices fill a file up with zeros.
  void skip_padding() {
    const Bytef* const end = state_.next_in + state_.avail_in;
    if (std::any_of(state_.next_in, end, [](Bytef byte) { return byte != 0; })) {
      throw StreamFault("the gzip data is damaged");
    }
    state_.avail_in = 0;
    padded_ = true;
  }

  std::unique_ptr<ByteStream> packed_;
  z_stream state_{};
  std::vector<char> piece_ = std::vector<char>(piece_size);
  bool between_members_ = false;
  bool padded_ = false;
};

class RecodedStream final : public ByteStream {
 public:
  RecodedStream(std::unique_ptr<ByteStream> bytes, std::string encoding)
      : bytes_(std::move(bytes)),
        encoding_(std::move(encoding)),
        converter_(iconv_open("UTF-8", encoding_.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw StreamFault("the encoding " + encoding_ + " is unknown; `iconv -l` lists the known ones");
    }
  }
  RecodedStream(const RecodedStream&) = delete;
  RecodedStream& operator=(const RecodedStream&) = delete;
  ~RecodedStream() override { iconv_close(converter_); }

  std::string_view next() override {
    char* out = piece_.data();
    std::size_t room = piece_size;
    while (true) {
      char* in = pending_.data();
      std::size_t left = pending_.size();
      const bool invalid =
          iconv(converter_, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno == EILSEQ;
      pending_.erase(0, pending_.size() - left);
      // The text before a fault goes out first, so that the message has the right line.
      if (room < piece_size) break;
      if (invalid) throw StreamFault("the text is not valid " + encoding_);
      const std::string_view more = bytes_->next();
      if (more.empty()) {
        if (!pending_.empty()) throw StreamFault("the text ends inside a character of " + encoding_);
        iconv(converter_, nullptr, nullptr, &out, &room);
        break;
      }
      pending_ += more;
    }
    return {piece_.data(), piece_size - room};
  }

 private:
  std::unique_ptr<ByteStream> bytes_;
  std::string encoding_;
  iconv_t converter_;
  std::string pending_;
  std::vector<char> piece_ = std::vector<char>(piece_size);
};

/// Takes enough bytes to tell any signature.
std::string take_start(ByteStream& stream) {
  std::string start;
  while (start.size() < 4) {
    const std::string_view more = stream.next();
    if (more.empty()) break;
    start += more;
  }
  return start;
}

/// The encoding that the first bytes show, if any. Drops a byte-order mark.
std::string take_encoding(std::string& start) {
  for (const auto& [mark, encoding] : {std::pair{"\xEF\xBB\xBF"sv, "UTF-8"},
                                       {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                       {"\xFF\xFE"sv, "UTF-16LE"},
                                       {"\xFE\xFF"sv, "UTF-16BE"}}) {
    if (start.starts_with(mark)) {
      start.erase(0, mark.size());
      return encoding;
    }
  }
  if (start.size() < 4) return {};
  if (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0) return "UTF-16LE";
  if (start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0) return "UTF-16BE";
  return {};
}

}  // namespace

std::unique_ptr<ByteStream> file_stream(const std::filesystem::path& path, const Stop& stop) {
  return std::make_unique<FileStream>(path, stop);
}

std::unique_ptr<ByteStream> memory_stream(std::string bytes, std::unique_ptr<ByteStream> rest) {
  return std::make_unique<PrefixedStream>(std::move(bytes), std::move(rest));
}

std::unique_ptr<ByteStream> decoded(std::unique_ptr<ByteStream> bytes, const std::string& encoding) {
  std::string start = take_start(*bytes);
  if (start.starts_with("\x1F\x8B")) {
    bytes = std::make_unique<GzipStream>(std::make_unique<PrefixedStream>(start, std::move(bytes)));
    start = take_start(*bytes);
  }
  if (start.starts_with("PK\x03\x04") || start.starts_with("\xD0\xCF\x11\xE0")) {
    throw StreamFault("this is a workbook or an archive, not text; save each table as CSV");
  }
  const std::string shown = take_encoding(start);
  const std::string& chosen = shown.empty() ? encoding : shown;
  bytes = std::make_unique<PrefixedStream>(std::move(start), std::move(bytes));
  if (chosen.empty() || chosen == "UTF-8") return bytes;
  return std::make_unique<RecodedStream>(std::move(bytes), chosen);
}

}  // namespace flowfront::io
