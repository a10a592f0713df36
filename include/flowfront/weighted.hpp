// One weighted sum after another, each by the network simplex from the basis of the call before.
#pragma once

#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "flowfront/front.hpp"

namespace flowfront {

class WeightedSums;

/// An optimal flow with its proof. It may outlive its solver.
class WeightedOptimum {
 public:
  /// Ties are settled by the objectives in order, so it is an extreme point.
  [[nodiscard]] const std::vector<Int>& point() const;
  [[nodiscard]] Flow flow() const;
  /// These two are exact decimals, since they may pass any integer type, and are built on each call.
  /// One for each node.
  [[nodiscard]] std::vector<std::string> potentials() const;
  /// For each arc: its weighted cost, plus the potential of its tail, less that of its head. Where that is
  /// positive the flow is at the lower bound, and where it is negative, at the capacity.
  [[nodiscard]] std::vector<std::string> reduced_costs() const;

 private:
  friend class WeightedSums;
  struct State;

  std::shared_ptr<const State> state_;
};

/// Works on the calling thread. Different threads need different solvers.
class WeightedSolver {
 public:
  /// Throws `Error` if the network's front is unbounded. If it has no flow, `solve` throws instead.
  explicit WeightedSolver(Network network);
  WeightedSolver(WeightedSolver&& other) noexcept;
  WeightedSolver& operator=(WeightedSolver&& other) noexcept;
  ~WeightedSolver();

  /// One weight per objective, per unit as printed. None is negative, and one is positive. A maximised
  /// objective counts negatively.
  WeightedOptimum solve(std::span<const Int> weights);
  /// Each is read as its shortest decimal.
  WeightedOptimum solve(std::span<const double> weights);
  /// For the `WholeWeights` of a face, a facet or a point.
  WeightedOptimum solve(std::span<const std::string> weights);
  template <class Number>
  WeightedOptimum solve(std::initializer_list<Number> weights) {
    using Weight = std::conditional_t<std::is_integral_v<Number>, Int, double>;
    return solve(std::vector<Weight>(weights.begin(), weights.end()));
  }

 private:
  std::unique_ptr<WeightedSums> sums_;
};

}  // namespace flowfront
