#include "text/table.hpp"

namespace flowfront::io {

Table::Table(const TextInput& input, CsvRecords records)
    : input_(input), header_(records.cells()), header_line_(records.line()), separator_(records.separator()) {
  while (records.next()) {
    const Cells& cells = records.cells();
    if (cells.size() > header_.size()) {
      input.fail_at(
          records.line(),
          fmt::format("the row has {} cells, but the header has {}; a cell that holds {} needs quotes",
                      cells.size(), header_.size(), separator_ == ',' ? "a comma" : "the separator"));
    }
    for (const std::string& cell : cells) cell_starts_.push_back(text_.append(cell).size());
    row_starts_.push_back(cell_starts_.size() - 1);
    lines_.push_back(records.line());
  }
}

std::string_view Table::cell(std::size_t row, std::size_t column) const {
  const std::size_t index = row_starts_[row] + column;
  if (index >= row_starts_[row + 1]) return {};
  return std::string_view(text_).substr(cell_starts_[index], cell_starts_[index + 1] - cell_starts_[index]);
}

void Table::choose_notation(std::span<const std::size_t> columns, std::optional<char> decimal_mark) {
  bool point = decimal_mark == '.';
  bool comma = decimal_mark == ',';
  for (std::size_t row = 0; !decimal_mark && row < rows(); ++row) {
    check_stop(row);
    for (const std::size_t column : columns) {
      const std::optional<char> shown = shown_decimal_mark(cell(row, column));
      point = point || shown == '.';
      comma = comma || shown == ',';
    }
  }
  if (point != comma) {
    notation_ = notation_with(point ? '.' : ',');
  } else if (comma || separator_ == ';') {
    // Semicolons are the habit of places that put points between thousands.
    notation_.point = Notation::Meaning::unclear;
  }
}

}  // namespace flowfront::io
