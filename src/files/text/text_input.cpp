#include "files/text/text_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "flowfront/error.hpp"

namespace flowfront::io {

TextInput::TextInput(const std::filesystem::path& path, const std::string& encoding, const Stop& stop)
    : name_(path == "-" ? "standard input" : path.string()), stop_(stop) {
  try {
    bytes_ = decoded(file_stream(path, stop), encoding);
  } catch (const StreamFault& fault) {
    fail(fault.what());
  }
}

TextInput::TextInput(std::string name, std::unique_ptr<ByteStream> bytes, const Stop& stop)
    : name_(std::move(name)), stop_(stop) {
  try {
    bytes_ = decoded(std::move(bytes), {});
  } catch (const StreamFault& fault) {
    fail(fault.what());
  }
}

bool TextInput::fill() {
  while (true) {
    if (piece_.empty()) {
      stop_.check();
      try {
        piece_ = bytes_->next();
      } catch (const StreamFault& fault) {
        fail_at(inside_line_ ? line_ : line_ + 1, fault.what());
      }
      if (piece_.empty()) return false;
      if (remembered_) *remembered_ += piece_;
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
    const auto* end =
        std::find_if(piece_.begin(), piece_.end(), [](char c) { return c == '\n' || c == '\r' || c == 0; });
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
  remembered_.emplace();
  for (auto line = next_line(); line && look(*line);) line = next_line();
  bytes_ = memory_stream(std::move(remembered_).value(), std::move(bytes_));
  remembered_.reset();
  piece_ = {};
  line_ = 0;
  inside_line_ = false;
  after_return_ = false;
}

std::string TextInput::at(std::size_t line, std::string_view text) const {
  return line == 0 ? fmt::format("{}: {}", name_, text) : fmt::format("{}, line {}: {}", name_, line, text);
}

void TextInput::fail_at(std::size_t line, std::string_view cause) const {
  throw Error(Error::Cause::input, at(line, cause));
}

}  // namespace flowfront::io
