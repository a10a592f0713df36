// The nondominated points of two objectives in a strip of values of the second, from left to right.
//
// Each step finds the least first cost with a second cost of at most epsilon. That point is proven only
// by the next step, which may find another of the same first cost under it.
#pragma once

#include "flowfront/solve.hpp"
#include "model/slice.hpp"
#include "points/found_points.hpp"
#include "presolve/neighbourhood.hpp"
#include "simplex/cost_pair.hpp"

namespace flowfront {

struct Strip {
  struct Step {
    CostPair cost;
    bool reported = false;
    SparseFlow flow{};

    auto fields() { return std::tie(cost, reported, flow); }
  };

  CostPair weights;  ///< of the face above which the strip lies
  Int epsilon = 0;
  Int lowest = 0;        ///< the strip's least second cost
  bool pending = false;  ///< the first step, at epsilon + 1, awaits its proof
  /// The best points known, by rising first cost. The last lies under the strip.
  std::vector<Step> staircase{};

  auto fields() { return std::tie(weights, epsilon, lowest, pending, staircase); }
  /// The corner, just under and left of two neighbouring steps, that weighs most; none if the
  /// strip has no room for another point.
  [[nodiscard]] std::optional<CostPair> worst_corner() const;
};

/// `kernel` holds a flow for every point that may still lie in the strip. Works for at least
/// `least_seconds`, adds the points that it proves to `found`, and returns the strips that are left.
std::vector<Strip> search_strip(Strip strip, const Kernel& kernel, Method method, bool with_flows,
                                FoundPoints& found, const Slice& slice, double least_seconds, Effort& effort);

}  // namespace flowfront
