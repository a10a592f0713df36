#include "solver/points/coverage.hpp"

#include <bit>

#include "solver/points/corners.hpp"

namespace flowfront {

Point ranges_of(const std::vector<Point>& points) {
  Point least = points.front();
  for (const Point& point : points) lower_to(least, point);
  Point ranges(least.size());
  for (const Point& point : points) {
    for (std::size_t k = 0; k < point.size(); ++k) ranges[k] = std::max(ranges[k], point[k] - least[k]);
  }
  return ranges;
}

Point ranges_to_spread_over(Point whole, const Point& within_budgets) {
  for (std::size_t k = 0; k < whole.size(); ++k) {
    if (within_budgets[k] > 0) whole[k] = std::min(whole[k], within_budgets[k]);
  }
  return whole;
}

Point shadow_of(std::span<const Int> costs, const Point& tolerances) {
  Point point = to_point(costs);
  for (std::size_t k = 0; k < point.size(); ++k)
    point[k] = static_cast<Int>(std::max<Wide>(Wide{point[k]} - tolerances[k], -far_cost));
  return point;
}

Point uncovered_box(std::span<const Int> corner, const Point& tolerances, const Point& budgets) {
  Point box = shadow_of(corner, tolerances);
  for (std::size_t k = 0; k < box.size(); ++k)
    box[k] = std::min(is_unbounded(corner[k]) ? corner[k] : box[k], budgets[k]);
  return box;
}

std::vector<int> range_bits(const Point& ranges) {
  std::vector<int> bits;
  for (const Int range : ranges)
    bits.push_back(std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(range))) - 8));
  return bits;
}

std::size_t most_sampled_points(int objectives) {
  constexpr std::array<std::size_t, max_objectives + 1> most{8000, 8000, 8000, 4000, 1000, 300, 100, 50, 30};
  return most.at(objectives);
}

std::optional<double> proven_percent(const Coverage& coverage) {
  if (coverage.points.empty() || coverage.supports.empty() || coverage.ranges.empty()) return std::nullopt;
  const int objectives = count_of(coverage.ranges);
  PointList points;
  for (const Point& point : coverage.points) points.push_back(point);
  Corners all(objectives);
  all.add(Point(objectives, far_cost - 1));
  Corners undominated(objectives);
  Int work = 0;
  all.split(0, Archive(points, range_bits(coverage.ranges), count_of(points)), undominated,
            std::numeric_limits<int>::max(), undominated, work);
  // A stopped run proves no less than 1e-6%, since 0% would read as complete.
  int grade = 1 + 2 * grades_in_decade;
  Point tolerances = tolerances_at(grade, coverage.ranges);
  std::size_t support = 0;
  const auto is_empty = [&](std::span<const Int> corner) {
    const Point uncovered = uncovered_box(corner, tolerances, coverage.budgets);
    for (std::size_t tried = 0; tried < coverage.supports.size(); ++tried) {
      if (coverage.supports[support].rules_out(uncovered)) return true;
      support = support + 1 < coverage.supports.size() ? support + 1 : 0;
    }
    return false;
  };
  for (int index = 0; index < undominated.size(); ++index) {
    while (!is_empty(undominated[index])) {
      if (percent_at(++grade) > 100) return std::nullopt;
      tolerances = tolerances_at(grade, coverage.ranges);
    }
  }
  return percent_at(grade);
}

}  // namespace flowfront
