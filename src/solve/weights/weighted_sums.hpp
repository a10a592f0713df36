// What stands behind `WeightedSolver`, with a stop and with whole numbers of any size.
//
// An optimum keeps the simplex's flow and tree. Its potentials are those that give the tree's arcs a reduced
// cost of zero, and are worked out only when they are asked for. So a solve costs its pivots and a pass over
// the arcs.
#pragma once

#include "flowfront/weighted.hpp"
#include "solve/requests.hpp"
#include "solver/simplex/optimiser.hpp"

namespace flowfront {

class WeightedSums {
 public:
  /// Throws `Error` if the network's front is unbounded, and `Interrupted` on a stop.
  WeightedSums(std::shared_ptr<const Network> network, const Stop& stop);

  /// Throws `Error` on bad weights, and if there is no flow. After `Interrupted` it can be asked again.
  WeightedOptimum solve(const DecimalWeights& given, const Stop& stop);
  WeightedOptimum solve(std::span<const std::string> weights, const Stop& stop);
  /// Those on which the optima of the last weights differ, in rising order.
  [[nodiscard]] std::vector<int> changing_arcs(const WeightedOptimum& last) const;

 private:
  std::shared_ptr<const Network> network_;
  Problem problem_;
  Optimiser optimiser_{problem_};
};

}  // namespace flowfront
