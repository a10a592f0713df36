// Ranges of values as a region. Against its own negative no value dominates another, and the range from a to
// b lies under the corner (b, -a). The ends of the block are the two facets, so all gaps near one end share a
// listing.
#pragma once

#include "solver/fronts/region.hpp"
#include "solver/points/value_set.hpp"

namespace flowfront {

/// `block` has one objective, and its zero flow is its cheapest. The first cost of a point is its value.
inline Region region_of_gaps(Kernel block, std::optional<Int> highest, const Runs& gaps) {
  block.block.graph = block.graph().with_objectives({{1}, {-1}});
  block.origin = {0, 0};
  Region region{{Prism(block.graph().cost_bits())}};
  for (const Run& gap : gaps) region.open.add_corner(Point{gap.last, -gap.first});
  region.ground = std::move(block);
  region.facets = {{{1, 0}, 0}};
  if (highest) region.facets.push_back({{0, 1}, -*highest});
  region.floors = {{{1, 1}, 0}};
  region.antichain = true;
  return region;
}

}  // namespace flowfront
