// Which of some known points to list, so that they cover all of those. The choice depends on the points
// alone.
#pragma once

#include "model/stop.hpp"
#include "solver/points/point_list.hpp"

namespace flowfront {

/// The greedy algorithm for set cover: each pick covers most of the points that `is_open` still marks, and
/// unmarks them. Ties go to the lexicographically least point.
std::vector<int> greedy_cover(const PointList& points, std::vector<char> is_open, const Point& tolerances,
                              const Stop& stop);

/// For two objectives. Each point of the set must be at most a tolerance left of one of these, and no lower.
/// Then the picks cover the set, and each lies more than a tolerance below the last.
std::vector<int> staircase_cover(const PointList& points, const Point& tolerances);

}  // namespace flowfront
