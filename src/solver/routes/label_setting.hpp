// Lists the nondominated routes whose weighted cost is at most a level, by label setting (Martins, 1984).
//
// Labels are settled in lexicographic order, so a node's earlier labels are no worse in the first objective,
// and only the others are compared (Pulido, Mandow and Pérez de la Cruz, 2015). The weighted distance to the
// target confines the labels to a corridor along the optimal route, whatever the size of the map.
#pragma once

#include "solver/routes/route.hpp"
#include "solver/searches/search.hpp"

namespace flowfront {

/// Keeps its references. `distances` must not get other weights while the search is in use.
std::unique_ptr<Search> make_label_setting(Subproblem& problem, const Route& route,
                                           RouteDistances<Int>& distances, bool with_flows);

}  // namespace flowfront
