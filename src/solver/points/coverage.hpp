// How well some points stand for a whole set, by the additive epsilon-indicator (Zitzler and others, 2003).
// Each objective has a *tolerance*, which is a percentage of its range. A point *covers* all that is better
// than it by at most the tolerances, in all objectives at once.
#pragma once

#include <optional>

#include "solver/points/hyperplane.hpp"
#include "solver/points/percentages.hpp"

namespace flowfront {

/// Per objective, the greatest less the least cost.
Point ranges_of(const std::vector<Point>& points);
/// A number of plans is spread over the ranges that the budgets leave. It keeps the whole range where they
/// leave none or more, as the optima of three objectives may.
Point ranges_to_spread_over(Point whole, const Point& within_budgets);
/// The least point that this one covers.
Point shadow_of(std::span<const Int> costs, const Point& tolerances);
/// What lies under the corner by more than the tolerances, and within the budgets.
Point uncovered_box(std::span<const Int> corner, const Point& tolerances, const Point& budgets);
/// The number of bits of each range, which makes the objectives comparable.
std::vector<int> range_bits(const Point& ranges);

struct Coverage {
  std::vector<Point> points{};
  std::vector<Support> supports{};
  Point ranges{};  ///< too small ones still give a true percentage
  Point budgets{};
};

/// Samples are enough for a true percentage, and keep its cost fixed.
std::size_t most_sampled_points(int objectives);

/// A percentage of two digits at which all that the points leave uncovered lies under the supports.
std::optional<double> proven_percent(const Coverage& coverage);

}  // namespace flowfront
