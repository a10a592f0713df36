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

  /// Of an amount on a row, which is negative for the way back. Amounts are multiples of 10^-lot.decimals.
  [[nodiscard]] CostPart of_row(int row, Wide amount) const;
  /// Of an amount that passes through a node.
  [[nodiscard]] CostPart of_node(int node, Wide amount) const;
  [[nodiscard]] bool nodes_cost() const { return !node_costs_.empty(); }
  /// For each node, the amount that passes through it, which includes what starts or ends there.
  [[nodiscard]] std::vector<Wide> passing(const Flow& amounts) const;

 private:
  const Reduced& problem_;
  std::map<int, CostPart> node_costs_;  ///< per unit, of the nodes that have any
};

}  // namespace flowfront::io
