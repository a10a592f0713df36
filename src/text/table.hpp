#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/csv_records.hpp"
#include "text/decimal.hpp"
#include "text/text.hpp"

namespace flowfront::io {

/// A whole CSV table. What 1,250 means, and whether a column is text, shows only in all rows together.
class Table {
 public:
  /// Takes the rest of the records, which stand at their header.
  Table(const TextInput& input, CsvRecords records);

  [[nodiscard]] const TextInput& input() const { return input_; }
  [[nodiscard]] const Cells& header() const { return header_; }
  [[nodiscard]] std::size_t rows() const { return lines_.size(); }
  [[nodiscard]] std::size_t line(std::size_t row) const { return lines_[row]; }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const;

  /// Settles the decimal mark from the numbers in these columns, unless it is given.
  void choose_notation(std::span<const std::size_t> columns, std::optional<char> decimal_mark);
  /// Calls `parse(cell, notation)`, and turns its `NumberFault` into a message that points at the cell.
  template <class Parse>
  auto number(std::size_t row, std::size_t column, Parse parse, std::string_view advice = {}) const {
    const std::string_view text = cell(row, column);
    try {
      if (text.empty()) throw NumberFault("is empty");
      return parse(text, notation_);
    } catch (const NumberFault& fault) {
      fail(row, fmt::format("in column {}, {} {}{}", in_quotes(header_[column]),
                            text.empty() ? "the cell" : in_quotes(text), fault.what(), advice));
    }
  }

  /// Throws `Interrupted` after a stop. Cheap enough for every row.
  void check_stop(std::size_t row) const {
    if (row % 4096 == 0) input_.stop().check();
  }
  [[noreturn]] void fail(std::size_t row, std::string_view cause) const {
    input_.fail_at(lines_[row], cause);
  }
  [[noreturn]] void fail_header(std::string_view cause) const { input_.fail_at(header_line_, cause); }

 private:
  const TextInput& input_;
  Cells header_;
  std::size_t header_line_;
  char separator_;
  Notation notation_;
  std::vector<std::size_t> lines_;
  std::string text_;                         ///< all cells, one after the other
  std::vector<std::size_t> cell_starts_{0};  ///< into `text_`
  std::vector<std::size_t> row_starts_{0};   ///< into `cell_starts_`
};

}  // namespace flowfront::io
