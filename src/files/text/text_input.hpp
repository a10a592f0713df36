#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "files/text/file_bytes.hpp"
#include "files/text/recoder.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

/// The lines of a text, however it was packed, encoded and ended, and messages that point into it.
class TextInput {
 public:
  TextInput(const std::filesystem::path& path, const std::string& encoding, const Stop& stop);
  /// They must not be packed.
  static TextInput of_bytes(std::string name, std::string bytes, const Stop& stop);

  /// The next line without its end, valid until the next call.
  std::optional<std::string_view> next_line();
  /// The line that was read last in UTF-8, for a format whose words are names. Where nothing tells the file's
  /// encoding, the first line that is not ASCII does, and a later one that differs is refused.
  std::string_view in_utf8(std::string_view line);
  /// Moves to the next byte that is not white space, and returns it without taking it.
  std::optional<char> peek_visible();
  /// Takes one byte, for a format that may put everything on one line.
  std::optional<char> next_byte();
  /// Shows `look` the lines until it returns false, and then goes back to the start. Only before the first
  /// read.
  void look_ahead(const std::function<bool(std::string_view line)>& look);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The number, from 1, of the line that was read last.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// Whether `in_utf8` has taken the file for Windows-1252.
  [[nodiscard]] bool is_guessed() const { return guessed_.has_value(); }
  /// Whether the text so far is UTF-8 without a byte-order mark.
  [[nodiscard]] bool is_bare_utf8() const { return encoding_.empty() && !guessed_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }
  /// "FILE, line N: text". Line 0 is the file as a whole.
  [[nodiscard]] std::string at(std::size_t line, std::string_view text) const;
  [[noreturn]] void fail_at(std::size_t line, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }

 private:
  TextInput(std::string name, const Stop& stop) : name_(std::move(name)), stop_(stop) {}

  void start(const std::string& encoding);
  std::string next_piece();
  /// Returns false at the end of the text.
  bool fill();

  std::string name_;
  const Stop& stop_;
  std::unique_ptr<FileBytes> file_;
  std::string encoding_;  ///< empty unless the file or the caller names it
  std::optional<Recoder> recoder_;
  std::optional<Recoder> guessed_;
  std::size_t telling_line_ = 0;  ///< the first that is not ASCII
  std::string bytes_;             ///< read, and not yet turned into text
  std::string text_;
  std::string_view piece_;  ///< what is left of `text_`
  std::string long_line_;
  bool keeps_text_ = false;
  std::size_t line_ = 0;
  bool inside_line_ = false;
  bool after_return_ = false;
};

}  // namespace flowfront::io
