#include "solver/points/coverage.hpp"

#include <fmt/format.h>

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

Point steps_of(double percent, const Point& ranges) {
  std::string digits = fmt::format("{}", std::abs(percent));
  const std::size_t mark = std::min(digits.find('e'), digits.size());
  int exponent = (mark < digits.size() ? std::stoi(digits.substr(mark + 1)) : 0) - 2;
  digits.resize(mark);
  if (const std::size_t dot_at = digits.find('.'); dot_at != std::string::npos) {
    exponent -= static_cast<int>(mark - dot_at - 1);
    digits.erase(dot_at, 1);
  }
  const BigInt power = pow(BigInt(10), static_cast<unsigned>(magnitude(exponent)));
  Point steps;
  for (const Int range : ranges) {
    const BigInt product = BigInt(range) * std::stoull(digits);
    const BigInt step = exponent < 0 ? product / power : product * power;
    steps.push_back(std::min(step, BigInt(far_cost + 1)).convert_to<Int>());
  }
  return steps;
}

Point less_steps(std::span<const Int> costs, const Point& steps) {
  Point point = to_point(costs);
  for (std::size_t k = 0; k < point.size(); ++k)
    point[k] = static_cast<Int>(std::max<Wide>(Wide{point[k]} - steps[k], -far_cost));
  return point;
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
  int digits = 10;
  int exponent = -7;
  const auto percent = [&] { return std::stod(fmt::format("{}e{}", digits, exponent)); };
  Point steps = steps_of(percent(), coverage.ranges);
  std::size_t support = 0;
  const auto is_empty = [&](std::span<const Int> corner) {
    Point uncovered = less_steps(corner, steps);
    for (int k = 0; k < objectives; ++k) {
      if (corner[k] == far_cost - 1) uncovered[k] = corner[k];
    }
    lower_to(uncovered, coverage.budgets);
    for (std::size_t tried = 0; tried < coverage.supports.size(); ++tried) {
      if (coverage.supports[support].rules_out(uncovered)) return true;
      support = support + 1 < coverage.supports.size() ? support + 1 : 0;
    }
    return false;
  };
  for (int index = 0; index < undominated.size(); ++index) {
    while (!is_empty(undominated[index])) {
      digits += digits < 30 ? 1 : 5;
      if (digits == 100) {
        digits = 10;
        ++exponent;
      }
      if (percent() > 100) return std::nullopt;
      steps = steps_of(percent(), coverage.ranges);
    }
  }
  return percent();
}

}  // namespace flowfront
