// Finds the nondominated points of a kernel under some corners, by depth-first branch and bound.
//
// A node is some bounds on the arcs and some corners. At all times, each point that is still sought lies
// under a corner of an open node and has a flow within that node's bounds. A corner leaves a node once the
// linear programme or the group relaxation proves that it has no flow there. A flow that is found splits the
// corners above it, in every node. Corners whose programmes have the same whole parts stay together, and so
// share their branches and their tables (Stidsen, Andersen and Dammann, 2014).
//
// It branches on the bounds of costs and not on flows, so many flows of one cost do not mean many steps.
#pragma once

#include "solver/searches/search.hpp"

namespace flowfront {

std::unique_ptr<Search> make_branch_and_bound(Subproblem& problem, const Stop& stop);
/// For a search that has been suspended, with all its parts: those of its corners under which it knows all
/// points.
std::vector<Point> finished_corners(const Subproblem& problem);

}  // namespace flowfront
