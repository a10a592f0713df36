// What a lower hull says of its faces and of points on them.
#pragma once

#include "model/stop.hpp"
#include "solver/hull/weight_space.hpp"

namespace flowfront {

/// The extreme points that are optimal for some strictly positive weights, and those weights.
struct HullFace {
  std::vector<int> points;
  Hyperplane plane;
};

/// Those that lie in no other. A face is one of the front if the vertices around it are confirmed.
std::vector<HullFace> maximal_faces(const WeightSpace& space, const Stop& stop);

/// The least cost in each objective among some of the hull's points.
Point ideal_of(const WeightSpace& space, const std::vector<int>& points);

/// The kind of a nondominated point. `touching` are the vertices whose planes hold it, all confirmed.
Kind kind_at(const WeightSpace& space, std::span<const Int> point, const std::vector<int>& touching);

/// The values that two rising lists share.
std::vector<int> common(const std::vector<int>& left, const std::vector<int>& right);

}  // namespace flowfront
