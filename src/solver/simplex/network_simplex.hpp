// The primal network simplex with block pricing (Grigoriadis, 1986), from any basis. The flow stays feasible,
// and the potentials keep the reduced cost of each tree arc at zero. A pivot prices about √m arcs, and then
// takes time in its cycle and in the subtree that moves.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "flowfront/solve.hpp"
#include "model/invariant.hpp"
#include "model/stop.hpp"
#include "solver/simplex/basis.hpp"

namespace flowfront {

/// `Cost` must hold eight times the cost of any path. Successive calls with `keep_optimal` between them
/// minimise lexicographically.
template <class Cost>
class NetworkSimplex {
 public:
  /// `stall_limit` replaces the basis's own, so that tests can reach Bland's rule.
  explicit NetworkSimplex(std::optional<Int> stall_limit = {}) : stall_limit_(stall_limit) {}

  /// It gives up, with a basis that need not be optimal, once some pivots in a row have moved `spare` nodes
  /// more than `per_pivot` each.
  void limit_moves(Int per_pivot, Int spare) {
    moves_per_pivot_ = per_pivot;
    spare_moves_ = spare;
    excess_moves_ = 0;
  }
  [[nodiscard]] bool has_given_up() const { return excess_moves_ > spare_moves_; }

  /// Only `arcs` may enter the basis.
  template <class ArcCost>
  void minimise(Basis& basis, const std::vector<int>& arcs, ArcCost arc_cost, const Stop& stop) {
    basis.compute_potentials(potential_, [&](int dart) { return along<Cost>(dart, arc_cost(arc_of(dart))); });
    list_darts(basis, arcs, arc_cost);
    pivot_to_optimum(basis, arcs.size(), stop);
  }

  /// `Weight` is anything that converts to `Cost`.
  template <class Weight>
  void minimise_sum(Basis& basis, const std::vector<int>& arcs, const std::vector<Weight>& weights,
                    const Stop& stop) {
    take_weights(weights);
    minimise(
        basis, arcs, [&](int arc) { return weighted_cost(basis.graph(), arc); }, stop);
  }

  /// The same for the arcs of the last call, if the basis has not changed since or `note_changes` was told.
  /// Listing the arcs takes most of the time of a solve from a near optimum, and this spares it.
  template <class Weight>
  void minimise_sum_again(Basis& basis, const std::vector<int>& arcs, const std::vector<Weight>& weights,
                          const Stop& stop) {
    if (priced_.size() != arcs.size()) return minimise_sum(basis, arcs, weights, stop);
    take_weights(weights);
    const Circulation& graph = basis.graph();
    basis.compute_potentials(potential_,
                             [&](int dart) { return along<Cost>(dart, weighted_cost(graph, arc_of(dart))); });
    if (dart_costs_.empty()) list_dart_costs(graph);
    weigh_darts();
    pivot_to_optimum(basis, arcs.size(), stop);
  }
  /// Another simplex has pivoted on these arcs.
  void note_changes(const Basis& basis, const std::vector<int>& arcs) {
    for (const int arc : arcs) {
      for (const int dart : {forward_dart(arc), backward_dart(arc)}) {
        if (basis.room()[dart] == 0) turn_away_from(dart);
      }
    }
  }

  /// The reduced cost of `arcs[position]` in the last call.
  [[nodiscard]] Cost reduced(int position) const { return along(darts_[position], dart_reduced(position)); }

  [[nodiscard]] const std::vector<Cost>& potentials() const { return potential_; }
  /// In all calls so far.
  [[nodiscard]] Int pivots() const { return pivots_; }

  /// Keeps the arcs of the last call on which optimal flows may differ.
  void keep_optimal(std::vector<int>& arcs) const {
    std::size_t kept = 0;
    for (int i = 0; i < count_of(arcs); ++i) {
      arcs[kept] = arcs[i];
      kept += dart_reduced(i) == 0 ? 1 : 0;
    }
    arcs.resize(kept);
  }

 private:
  struct Priced {
    int from = 0;
    int to = 0;
    Cost cost{};

    [[nodiscard]] Priced reversed() const { return {to, from, Cost(-cost)}; }
  };

  template <class Weight>
  void take_weights(const std::vector<Weight>& weights) {
    weights_.clear();
    for (const Weight& weight : weights) weights_.push_back(static_cast<Cost>(weight));
  }
  [[nodiscard]] Cost weighted_cost(const Circulation& graph, int arc) const {
    return std::inner_product(weights_.begin(), weights_.end(), graph.costs_of(arc).begin(), Cost{});
  }

  void list_dart_costs(const Circulation& graph) {
    dart_costs_.reserve(darts_.size() * weights_.size());
    for (const int dart : darts_) {
      for (int k = 0; k < count_of(weights_); ++k) dart_costs_.push_back(graph.dart_cost(dart, k));
    }
  }
  /// The loop over a known number of objectives is unrolled.
  template <std::size_t objectives = 1>
  void weigh_darts() {
    if constexpr (objectives < max_objectives && std::is_same_v<Cost, Int>) {
      if (weights_.size() > objectives) return weigh_darts<objectives + 1>();
    }
    const std::size_t count = std::is_same_v<Cost, Int> ? objectives : weights_.size();
    std::array<Cost, max_objectives> weights{};
    std::ranges::copy(weights_, weights.begin());
    const Int* costs = dart_costs_.data();
    for (Priced& dart : priced_) {
      dart.cost = std::inner_product(weights.begin(), weights.begin() + count, costs, Cost{});
      costs += count;
    }
  }

  void pivot_to_optimum(Basis& basis, std::size_t arcs, const Stop& stop) {
    const int block = std::max(16, static_cast<int>(std::sqrt(arcs)));
    const Int stall_limit = stall_limit_.value_or(basis.stall_limit());
    cursor_ = 0;
    runners_up_ = {};
    for (Int stalled = 0; !has_given_up();) {
      const bool bland = stalled > stall_limit;
      const int best = bland ? lowest_violated(basis) : price(basis, block);
      if (best == none)
        return check_invariant("a solve ends at an optimum", [&] { return is_optimal(basis); });
      const Pivot pivot = basis.ratio_test(darts_[best], bland);
      const int moved = basis.perform(pivot, potential_, dart_reduced(best));
      excess_moves_ = std::max<Int>(excess_moves_ + moved - moves_per_pivot_, 0);
      if (pivot.leaving != none) turn_away_from(pivot.leaving);
      stalled = pivot.amount == 0 ? stalled + 1 : 0;
      if (++pivots_ % 64 == 0) stop.check();
    }
  }

  /// Unlike the pricing, it looks at both darts of each arc.
  [[nodiscard]] bool is_optimal(const Basis& basis) const {
    return std::ranges::all_of(indices_below(count_of(darts_)), [&](int position) {
      const Cost cost = dart_reduced(position);
      return cost == 0 || basis.room()[cost < 0 ? darts_[position] : reverse(darts_[position])] == 0;
    });
  }

  /// An arc at a bound can only move one way, so only that dart is priced. One between its bounds and
  /// outside the tree has its other dart at the end of the list.
  template <class ArcCost>
  void list_darts(const Basis& basis, const std::vector<int>& arcs, ArcCost arc_cost) {
    const Circulation& graph = basis.graph();
    priced_.resize(arcs.size());
    darts_.resize(arcs.size());
    position_.assign(graph.arcs(), none);
    const Int* const room = basis.room().data();
    std::vector<int> two_way;
    for (int i = 0, count = count_of(arcs); i < count; ++i) {
      const int arc = arcs[i];
      const int dart = room[forward_dart(arc)] > 0 ? forward_dart(arc) : backward_dart(arc);
      priced_[i] = {graph.from(dart), graph.to(dart), along<Cost>(dart, arc_cost(arc))};
      darts_[i] = dart;
      position_[arc] = i;
      if (room[reverse(dart)] > 0 && !basis.in_tree(dart)) two_way.push_back(i);
    }
    for (const int i : two_way) {
      priced_.push_back(priced_[i].reversed());
      darts_.push_back(reverse(darts_[i]));
      position_[arcs[i]] = none;
    }
    dart_costs_.clear();
  }

  /// Tree arcs cost nothing either way, so their direction only matters once they leave.
  void turn_away_from(int full) {
    const int position = position_[arc_of(full)];
    if (position == none || darts_[position] != full) return;
    priced_[position] = priced_[position].reversed();
    darts_[position] = reverse(full);
    for (std::size_t k = 0; k < weights_.size() && !dart_costs_.empty(); ++k)
      dart_costs_[position * weights_.size() + k] *= -1;
  }

  [[nodiscard]] Cost dart_reduced(int position) const {
    const Priced& dart = priced_[position];
    return dart.cost + potential_[dart.from] - potential_[dart.to];
  }

  /// The most violated among the last call's runners-up and the next block, or else in the first block
  /// that has a violated dart. Runners-up often stay good, which spares up to a third of the pivots.
  int price(const Basis& basis, int block) {
    std::array<Cost, runners + 1> costs{};
    std::array<int, runners + 1> best{};
    const auto offer = [&](int position) {
      const Cost cost = dart_reduced(position);
      if (cost >= costs[runners] || basis.room()[darts_[position]] == 0) return;
      int rank = runners;
      for (; rank > 0 && cost < costs[rank - 1]; --rank) {
        costs[rank] = costs[rank - 1];
        best[rank] = best[rank - 1];
      }
      costs[rank] = cost;
      best[rank] = position;
    };
    const int size = count_of(priced_);
    if (size == 0) return none;
    for (const int position : runners_up_) offer(position);
    int left = size;
    do {
      const int end = std::min(size, cursor_ + std::min(block, left));
      // Hardly any dart is a new runner-up, so four share one branch.
      int position = cursor_;
      for (; position + 4 <= end; position += 4) {
        const Cost least = std::min({dart_reduced(position), dart_reduced(position + 1),
                                     dart_reduced(position + 2), dart_reduced(position + 3)});
        if (least >= costs[runners]) continue;
        for (int next = position; next < position + 4; ++next) offer(next);
      }
      for (; position < end; ++position) offer(position);
      left -= end - cursor_;
      cursor_ = end == size ? 0 : end;
    } while (left > 0 && costs[0] == 0);
    std::copy(best.begin() + 1, best.end(), runners_up_.begin());
    return costs[0] < 0 ? best[0] : none;
  }

  /// Bland's rule only rules out cycling if darts enter in the same order as they leave: by their number.
  [[nodiscard]] int lowest_violated(const Basis& basis) const {
    int best = none;
    for (int position = 0; position < count_of(priced_); ++position) {
      const bool lower = best == none || darts_[position] < darts_[best];
      if (lower && dart_reduced(position) < 0 && basis.room()[darts_[position]] > 0) best = position;
    }
    return best;
  }

  static constexpr int runners = 2;

  std::optional<Int> stall_limit_;
  std::vector<Priced> priced_;
  std::vector<int> darts_;       ///< per entry of `priced_`
  std::vector<int> position_;    ///< in `priced_`, of each arc that has a single entry
  std::vector<Int> dart_costs_;  ///< per entry of `priced_` and objective, once they were needed
  std::vector<Cost> potential_;
  std::vector<Cost> weights_;
  Int pivots_ = 0;
  Int moves_per_pivot_ = 0;
  Int spare_moves_ = unlimited;
  Int excess_moves_ = 0;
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
