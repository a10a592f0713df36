#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "files/text/table.hpp"
#include "python/values.hpp"

namespace flowfront::python {

/// A list of any values, or a contiguous array of 64-bit integers or floats, in which NaN is an empty cell.
class GivenColumn {
 public:
  explicit GivenColumn(py::handle column);

  [[nodiscard]] std::size_t rows() const { return rows_; }
  /// Each is null unless the column is such an array.
  [[nodiscard]] const Int* integers() const {
    return holds_floats_ ? nullptr : static_cast<Int*>(numbers_.ptr);
  }
  [[nodiscard]] const double* floats() const {
    return holds_floats_ ? static_cast<double*>(numbers_.ptr) : nullptr;
  }
  void add_cell(std::size_t row, io::Table& table) const;

 private:
  std::size_t rows_;
  py::list values_;
  py::buffer_info numbers_;
  bool holds_floats_ = false;
};

/// A `Table` of the package. It needs the GIL, except to read arrays.
struct GivenTable {
  explicit GivenTable(py::handle table);

  [[nodiscard]] io::Table as_text(const Stop& stop) const;

  std::string name;
  io::Cells header;
  std::vector<GivenColumn> columns;
  std::size_t rows = 0;
  io::Locate locate;
};

}  // namespace flowfront::python
