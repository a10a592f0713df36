#include "commands/verify/closest_mix.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace flowfront::io {
namespace {

void scale_to_sum_one(std::vector<double>& values) {
  for (double& value : values) value = value > 0 ? value : 0;
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value = sum > 0 && std::isfinite(sum) ? value / sum : 1.0 / values.size();
}

}  // namespace

/// With all entries made positive, it maximises the sum of the shares while no coordinate passes 1.
Mix closest_mix(const std::vector<std::vector<double>>& points) {
  constexpr double tolerance = 1e-13;
  const std::size_t count = points.size();
  const std::size_t rows = points.front().size();
  const std::size_t right = count + rows;
  double largest = tolerance;
  for (const auto& point : points) {
    for (const double value : point) largest = std::max(largest, std::abs(value));
  }
  std::vector<std::vector<double>> tableau(rows + 1, std::vector<double>(right + 1));
  std::vector<std::size_t> basis(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < count; ++column)
      tableau[row][column] = 2 + points[column][row] / largest;
    basis[row] = count + row;
    tableau[row][basis[row]] = tableau[row][right] = 1;
  }
  std::vector<double>& prices = tableau.back();
  std::fill_n(prices.begin(), count, -1);

  for (std::size_t pivots = 0; pivots < 10 * right; ++pivots) {
    const std::size_t entering = std::min_element(prices.begin(), prices.end() - 1) - prices.begin();
    const auto ratio = [&](std::size_t row) { return tableau[row][right] / tableau[row][entering]; };
    std::size_t leaving = rows;
    for (std::size_t row = 0; row < rows; ++row) {
      if (tableau[row][entering] > tolerance && (leaving == rows || ratio(row) < ratio(leaving)))
        leaving = row;
    }
    if (prices[entering] > -tolerance || leaving == rows) break;
    basis[leaving] = entering;
    const double pivot = tableau[leaving][entering];
    for (double& value : tableau[leaving]) value /= pivot;
    for (std::size_t row = 0; row <= rows; ++row) {
      const double factor = row == leaving ? 0 : tableau[row][entering];
      for (std::size_t column = 0; column <= right; ++column)
        tableau[row][column] -= factor * tableau[leaving][column];
    }
  }

  Mix mix{std::vector<double>(count), {prices.begin() + count, prices.end() - 1}};
  for (std::size_t row = 0; row < rows; ++row) {
    if (basis[row] < count) mix.shares[basis[row]] = tableau[row][right];
  }
  scale_to_sum_one(mix.shares);
  scale_to_sum_one(mix.weights);
  return mix;
}

}  // namespace flowfront::io
