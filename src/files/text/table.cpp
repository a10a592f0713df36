#include "files/text/table.hpp"

#include <memory>

#include "model/messages.hpp"

namespace flowfront::io {

Locate locate_by_lines(std::string file, std::vector<std::size_t> lines) {
  const auto shared = std::make_shared<const std::vector<std::size_t>>(std::move(lines));
  return [file = std::move(file), shared](std::size_t row) {
    return row < shared->size() ? fmt::format("{}, line {}", file, (*shared)[row]) : file;
  };
}

Table::Table(std::string name, Cells header, std::size_t header_line, const Stop& stop)
    : name_(std::move(name)), header_(std::move(header)), header_line_(header_line), stop_(stop) {}

Table::Table(const TextInput& input, CsvRecords records, std::string_view advice)
    : Table(input.name(), records.cells(), records.line(), input.stop()) {
  take_rows(input, records, false, advice);
}

Table Table::with_numbers_for_labels(const TextInput& input, CsvRecords records) {
  Cells header{""};
  while (header.size() <= records.cells().size()) header.push_back(std::to_string(header.size()));
  Table table(input.name(), std::move(header), records.line(), input.stop());
  table.take_rows(input, records, true);
  return table;
}

void Table::take_rows(const TextInput& input, CsvRecords& records, bool numbered, std::string_view advice) {
  dialect_.separator = records.separator();
  const std::size_t width = header_.size() - (numbered ? 1 : 0);
  std::vector<std::size_t> lines;
  for (bool more = numbered || records.next(); more; more = records.next()) {
    const Cells& cells = records.cells();
    if (cells.size() > width) {
      input.fail_at(
          records.line(),
          fmt::format("the row has {} cells, but the {} has {}; a cell that holds {} needs quotes{}",
                      cells.size(), numbered ? "first" : "header", width,
                      dialect_.separator == ',' ? "a comma" : "the separator", advice));
    }
    if (numbered) add_cell(std::to_string(rows() + 1));
    for (const std::string& cell : cells) add_cell(cell);
    end_row();
    lines.push_back(records.line());
  }
  locate_ = locate_by_lines(name_, std::move(lines));
  dialect_.needs_byte_order_mark = !input.is_bare_utf8();
}

void Table::fail(std::size_t row, std::string_view cause) const {
  refuse_input("{}: {}", locate_(row), cause);
}

void Table::fail_header(std::string_view cause) const {
  if (header_line_ == 0) refuse_input("{}: {}", name_, cause);
  refuse_input("{}, line {}: {}", name_, header_line_, cause);
}

void Table::choose_notation(std::span<const std::size_t> columns, std::optional<char> decimal_mark) {
  dialect_.note_mark(decimal_mark);
  for (std::size_t row = 0; !decimal_mark && row < rows(); ++row) {
    check_stop(row);
    for (const std::size_t column : columns) dialect_.note_mark(shown_decimal_mark(cell(row, column)));
  }
}

}  // namespace flowfront::io
