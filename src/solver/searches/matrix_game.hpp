#pragma once

#include <vector>

namespace flowfront {

/// Mixes columns so that their largest row is as small as it can be, by a small dense simplex.
/// It is floating point, and only ever proposes weights and branches.
class MatrixGame {
 public:
  /// `payoff` is column by column.
  void solve(int rows, const std::vector<double>& payoff);

  /// The best mix's largest row.
  [[nodiscard]] double value() const { return value_; }
  /// The mix of rows under which no column does better than the value.
  [[nodiscard]] const std::vector<double>& row_weights() const { return row_weights_; }
  [[nodiscard]] const std::vector<double>& column_shares() const { return column_shares_; }

 private:
  double& cell(int row, int column) { return tableau_[row * width_ + column]; }
  bool pivot(int rows);

  int width_ = 0;
  std::vector<double> tableau_;
  std::vector<int> basic_;
  double value_ = 0;
  std::vector<double> row_weights_;
  std::vector<double> column_shares_;
};

}  // namespace flowfront
