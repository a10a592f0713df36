// Lists the nondominated routes whose weighted cost is at most a level, by labels that are corrected node by
// node.
//
// A label's *key* is the weighted cost of its best way to the target. Keys within the level confine the
// labels to a corridor along the optimal route, whatever the size of the map. A *sweep* visits the nodes from
// the farthest to the target, and each pulls the labels that are new at its predecessors. Few efficient
// routes ever turn away from the target, so few labels come too late and need another sweep. Nodes that no
// arc joins are visited in parallel.
//
// A listing of every route has no level. Each sweep then takes only the keys up to a rising threshold, so
// that the routes that have arrived prune the rest. The work is a test of dominance for each label and each
// arc that leaves its node.
#pragma once

#include "solver/routes/route.hpp"
#include "solver/searches/search.hpp"

namespace flowfront {

/// Keeps its references. `distances` must not get other weights while the search is in use.
std::unique_ptr<Search> make_label_sweeps(Subproblem& problem, const Route& route,
                                          RouteDistances<Int>& distances, bool with_flows);

}  // namespace flowfront
