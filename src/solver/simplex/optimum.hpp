// Lexicographic optima of weighted sums, from a basis or from nothing.
#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/stop.hpp"
#include "solver/simplex/basis.hpp"

namespace flowfront {

/// Most nodes of such a network carry no flow, but would take most pivots. So it starts with cost scaling.
bool is_large_with_few_terminals(const Problem& problem);

/// Minimises each weighted sum in turn among the optima of those before it.
void minimise_in_order(Basis& basis, const std::vector<Point>& weights, const Stop& stop);

/// A strongly feasible basis with the hub's arcs empty and closed. It is close to optimal for `guide`,
/// whose weights are small. Throws `Error` with a cut if there is no feasible flow.
Basis feasible_basis(const Problem& problem, const Point& guide, const Stop& stop);

/// A feasible basis in a form that can be sent to another rank.
struct StoredBasis {
  std::vector<int> up;
  SparseFlow flow;

  static StoredBasis of(const Basis& basis) { return {basis.up_darts(), to_sparse(basis.flow())}; }
  [[nodiscard]] Basis restore(const Problem& problem) const;
};

}  // namespace flowfront
