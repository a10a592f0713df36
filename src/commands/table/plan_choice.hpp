// Which plans to show where there are too many. Each objective counts by its range over the front.
#pragma once

#include <vector>

#include "flowfront/front.hpp"

namespace flowfront::io {

struct CostRange {
  Int low = 0;
  Int high = 0;
};

/// The front has points, here and below.
std::vector<CostRange> cost_ranges(const Front& front);

/// For each objective, the point that is best in it, with ties settled by the others in order.
std::vector<std::size_t> best_points(const Front& front);
/// The point whose greatest distance from the best value of an objective is least.
std::size_t balanced_point(const Front& front);
/// Up to `count` points in rising order: the best ones, the balanced one, and then always the one that is
/// furthest from all that are chosen.
std::vector<std::size_t> spread_points(const Front& front, std::size_t count);

}  // namespace flowfront::io
