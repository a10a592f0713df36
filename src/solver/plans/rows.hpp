// The words of the search for a plan. A *row* is a total over the arcs, which is to be small: first the
// objectives, then the limits, and last a weighted sum of the objectives. A *box* bounds each row from above.
#pragma once

#include <numeric>
#include <string>

#include "solver/workbench/workbench.hpp"

namespace flowfront {

/// One number per row.
using Totals = std::vector<Wide>;

inline constexpr Wide no_bound = Wide{1} << 126;

/// A flow in whole amounts, with its totals. It need not meet the limits.
struct Plan {
  Totals totals{};
  SparseFlow flow{};

  [[nodiscard]] bool is_in(const Totals& box) const;
  /// Its objectives, padded with zeros to the problem's number of them.
  [[nodiscard]] Point point(const Request& request) const;
};

inline Wide priced(const Totals& prices, const Totals& totals) {
  return std::inner_product(prices.begin(), prices.end(), totals.begin(), Wide{0});
}

/// The prices that minimise one of so many rows.
inline Totals unit_price(int rows, int row) {
  Totals prices(rows);
  prices[row] = 1;
  return prices;
}

/// What one weighted solve proves: no flow has less than `level` in prices * totals.
struct Cut {
  Totals prices{};  ///< one per row, none negative
  Wide level = 0;

  /// The slack of the cut at the box's bounds, without one row. It is `no_bound` if a priced row has none.
  [[nodiscard]] Wide slack_in(const Totals& box, int ignored_row = none) const;
  /// The plane that it leaves under the points of all flows within the limits, unless the sum has a price.
  [[nodiscard]] std::optional<Support> support(const Request& request) const;
};

inline int objective_rows(const Request& request) { return request.own_objectives(); }
inline int sum_row(const Request& request) { return objective_rows(request) + count_of(request.limits); }

/// Holds the flows within the limits whose points are under the corner.
Totals box_under(const Point& corner, const Request& request);
/// From a row to the total that the user sees, before its decimals.
Scale scale_of(int row, const Request& request);
/// This percentage of the total that the user sees, in the row's own units and rounded down.
Wide percent_of(double percent, int row, Wide total, const Request& request);
/// The least percentage, of two digits, of the total that the user sees that reaches down to the bound.
std::optional<double> gap_between(int row, Wide total, Wide bound, const Request& request);
/// A total of the row, with the user's sign and decimals.
std::string row_text(int row, Wide total, const Workbench& bench);
/// Likewise the size of a difference between two totals.
std::string difference_text(int row, Wide difference, const Workbench& bench);
std::string row_name(int row, const Workbench& bench);

}  // namespace flowfront
