#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "model/stop.hpp"
#include "simplex/basis.hpp"

namespace flowfront {

/// The primal network simplex with block pricing, from any basis. `Cost` must hold eight times the cost
/// of any path. Successive calls with `keep_optimal` between them minimise lexicographically.
template <class Cost>
class NetworkSimplex {
 public:
  /// Only `arcs` may enter the basis.
  template <class ArcCost>
  void minimise(Basis& basis, const std::vector<int>& arcs, ArcCost arc_cost, const Stop& stop) {
    const Circulation& graph = basis.graph();
    basis.compute_potentials(potential_, [&](int dart) { return along<Cost>(dart, arc_cost(arc_of(dart))); });
    priced_.resize(arcs.size());
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const int dart = forward_dart(arcs[i]);
      priced_[i] = {graph.from(dart), graph.to(dart), dart, arc_cost(arcs[i])};
    }
    cursor_ = 0;
    const int block = std::max(16, static_cast<int>(std::sqrt(arcs.size())));
    for (Int pivots = 1, stalled = 0;; ++pivots) {
      const bool bland = stalled > basis.stall_limit();
      if (bland) cursor_ = 0;
      const int best = price(basis.room(), bland ? 1 : block);
      if (best == none) return;
      const Cost cost = reduced(best);
      const int entering = cost < 0 ? priced_[best].dart : reverse(priced_[best].dart);
      const Pivot pivot = basis.plan(entering, bland);
      basis.perform(pivot, potential_, along(entering, cost));
      stalled = pivot.amount == 0 ? stalled + 1 : 0;
      if (pivots % 64 == 0) stop.check();
    }
  }

  /// `Weight` is anything that converts to `Cost`.
  template <class Weight>
  void minimise_sum(Basis& basis, const std::vector<int>& arcs, const std::vector<Weight>& weights,
                    const Stop& stop) {
    const Circulation& graph = basis.graph();
    weights_.clear();
    for (const Weight& weight : weights) weights_.push_back(static_cast<Cost>(weight));
    const auto arc_cost = [&](int arc) {
      const std::span<const Int> costs = graph.costs_of(arc);
      return std::inner_product(weights_.begin(), weights_.end(), costs.begin(), Cost{});
    };
    minimise(basis, arcs, arc_cost, stop);
  }

  /// The reduced cost of `arcs[position]` in the last call.
  [[nodiscard]] Cost reduced(int position) const {
    const Priced& arc = priced_[position];
    return arc.cost + potential_[arc.tail] - potential_[arc.head];
  }

  /// Keeps the arcs of the last call on which optimal flows may differ.
  void keep_optimal(std::vector<int>& arcs) const {
    std::size_t kept = 0;
    for (int i = 0; i < count_of(priced_); ++i) {
      arcs[kept] = arcs[i];
      kept += reduced(i) == 0 ? 1 : 0;
    }
    arcs.resize(kept);
  }

 private:
  struct Priced {
    int tail = 0;
    int head = 0;
    int dart = 0;
    Cost cost{};
  };

  /// The most violated arc of the first block that has one.
  int price(const std::vector<Int>& room, int block) {
    const int size = count_of(priced_);
    Cost worst{};
    int best = none;
    for (int left = size; left > 0 && best == none;) {
      const int end = std::min(size, cursor_ + std::min(block, left));
      for (int i = cursor_; i < end; ++i) {
        const Cost cost = reduced(i);
        const bool open = room[priced_[i].dart + (cost > 0 ? 1 : 0)] > 0;
        const Cost gain = magnitude(cost) * Cost{open ? 1 : 0};
        if (gain > worst) {
          worst = gain;
          best = i;
        }
      }
      left -= end - cursor_;
      cursor_ = end == size ? 0 : end;
    }
    return best;
  }

  std::vector<Priced> priced_;
  std::vector<Cost> potential_;
  std::vector<Cost> weights_;
  int cursor_ = 0;
};

/// The arcs that have room either way, in rising order.
inline std::vector<int> movable_arcs(const Basis& basis) {
  std::vector<int> arcs;
  arcs.reserve(basis.graph().arcs());
  for (int arc = 0; arc < basis.graph().arcs(); ++arc) {
    if (basis.room()[forward_dart(arc)] + basis.room()[backward_dart(arc)] > 0) arcs.push_back(arc);
  }
  return arcs;
}

}  // namespace flowfront
