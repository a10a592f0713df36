#pragma once

#include <algorithm>
#include <array>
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
    position_.assign(graph.arcs(), none);
    for (int i = 0; i < count_of(arcs); ++i) {
      const int dart = forward_dart(arcs[i]);
      priced_[i] = {graph.from(dart), graph.to(dart), arc_cost(arcs[i])};
      position_[arcs[i]] = i;
      note_room(basis, arcs[i]);
    }
    rewind();
    const int block = std::max(16, static_cast<int>(std::sqrt(arcs.size())));
    for (Int pivots = 1, stalled = 0;; ++pivots) {
      const bool bland = stalled > basis.stall_limit();
      if (bland) rewind();
      const int best = price(bland ? 1 : block);
      if (best == none) return;
      const Cost cost = reduced(best);
      const int entering = cost < 0 ? forward_dart(arcs[best]) : backward_dart(arcs[best]);
      const Pivot pivot = basis.plan(entering, bland);
      basis.perform(pivot, potential_, along(entering, cost));
      if (pivot.leaving != none) note_room(basis, arc_of(pivot.leaving));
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
    Cost cost{};
    int rises = 0;  ///< -1 if the arc can carry more, or else 0
    int falls = 0;  ///< 1 if it can carry less
  };

  /// Tree arcs cost nothing, so their room only matters once they leave.
  void note_room(const Basis& basis, int arc) {
    if (position_[arc] == none) return;
    priced_[position_[arc]].rises = basis.room()[forward_dart(arc)] > 0 ? -1 : 0;
    priced_[position_[arc]].falls = basis.room()[backward_dart(arc)] > 0 ? 1 : 0;
  }

  /// The most violated among the last call's runners-up and the next block, or else in the first block
  /// that has a violated arc. Runners-up often stay good, which spares up to a third of the pivots.
  int price(int block) {
    std::array<Cost, runners + 1> gains{};
    std::array<int, runners + 1> best{};
    const auto offer = [&](int position) {
      const Cost cost = reduced(position);
      const Cost gain = std::max<Cost>(cost * priced_[position].rises, cost * priced_[position].falls);
      if (gain <= gains[runners]) return;
      int rank = runners;
      for (; rank > 0 && gain > gains[rank - 1]; --rank) {
        gains[rank] = gains[rank - 1];
        best[rank] = best[rank - 1];
      }
      gains[rank] = gain;
      best[rank] = position;
    };
    const int size = count_of(priced_);
    if (size == 0) return none;
    for (const int position : runners_up_) offer(position);
    int left = size;
    do {
      const int end = std::min(size, cursor_ + std::min(block, left));
      for (int position = cursor_; position < end; ++position) offer(position);
      left -= end - cursor_;
      cursor_ = end == size ? 0 : end;
    } while (left > 0 && gains[0] == 0);
    std::copy(best.begin() + 1, best.end(), runners_up_.begin());
    return gains[0] > 0 ? best[0] : none;
  }

  /// Makes pricing start from the first arc, and favour no other.
  void rewind() {
    cursor_ = 0;
    runners_up_ = {};
  }

  static constexpr int runners = 2;

  std::vector<Priced> priced_;
  std::vector<int> position_;  ///< of each arc in `priced_`
  std::vector<Cost> potential_;
  std::vector<Cost> weights_;
  int cursor_ = 0;
  std::array<int, runners> runners_up_{};
};

/// The arcs that have room either way. Files list arcs node by node, and pricing does better on blocks
/// that sample the whole network, so the order is strided.
inline std::vector<int> movable_arcs(const Basis& basis) {
  const int count = basis.graph().arcs();
  const int stride = std::max(3, count / std::max(1, basis.graph().nodes));
  std::vector<int> arcs;
  arcs.reserve(count);
  for (int first = 0; first < stride; ++first) {
    for (int arc = first; arc < count; arc += stride) {
      if (basis.room()[forward_dart(arc)] + basis.room()[backward_dart(arc)] > 0) arcs.push_back(arc);
    }
  }
  return arcs;
}

}  // namespace flowfront
