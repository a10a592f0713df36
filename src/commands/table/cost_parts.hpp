// A plan's cost, split between the user's rows and nodes. The solver's network has the costs of nodes on its
// arcs, so they are taken off again, and the parts always add up to the point.
#pragma once

#include <map>

#include "files/statement/reduced.hpp"

namespace flowfront::io {

/// One value per objective, in the units of a point.
using CostPart = std::vector<Wide>;

class CostParts {
 public:
  /// Keeps the problem by reference.
  explicit CostParts(const Reduced& problem);

  /// Of a number of lots on a row, which is negative for the way back.
  [[nodiscard]] CostPart of_row(int row, Wide lots) const;
  /// Of a number of lots that pass through a node.
  [[nodiscard]] CostPart of_node(int node, Wide lots) const;
  [[nodiscard]] bool nodes_cost() const { return !node_costs_.empty(); }
  /// For each node, the lots that pass through it, which includes those that start or end there.
  [[nodiscard]] std::vector<Wide> passing(const Flow& lots) const;

 private:
  const Reduced& problem_;
  std::map<int, CostPart> node_costs_;  ///< per lot, of the nodes that have any
};

}  // namespace flowfront::io
