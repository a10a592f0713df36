#pragma once

#include <optional>
#include <string>
#include <vector>

#include "files/text/csv_records.hpp"
#include "files/text/dialect.hpp"
#include "files/text/output.hpp"

namespace flowfront::io {

/// A table for a spreadsheet. The user's cells are as they were read, and the others are plain numbers.
struct Sheet {
  Cells header{};
  std::vector<Cells> rows{};
  std::size_t given_columns = 0;  ///< so many at the start hold the user's cells
  std::vector<int> arcs{};        ///< if each row is that of an arc
  Dialect dialect{};

  void write_csv(const Write& write) const;
};

/// The cell as a plain number or as inf, unless it is text. A code such as 007 is text.
std::optional<std::string> plain_number(std::string_view cell, Notation notation);

}  // namespace flowfront::io
