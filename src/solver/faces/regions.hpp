// Divides the points of a set among a few listings, which together meet every flow of those points.
//
// From the highest point above the hull down, one that is left gets a listing from its nearest facet up to
// itself, which also takes the points under that level. So each point is in one region, and the listings are
// no higher than those that proved the points. It takes the hull of the extreme points, and a few looks at
// each point. With many objectives that hull outgrows the points, so each listing takes a matrix game and a
// look at all that are left.
#pragma once

#include "solver/points/point_list.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

/// Stands for each flow that has one of some nondominated points. Checkpoints hold it as a fact, in the given
/// units.
struct Region {
  PointList points{};
  Point weights{};                 ///< they only guide the search
  std::optional<Kernel> kernel{};  ///< the flows that count, unless all do
};

/// `extreme` are the extreme ones among the points. Throws `Interrupted`.
std::vector<Region> regions_of(const PointList& points, const PointList& extreme, const Workbench& bench,
                               const Stop& stop);

}  // namespace flowfront
