#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/text/text_input.hpp"

namespace flowfront::io {

using Cells = std::vector<std::string>;

/// Each in quotes, for a message.
std::string listed(const Cells& cells);

inline constexpr std::string_view usual_separators = ",;\t|";

/// Of one line, or none if its quotes do not pair up. A space as the separator stands for any run of blanks.
Cells cells_of(std::string_view line, char separator);

/// The rows of a CSV file, from its header on. Cells come unquoted, trimmed and in UTF-8, and a row ends
/// at its last cell that holds anything.
class CsvRecords {
 public:
  using Log = std::function<void(std::string_view line)>;

  /// The header is the first line that `is_header` accepts under one of the separators. When there is none,
  /// the message says what was `expected`, and ends with the `advice`.
  CsvRecords(TextInput& input, const std::function<bool(const Cells&)>& is_header, std::string_view expected,
             Log log = {}, std::string_view advice = {}, std::string_view separators = usual_separators);

  /// Moves to the next row that is not blank. Returns false at the end.
  bool next();
  /// The header at first, and then the current row.
  [[nodiscard]] const Cells& cells() const { return cells_; }
  /// For a header that lacks the cell above the labels of its rows.
  void prepend_empty_cell() { cells_.emplace(cells_.begin()); }
  /// The line on which the row starts.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] char separator() const { return separator_; }

 private:
  std::string_view in_utf8(std::string_view line);

  TextInput& input_;
  Log log_;
  char separator_ = ',';
  Cells cells_;
  std::size_t line_ = 0;
};

}  // namespace flowfront::io
