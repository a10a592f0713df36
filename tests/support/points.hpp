#pragma once

#include <random>

#include "solver/points/point_list.hpp"

namespace flowfront::test {

/// With many ties, in a few clumps, or over the whole range of costs.
inline std::vector<Point> scattered_points(std::mt19937_64& random, int objectives, unsigned most = 400) {
  const Int spread = std::array<Int, 4>{3, 40, 100'000, Int{1} << 59}[random() % 4];
  const Int clumps = std::array<Int, 2>{0, Int{1} << 59}[random() % 2];
  std::vector<Point> points(random() % most, Point(objectives));
  for (Point& point : points) {
    for (Int& cost : point)
      cost = static_cast<Int>(random() % (2 * spread)) - spread + clumps * static_cast<Int>(random() % 3);
  }
  return points;
}

inline PointList flat_list(const std::vector<Point>& points) {
  PointList list;
  for (const Point& point : points) list.push_back(point);
  return list;
}

}  // namespace flowfront::test
