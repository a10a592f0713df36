#pragma once

#include <utility>
#include <vector>

#include "model/integers.hpp"

namespace flowfront {

/// The constraints of a programme whose variables send flow along darts.
struct IntegerProgramme {
  struct Column {
    std::vector<int> darts;  ///< what one unit of the variable sends; the room of the first bounds it
    std::vector<std::pair<int, int>> entries{};  ///< row and coefficient
  };

  std::vector<Column> columns{};
  std::vector<Int> row_lower{};
  std::vector<Int> row_upper{};

  /// Returns the row.
  int add_row(Int lower, Int upper) {
    row_lower.push_back(lower);
    row_upper.push_back(upper);
    return count_of(row_lower) - 1;
  }
};

}  // namespace flowfront
