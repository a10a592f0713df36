// A first basis by cost scaling (Goldberg and Tarjan, 1990). Its work hardly depends on the shape of the
// network, while a pivot of the simplex is as dear as its cycle is long and its subtree large.
//
// No dart with room has a reduced cost below -ε at the end of a phase, and each phase divides ε by 16. A
// phase takes O(n²m) at worst, and most often a few dozen scans of the network.
#pragma once

#include <optional>

#include "model/problem.hpp"
#include "model/stop.hpp"
#include "solver/simplex/basis.hpp"

namespace flowfront {

/// A strongly feasible basis with the hub's arcs empty, which is close to optimal for `cost`. None if no flow
/// is feasible.
std::optional<Basis> basis_by_cost_scaling(const Problem& problem, const std::vector<Int>& cost,
                                           const Stop& stop);

}  // namespace flowfront
