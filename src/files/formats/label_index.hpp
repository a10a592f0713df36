// Finds the rows of a table by their labels. Each column, and each set of columns, is gone through once, so
// thousands of limits take a time that is linear in the rows and in what they pick.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "files/text/table.hpp"

namespace flowfront::io {

struct Label {
  std::size_t column = 0;
  std::string text{};
};

/// Labels are matched as the names of nodes are.
class LabelIndex {
 public:
  /// Keeps the table by reference.
  explicit LabelIndex(const Table& table) : table_(table) {}

  [[nodiscard]] const Table& table() const { return table_; }
  /// Those that have all the labels, in rising order.
  std::span<const int> rows_with(std::span<const Label> labels);
  /// For labels that no row has.
  std::string why_no_row(std::span<const Label> labels);

 private:
  using Keys = std::vector<std::string>;

  const Table& table_;
  std::map<std::vector<std::size_t>, std::map<Keys, std::vector<int>>>
      rows_;  ///< by columns, and then by keys
};

}  // namespace flowfront::io
