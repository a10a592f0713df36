#include "solver/hull/exact_cone.hpp"

#include <algorithm>
#include <numeric>

namespace flowfront {
namespace {

/// Maximises a sum over amounts of the columns. Each objective's row is at most 0, and the last row at
/// most 1.
class ConeTableau {
 public:
  ConeTableau(int objectives, int columns)
      : rows_(objectives + 1),
        columns_(columns),
        cells_(rows_ + 1, std::vector<BigInt>(columns + rows_ + 1)),
        basic_(rows_) {
    for (int row = 0; row < rows_; ++row) cells_[row][basic_[row] = columns + row] = 1;
    cells_[objectives].back() = 1;
  }

  BigInt& entry(int row, int column) { return cells_[row][column]; }
  void set_gain(int column, const BigInt& gain) { cells_[rows_][column] = -gain; }

  /// Returns whether the sum can be positive.
  bool solve() {
    std::vector<BigInt>& costs = cells_[rows_];
    while (costs.back() == 0) {
      const auto entering =
          std::find_if(costs.begin(), costs.end() - 1, [](const BigInt& cost) { return cost < 0; });
      if (entering == costs.end() - 1) return false;
      const auto column = static_cast<int>(entering - costs.begin());
      pivot(leaving_row(column), column);
    }
    return true;
  }

  /// After `solve` has returned false, these times `scale()` are the rows' dual values.
  [[nodiscard]] const BigInt& price(int row) const { return cells_[rows_][columns_ + row]; }
  [[nodiscard]] const BigInt& scale() const { return scale_; }

 private:
  [[nodiscard]] int leaving_row(int column) const {
    int best = -1;
    for (int row = 0; row < rows_; ++row) {
      if (cells_[row][column] <= 0) continue;
      const BigInt order =
          best < 0 ? BigInt(-1)
                   : cells_[row].back() * cells_[best][column] - cells_[best].back() * cells_[row][column];
      if (order < 0 || (order == 0 && basic_[row] < basic_[best])) best = row;
    }
    return best;
  }

  void pivot(int leaving, int column) {
    const std::vector<BigInt>& pivot_row = cells_[leaving];
    for (int row = 0; row <= rows_; ++row) {
      if (row == leaving) continue;
      const BigInt factor = cells_[row][column];
      for (std::size_t j = 0; j < pivot_row.size(); ++j)
        cells_[row][j] = (cells_[row][j] * pivot_row[column] - factor * pivot_row[j]) / scale_;
    }
    scale_ = pivot_row[column];
    basic_[leaving] = column;
  }

  int rows_;
  int columns_;
  std::vector<std::vector<BigInt>>
      cells_;  ///< the last row has the reduced costs, and the last column the values
  std::vector<int> basic_;
  BigInt scale_ = 1;
};

}  // namespace

std::optional<std::vector<BigInt>> refute(ConeQuestion question, const std::vector<Point>& differences,
                                          int objectives) {
  // The strict question has one more column: how far the mix is below zero everywhere.
  const int count = count_of(differences);
  const bool is_strict = question == ConeQuestion::dominates_strictly;
  ConeTableau tableau(objectives, count + (is_strict ? 1 : 0));
  for (int column = 0; column < count; ++column) {
    const Point& difference = differences[column];
    for (int k = 0; k < objectives; ++k) tableau.entry(k, column) = difference[k];
    tableau.entry(objectives, column) = 1;
    if (question == ConeQuestion::reaches) tableau.set_gain(column, 1);
    if (question == ConeQuestion::dominates)
      tableau.set_gain(column, -std::accumulate(difference.begin(), difference.end(), BigInt(0)));
  }
  for (int k = 0; is_strict && k < objectives; ++k) tableau.entry(k, count) = 1;
  if (is_strict) tableau.set_gain(count, 1);
  if (tableau.solve()) return std::nullopt;
  std::vector<BigInt> weights(objectives);
  for (int k = 0; k < objectives; ++k)
    weights[k] = tableau.price(k) + (question == ConeQuestion::dominates ? tableau.scale() : 0);
  return weights;
}

}  // namespace flowfront
