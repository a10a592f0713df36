// How well some points stand for a whole set: each point of the set is at most one step better than one of
// them.
#pragma once

#include <optional>

#include "model/stop.hpp"
#include "solver/points/hyperplane.hpp"

namespace flowfront {

/// Per objective, the greatest less the least cost.
Point ranges_of(const std::vector<Point>& points);
/// The percentage is read as its shortest decimal, and each step is rounded down.
Point steps_of(double percent, const Point& ranges);
/// What a point covers starts here.
Point less_steps(std::span<const Int> costs, const Point& steps);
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
