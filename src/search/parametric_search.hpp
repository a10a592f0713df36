// Exact branch and bound for an epsilon-constraint problem with two objectives.
//
// The relaxation of a node is the lower hull of its flows, which parametric pivots walk towards the
// box's corner. If the corner lies under the hull, the node is empty. Otherwise one pivot's cycle passes
// the corner between two whole units, and the search branches there on an arc of that cycle. Both ends
// of the pivot are then optimal bases of the two halves, so no dual simplex is needed.
#pragma once

#include "search/box_query.hpp"
#include "simplex/cost_pair.hpp"

namespace flowfront {

/// Minimises the first objective. The walk starts at the optimum for the non-negative `weights`.
std::optional<Amounts> parametric_search(const Circulation& graph, CostPair weights, const BoxQuery& query,
                                         const KeepSearching& keep_searching, const Stop& stop,
                                         Effort& effort);

}  // namespace flowfront
