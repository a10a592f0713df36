// A first basis for a long and thin network with much supply. From an empty basis each of its demands takes a
// pivot, and each pivot runs its whole length. A maximum flow meets all demands in a few passes.
#pragma once

#include <optional>

#include "model/problem.hpp"
#include "model/stop.hpp"
#include "solver/simplex/basis.hpp"

namespace flowfront {

/// Whether the supplies lie many times as far from some node as they would in a large square grid.
bool is_deep(const Problem& problem);

/// A strongly feasible basis with the hub's arcs empty, whatever it costs. None if no flow is feasible.
std::optional<Basis> basis_by_max_flow(const Problem& problem, const Stop& stop);

}  // namespace flowfront
