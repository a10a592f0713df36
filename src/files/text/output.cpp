#include "files/text/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include "files/text/text.hpp"
#include "flowfront/error.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

namespace fs = std::filesystem;

bool is_standard_stream(const fs::path& path) { return path.empty() || path == "-"; }

/// No program could open text under such a name.
void refuse_foreign_name(const fs::path& path) {
  const std::string extension = folded(path.extension().string());
  for (const char* foreign :
       {".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers", ".parquet", ".pdf", ".zip"}) {
    if (extension != foreign) continue;
    refuse_input("{}: flowfront writes no {}; spreadsheets open its .csv files", path.string(), extension);
  }
}

}  // namespace

Destination::Destination(const fs::path& path)
    : name(is_standard_stream(path) ? "standard output" : path.string()) {
  if (is_standard_stream(path)) return;
  refuse_foreign_name(path);
  target = link_target(path);
  struct stat status {};
  const bool exists = ::stat(target.c_str(), &status) == 0;
  if (exists ? ::access(target.c_str(), W_OK) != 0 : errno != ENOENT) fail();
  if (exists && S_ISDIR(status.st_mode)) {
    errno = EISDIR;
    fail();
  }
  is_file = !names_open_file(target) && (!exists || S_ISREG(status.st_mode));
  if (!is_file) return;
  // Tried now and made again later, so that a run that is killed while it solves leaves nothing behind.
  // This also frees the room of a draft that a killed run has left.
  attempt([this] { const Replacement trial(target); });
}

void Destination::fail() const {
  if (errno == EPIPE) throw ClosedPipe();
  const std::string reason = system_reason();
  throw Error(Error::Cause::system, fmt::format("cannot write {}: {}", name, reason));
}

void Destination::attempt(const std::function<void()>& work) const {
  try {
    work();
  } catch (const SecondWriter& error) {
    throw Error(Error::Cause::system, fmt::format("cannot write {}: {}", name, error.what()));
  } catch (const std::system_error& error) {
    errno = error.code().value();
    fail();
  }
}

std::optional<double> Destination::free_bytes() const {
  const fs::path place = target.empty() ? "/dev/stdout"
                         : is_file      ? fs::absolute(target).parent_path()
                                        : target;
  std::error_code error;
  if (!is_file && !fs::is_regular_file(place, error)) return std::nullopt;
  const fs::space_info space = fs::space(place, error);
  if (error || space.capacity == 0) return std::nullopt;
  return static_cast<double>(space.available);
}

void Output::open() {
  if (destination_.is_file) {
    replacement_.emplace(destination_.target);
    return;
  }
  const fs::path& target = destination_.target;
  stream_ = Descriptor(target.empty() ? ::dup(STDOUT_FILENO)
                                      : ::open(target.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  if (!stream_) destination_.fail();
}

void Output::write(std::string_view text) {
  constexpr std::size_t buffer_size = 1 << 16;
  buffer_ += text;
  if (buffer_.size() >= buffer_size) flush();
}

void Output::flush() {
  destination_.attempt([this] {
    if (!replacement_ && !stream_) open();
    write_all(replacement_ ? replacement_->file() : stream_, buffer_);
  });
  buffer_.clear();
}

void Output::commit() {
  flush();
  if (replacement_) destination_.attempt([this] { replacement_->commit(); });
  replacement_.reset();
  stream_ = Descriptor();
}

bool same_file(const fs::path& first, const fs::path& second) {
  if (is_standard_stream(first) || is_standard_stream(second)) return false;
  std::error_code error;
  if (!fs::exists(first, error)) return link_target(first) == link_target(second);
  return fs::is_regular_file(first, error) && fs::equivalent(first, second, error);
}

}  // namespace flowfront::io
