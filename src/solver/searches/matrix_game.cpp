#include "solver/searches/matrix_game.hpp"

#include <algorithm>

namespace flowfront {

// With payoffs moved into [1, 2], the game is: maximise the sum of x, where every row times x is at most 1.
void MatrixGame::solve(int rows, const std::vector<double>& payoff) {
  const int columns = static_cast<int>(payoff.size()) / rows;
  const double highest = *std::max_element(payoff.begin(), payoff.end());
  // A row that is far from binding would only drown the others' digits.
  const double lowest =
      std::max(*std::min_element(payoff.begin(), payoff.end()), -1000 * (std::abs(highest) + 1));
  const double range = std::max(highest - lowest, 1e-12);
  width_ = columns + rows + 1;
  tableau_.assign((rows + 1) * width_, 0);
  basic_.resize(rows);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      cell(row, column) = 1 + std::max(payoff[column * rows + row] - lowest, 0.0) / range;
    }
    basic_[row] = columns + row;
    cell(row, basic_[row]) = cell(row, width_ - 1) = 1;
  }
  std::fill_n(&cell(rows, 0), columns, -1.0);
  for (int pivots = 0; pivots < 10 * width_ && pivot(rows);) ++pivots;

  const double total = cell(rows, width_ - 1);
  value_ = (1 / total - 1) * range + lowest;
  row_weights_.resize(rows);
  column_shares_.assign(columns, 0);
  for (int row = 0; row < rows; ++row) {
    row_weights_[row] = std::max(cell(rows, columns + row), 0.0) / total;
    if (basic_[row] < columns) column_shares_[basic_[row]] = std::max(cell(row, width_ - 1), 0.0) / total;
  }
}

bool MatrixGame::pivot(int rows) {
  constexpr double tiny = 1e-12;
  const int column =
      static_cast<int>(std::min_element(&cell(rows, 0), &cell(rows, width_ - 1)) - &cell(rows, 0));
  if (cell(rows, column) > -tiny) return false;
  int leaving = -1;
  double least = 0;
  for (int row = 0; row < rows; ++row) {
    if (cell(row, column) < tiny) continue;
    const double ratio = cell(row, width_ - 1) / cell(row, column);
    if (leaving >= 0 && ratio >= least) continue;
    leaving = row;
    least = ratio;
  }
  if (leaving < 0) return false;
  const double scale = 1 / cell(leaving, column);
  for (int j = 0; j < width_; ++j) cell(leaving, j) *= scale;
  for (int row = 0; row <= rows; ++row) {
    const double factor = cell(row, column);
    for (int j = 0; row != leaving && j < width_; ++j) cell(row, j) -= factor * cell(leaving, j);
  }
  basic_[leaving] = column;
  return true;
}

}  // namespace flowfront
