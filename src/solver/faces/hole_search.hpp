// Ranges of values as a search in rounds. Against its own negative no value dominates another, and the range
// from a to b lies under the corner (b, -a). The ends of the block are the two facets, so all holes near one
// end share a listing.
#pragma once

#include "solver/fronts/rounds.hpp"
#include "solver/points/value_set.hpp"

namespace flowfront {

/// `block` has one objective, and its zero flow is its cheapest. The first cost of a point is its value.
inline RoundsTask search_of_holes(Kernel block, std::optional<Int> highest, const Runs& holes,
                                  std::optional<Int> wanted, Int tag) {
  block.block.graph = block.graph().with_objectives({{1}, {-1}});
  block.origin = {0, 0};
  std::vector<int> bits = block.graph().cost_bits();
  Goal goal{.corner = {holes.back().last, -holes.front().first},
            .bits = std::move(bits),
            .kernel = std::move(block),
            .facets = {{{1, 0}, 0}},
            .floors = {{{1, 1}, 0}},
            .is_antichain = true,
            .wanted = wanted,
            .publishes = false};
  if (highest) goal.facets.push_back({{0, 1}, -*highest});
  PointList known;
  for (std::size_t hole = 1; hole < holes.size(); ++hole)
    known.push_back(Point{holes[hole - 1].last + 1, 1 - holes[hole].first});
  return {std::move(goal), known, tag};
}

}  // namespace flowfront
