#pragma once

#include "flowfront/solve.hpp"
#include "solver/simplex/optimiser.hpp"

namespace flowfront {

/// The solver's view of a point, in which every objective is minimised.
Point minimised_point(std::span<const Int> cost, const std::vector<Objective>& objectives);

/// One weighted sum after another on the calling thread, each from the optimum before it. Points are
/// minimised.
class NetworkOptima {
 public:
  /// Keeps the network by reference.
  explicit NetworkOptima(const Network& network);

  [[nodiscard]] std::vector<int> cost_bits() const { return problem_.cost_bits(); }
  /// With ties settled by the objectives in order.
  Point least_optimum(const std::vector<BigInt>& weights);
  /// An optimum of the weights that has this point, if there is one. Throws `Interrupted` on a stop.
  std::optional<Flow> flow_on_face(const std::vector<BigInt>& weights, const Point& point,
                                   const RunOptions& run);

 private:
  Problem problem_;
  Optimiser optimiser_{problem_};
};

}  // namespace flowfront
