// How much a flow that is worth keeping can send around cycles, however large the capacities are.
//
// A flow is paths, which carry the supply, and cycles. If the wide arcs alone hold no cycle worth
// keeping, every such cycle has a narrow arc, and the narrow capacities together bound them all.
// Bisection finds the fewest narrow arcs for which that holds.
#pragma once

#include <vector>

#include "model/circulation.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// Arc i of the result is `arcs[i]`, with room for one unit along it and none against it.
Circulation with_unit_room(const Circulation& graph, const std::vector<int>& arcs);
/// The darts of a cycle with room that lowers some objective. If there is none, it closes darts until only
/// the cycles that change no objective are left.
std::vector<int> lowering_cycle(Circulation& graph, const Stop& stop);

struct CycleBound {
  std::vector<int> arcs{};  ///< those that lie on some cycle, in rising order
  Wide amount = 0;
};

/// `graph` has the network's arcs with minimised costs. A cycle is worth keeping if it lowers an objective,
/// or with `every_flow` if it changes none.
CycleBound bound_cycles(const Network& network, const Circulation& graph, bool every_flow);

}  // namespace flowfront
