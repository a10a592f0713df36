// A cold solve on the part of a large network that its flow can be expected to use.
//
// Between a few supplies and demands, most nodes carry nothing, and yet their arcs take most of the pricing
// and their subtrees most of the pivots. The core starts as the nodes near either. After each solve on it,
// one search of shortest paths prices all the other nodes, and those whose detours cost least take
// the place of those that carried nothing.
#pragma once

#include <optional>

#include "model/problem.hpp"
#include "model/stop.hpp"
#include "solver/simplex/basis.hpp"

namespace flowfront {

/// Whether the network is of the kind on which a core saves time.
bool may_have_core(const Problem& problem);

/// A strongly feasible basis that is close to optimal for `cost`. None if a cost is negative, or no core is
/// small. `up` hangs the supplies and demands on the hub, whose arcs may still carry flow at the end.
std::optional<Basis> solve_on_core(const Problem& problem, const std::vector<Int>& cost,
                                   const std::vector<int>& up, const Stop& stop);

}  // namespace flowfront
