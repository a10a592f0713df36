#include "solver/fronts/goal.hpp"

#include <cmath>

namespace flowfront {

double Goal::unit_of(const Point& weights) const {
  double sum = 0;
  for (std::size_t k = 0; k < weights.size(); ++k)
    sum += std::ldexp(static_cast<double>(weights[k]), bits[k]);
  return std::max(sum, 1.);
}

void Goal::drop_limits(PointList& points) const {
  if (limits == 0) return;
  PointList dropped;
  for (Point& point : points.to_vector()) {
    std::fill(point.end() - limits, point.end(), -far_cost);
    dropped.push_back(point);
  }
  points = std::move(dropped);
}

bool Goal::is_before(std::span<const Int> point, std::span<const Int> other) const {
  return point[*best] != other[*best] ? point[*best] < other[*best]
                                      : std::ranges::lexicographical_compare(point, other);
}

// What comes later in the order is worse in one objective, and no better in those before it.
void Goal::add_ruled_out(std::span<const Int> point, PointList& covering) const {
  Point dropped = to_point(point);
  std::fill(dropped.end() - limits, dropped.end(), -far_cost);
  covering.push_back(dropped);
  if (!best) return;
  Point later(point.size(), -far_cost);
  for (int turn = -1; turn < count_of(point) - limits; ++turn) {
    if (turn == *best) continue;
    const int k = turn < 0 ? *best : turn;
    later[k] = point[k] + 1;
    covering.push_back(later);
    later[k] = point[k];
  }
}

}  // namespace flowfront
