#include "files/text/text_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

using namespace std::string_view_literals;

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

TextInput::TextInput(const std::filesystem::path& path, const std::string& encoding, const Stop& stop)
    : name_(path == "-" ? "standard input" : path.string()), stop_(stop) {
  try {
    file_ = std::make_unique<FileBytes>(path, stop);
    bytes_ = file_->next();
  } catch (const std::runtime_error& fault) {
    fail(fault.what());
  }
  start(encoding);
}

TextInput TextInput::of_bytes(std::string name, std::string bytes, const Stop& stop) {
  TextInput input(std::move(name), stop);
  input.bytes_ = std::move(bytes);
  input.start({});
  return input;
}

void TextInput::start(const std::string& encoding) {
  if (bytes_.starts_with("PK\x03\x04") || bytes_.starts_with("\xD0\xCF\x11\xE0"))
    fail("this is a workbook or an archive, not text; save each table as CSV");
  encoding_ = take_encoding(bytes_);
  if (encoding_.empty()) encoding_ = encoding;
  if (encoding_.empty() || encoding_ == "UTF-8") return;
  recoder_.emplace(encoding_);
  if (!*recoder_) fail("the encoding " + encoding_ + " is unknown; `iconv -l` lists the known ones");
}

// The text before a fault goes out first, so that the message has the right line.
std::string TextInput::next_piece() {
  if (file_) bytes_ += file_->next();
  std::string text = recoder_ ? recoder_->take(bytes_) : std::exchange(bytes_, {});
  if (text.empty() && !bytes_.empty()) throw std::runtime_error("the text is not valid " + encoding_);
  return text;
}

std::string_view TextInput::in_utf8(std::string_view line) {
  if (is_ascii(line)) return line;
  const bool is_valid = is_utf8(line);
  if (!is_valid && !encoding_.empty()) fail("the text is not valid " + encoding_);
  if (telling_line_ == 0) {
    telling_line_ = line_;
    if (!is_valid) guessed_.emplace(usual_code_page);
  }
  if (is_valid == is_guessed()) {
    fail(fmt::format(
        "only one of this line and line {} is UTF-8; save the file in one encoding, or give --encoding",
        telling_line_));
  }
  if (!guessed_) return line;
  std::string bytes(line);
  long_line_ = guessed_->take(bytes);
  if (!bytes.empty()) fail(fmt::format("the text is neither UTF-8 nor {}; give --encoding", usual_code_page));
  return long_line_;
}

bool TextInput::fill() {
  while (true) {
    if (piece_.empty()) {
      stop_.check();
      if (!keeps_text_) text_.clear();
      const std::size_t kept = text_.size();
      try {
        text_ += next_piece();
      } catch (const std::runtime_error& fault) {
        fail_at(inside_line_ ? line_ : line_ + 1, fault.what());
      }
      piece_ = std::string_view(text_).substr(kept);
      if (piece_.empty()) return false;
    }
    if (!std::exchange(after_return_, false) || piece_.front() != '\n') return true;
    piece_.remove_prefix(1);
  }
}

std::optional<std::string_view> TextInput::next_line() {
  constexpr std::size_t longest_line = std::size_t{1} << 28;
  if (!fill()) return std::nullopt;
  if (!std::exchange(inside_line_, true)) ++line_;
  long_line_.clear();
  do {
    const auto* end = std::ranges::find_if(piece_, [](char c) { return c == '\n' || c == '\r' || c == 0; });
    const std::string_view text(piece_.begin(), end);
    piece_.remove_prefix(text.size());
    if (!piece_.empty()) {
      if (*end == 0) fail("the line holds a NUL byte, so this is not plain text");
      after_return_ = *end == '\r';
      inside_line_ = false;
      piece_.remove_prefix(1);
      if (long_line_.empty()) return text;
    }
    long_line_ += text;
    if (long_line_.size() > longest_line) fail("the line is longer than the limit of 256 MiB");
  } while (inside_line_ && fill());
  return long_line_;
}

std::optional<char> TextInput::peek_visible() {
  while (fill()) {
    if (std::string_view(" \t\r\n").find(piece_.front()) == std::string_view::npos) return piece_.front();
    next_byte();
  }
  return std::nullopt;
}

std::optional<char> TextInput::next_byte() {
  if (!fill()) return std::nullopt;
  const char byte = piece_.front();
  piece_.remove_prefix(1);
  if (!inside_line_) ++line_;
  after_return_ = byte == '\r';
  inside_line_ = byte != '\r' && byte != '\n';
  return byte;
}

void TextInput::look_ahead(const std::function<bool(std::string_view line)>& look) {
  keeps_text_ = true;
  for (auto line = next_line(); line && look(*line);) line = next_line();
  keeps_text_ = false;
  piece_ = text_;
  line_ = 0;
  inside_line_ = false;
  after_return_ = false;
}

std::string TextInput::at(std::size_t line, std::string_view text) const {
  return line == 0 ? fmt::format("{}: {}", name_, text) : fmt::format("{}, line {}: {}", name_, line, text);
}

void TextInput::fail_at(std::size_t line, std::string_view cause) const {
  refuse_input("{}", at(line, cause));
}

}  // namespace flowfront::io
