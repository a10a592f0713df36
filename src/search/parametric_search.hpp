// Exact branch and bound for an epsilon-constraint problem with two objectives.
//
// The relaxation of a node is the lower hull of its flows, which parametric pivots walk towards the
// box's corner. If the corner lies under the hull, the node is empty. Otherwise one pivot's cycle passes
// the corner between two whole units, and the search branches there on an arc of that cycle. Both ends
// of the pivot are then optimal bases of the two halves, so no dual simplex is needed.
#pragma once

#include <memory>

#include "search/box_query.hpp"
#include "simplex/cost_pair.hpp"

namespace flowfront {

class ParametricSearch {
 public:
  /// Every query starts at the optimum for the non-negative `weights`. Keeps its references.
  ParametricSearch(const Circulation& graph, CostPair weights, const Stop& stop);
  ~ParametricSearch();
  ParametricSearch(const ParametricSearch&) = delete;
  ParametricSearch& operator=(const ParametricSearch&) = delete;

  /// Minimises the first objective.
  std::optional<Amounts> minimise(const BoxQuery& query, const KeepSearching& keep_searching, Effort& effort);

 private:
  class Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace flowfront
