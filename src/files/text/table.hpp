#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/text/csv_records.hpp"
#include "files/text/dialect.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {

/// Says for messages where a row stands, such as "FILE, line 7". It may outlive its table.
using Locate = std::function<std::string(std::size_t row)>;
/// Row i stands on `lines[i]`.
Locate locate_by_lines(std::string file, std::vector<std::size_t> lines);

/// A whole table. What 1,250 means, and whether a column is text, shows only in all rows together.
class Table {
 public:
  /// Takes the rest of the records, which stand at their header.
  /// `advice` ends the message about a row that is too long.
  Table(const TextInput& input, CsvRecords records, std::string_view advice = {});
  /// For records that stand at a first row of data. Rows and columns get the labels 1, 2 and so on.
  static Table with_numbers_for_labels(const TextInput& input, CsvRecords records);
  /// To be filled cell by cell. `header_line` is 0 for a table that is no file.
  Table(std::string name, Cells header, std::size_t header_line, const Stop& stop);

  void add_cell(std::string_view cell) { cell_starts_.push_back(text_.append(cell).size()); }
  void end_row() { row_starts_.push_back(cell_starts_.size() - 1); }
  void set_locate(Locate locate) { locate_ = std::move(locate); }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Locate& locate() const { return locate_; }
  [[nodiscard]] const Cells& header() const { return header_; }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }
  [[nodiscard]] std::size_t rows() const { return row_starts_.size() - 1; }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    const std::size_t index = row_starts_[row] + column;
    if (index >= row_starts_[row + 1]) return {};
    return {text_.data() + cell_starts_[index], cell_starts_[index + 1] - cell_starts_[index]};
  }

  /// False also where the table has no such column.
  [[nodiscard]] bool is_filled(std::size_t row, std::optional<std::size_t> column) const {
    return column && !cell(row, *column).empty();
  }

  /// Settles the decimal mark from the numbers in these columns, unless it is given.
  void choose_notation(std::span<const std::size_t> columns, std::optional<char> decimal_mark);
  [[nodiscard]] Notation notation() const { return dialect_.notation(); }
  /// Calls `parse(cell, notation)`, and turns its `NumberFault` into a message that points at the cell.
  template <class Parse>
  auto number(std::size_t row, std::size_t column, Parse parse, std::string_view advice = {}) const {
    const std::string_view text = cell(row, column);
    try {
      if (text.empty()) throw NumberFault("is empty");
      return parse(text, notation());
    } catch (const NumberFault& fault) {
      fail(row, fmt::format("in column {}, {} {}{}", in_quotes(header_[column]),
                            text.empty() ? "the cell" : in_quotes(text), fault.what(), advice));
    }
  }

  /// Throws `Interrupted` after a stop. Cheap enough for every row.
  void check_stop(std::size_t row) const {
    if (row % 4096 == 0) stop_.check();
  }
  [[noreturn]] void fail(std::size_t row, std::string_view cause) const;
  [[noreturn]] void fail_header(std::string_view cause) const;

 private:
  void take_rows(const TextInput& input, CsvRecords& records, bool numbered, std::string_view advice = {});

  std::string name_;
  Cells header_;
  std::size_t header_line_;
  const Stop& stop_;
  Locate locate_;
  Dialect dialect_;
  std::string text_;                         ///< all cells, one after the other
  std::vector<std::size_t> cell_starts_{0};  ///< into `text_`
  std::vector<std::size_t> row_starts_{0};   ///< into `cell_starts_`
};

}  // namespace flowfront::io
