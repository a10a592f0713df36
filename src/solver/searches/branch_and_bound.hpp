// Minimises one objective over a kernel's flows under a corner, by depth-first branch and bound.
//
// It branches on costs' hulls and not on flows, so many flows of one cost do not mean many steps, but each
// point costs a search of its own. An open subtree is the bounds that were decided and one flow within them.
// Only the newest few also keep a basis. Two objectives have a parametric bound, and more a Lagrangian one.
#pragma once

#include <memory>

#include "solver/searches/search.hpp"

namespace flowfront {

inline Int steps_to_take_up_subtree(const Circulation& graph) { return 200 + 10 * Int{graph.arcs()}; }

std::unique_ptr<Search> make_branch_and_bound(Subproblem& problem, const Stop& stop);

}  // namespace flowfront
