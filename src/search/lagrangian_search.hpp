// Exact branch and bound for an epsilon-constraint problem with any number of objectives.
//
// A node is empty if, for some non-negative weights, even its cheapest flow weighs more than the box's
// corner. Column generation over the node's flows proposes those weights in floating point; the network
// simplex then proves the bound in integers. Rounding can cost nodes, never a point.
#pragma once

#include "search/box_query.hpp"

namespace flowfront {

std::optional<Amounts> lagrangian_search(const Circulation& graph, const BoxQuery& query,
                                         const KeepSearching& keep_searching, const Stop& stop,
                                         Effort& effort);

}  // namespace flowfront
