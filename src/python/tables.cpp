#include "python/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "python/call.hpp"

namespace flowfront::python {
namespace {

/// Rows go by their labels if they have any, and else by their indices.
io::Locate locate_in(py::handle table) {
  const py::object labels = table.attr("row_labels");
  const auto texts = std::make_shared<const std::vector<std::string>>(
      labels.is_none() ? std::vector<std::string>() : texts_of(labels));
  return [row_word = text_of(table.attr("row_word")), texts](std::size_t row) {
    return row < texts->size() ? fmt::format("{} {}", row_word, io::printable((*texts)[row]))
                               : fmt::format("{} {}", row_word, row);
  };
}

}  // namespace

GivenColumn::GivenColumn(py::handle column) : rows_(py::len(column)) {
  if (py::isinstance<py::list>(column)) {
    values_ = py::reinterpret_borrow<py::list>(column);
    return;
  }
  numbers_ = py::reinterpret_borrow<py::buffer>(column).request();
  holds_floats_ = numbers_.format == "d";
  const bool is_contiguous = numbers_.ndim == 1 && (rows_ < 2 || numbers_.strides[0] == sizeof(Int));
  if (!is_contiguous || numbers_.itemsize != sizeof(Int)) throw py::type_error("a column is no plain array");
}

void GivenColumn::add_cell(std::size_t row, io::Table& table) const {
  if (integers() != nullptr) {
    const fmt::format_int digits(integers()[row]);
    table.add_cell({digits.data(), digits.size()});
  } else if (floats() != nullptr) {
    table.add_cell(std::isnan(floats()[row]) ? std::string() : text_of(floats()[row]));
  } else {
    table.add_cell(io::trimmed(io::as_utf8(text_of(values_[row]))));
  }
}

GivenTable::GivenTable(py::handle table) : name(text_of(table.attr("name"))), locate(locate_in(table)) {
  for (const std::string& title : texts_of(table.attr("header"))) header.emplace_back(io::trimmed(title));
  for (const py::handle column : table.attr("columns")) columns.emplace_back(column);
  rows = columns.empty() ? 0 : columns[0].rows();
  const auto is_whole = [this](const GivenColumn& column) { return column.rows() == rows; };
  if (columns.size() != header.size() || !std::all_of(columns.begin(), columns.end(), is_whole)) {
    throw py::value_error("the columns do not make a table");
  }
}

io::Table GivenTable::as_text(const Stop& stop) const {
  io::Table table(name, header, 0, stop);
  table.set_locate(locate);
  for (std::size_t row = 0; row < rows; ++row) {
    constexpr std::size_t rows_between_pauses = 1 << 16;
    // The thread that hears Ctrl-C needs the GIL.
    if (row % rows_between_pauses == rows_between_pauses - 1) without_gil([&] { stop.check(); });
    for (const GivenColumn& column : columns) column.add_cell(row, table);
    table.end_row();
  }
  return table;
}

}  // namespace flowfront::python
