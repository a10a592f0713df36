// Tells whether amounts on a tableau's cycles are a flow, in time that depends only on those cycles. It
// checks the graph's own bounds, since a flow that breaks only those of a branch is as good a find.
#pragma once

#include "solver/branching/tableau.hpp"

namespace flowfront {

class FlowCheck {
 public:
  explicit FlowCheck(const Circulation& graph) : changes_(graph.arcs()) {}

  /// Must come again whenever the tableau's base flow or forest has changed.
  void start(const Tableau& tableau, Int& steps) {
    tableau_ = &tableau;
    overloaded_.clear();
    for (int node = 0; node < tableau.graph().nodes; ++node) {
      const int up = tableau.basis().node(node).up;
      if (up != none && !fits(arc_of(up))) overloaded_.push_back(arc_of(up));
    }
    steps += tableau.graph().nodes / 4;
  }

  /// If they are a flow, it also writes their cost.
  bool is_flow(std::span<const ColumnAmount> amounts, Point& cost, Int& steps) {
    // No flow changes an arc by more than its range, so the sums below fit.
    const auto is_in_range = [&](const ColumnAmount& entry) {
      const int dart = tableau_->dart(entry.column);
      return magnitude(entry.amount) <= tableau_->graph().room[dart] + tableau_->graph().room[reverse(dart)];
    };
    if (!std::ranges::all_of(amounts, is_in_range)) return false;
    changed_ = overloaded_;
    for_darts(amounts, [&](int dart, Int amount) {
      changes_[arc_of(dart)] += along(dart, amount);
      changed_.push_back(arc_of(dart));
    });
    const bool is_feasible = std::ranges::all_of(changed_, [&](int arc) { return fits(arc); });
    for (const int arc : changed_) changes_[arc] = 0;
    steps += 4 + count_of(changed_) / 2;

    const Row<Wide> distance = tableau_->distance_to({});
    cost.resize(tableau_->graph().objectives);
    for (int k = 0; is_feasible && k < count_of(cost); ++k) {
      Wide total = -distance[k];
      for (const auto& [column, amount] : amounts) total += Wide{tableau_->entries(column)[k]} * amount;
      cost[k] = static_cast<Int>(total);
    }
    return is_feasible;
  }

  [[nodiscard]] Amounts flow_of(std::span<const ColumnAmount> amounts) const {
    Amounts flow = tableau_->basis().flow();
    for_darts(amounts, [&](int dart, Int amount) { flow[arc_of(dart)] += along(dart, amount); });
    return flow;
  }

 private:
  [[nodiscard]] bool fits(int arc) const {
    const Int amount = tableau_->basis().flow()[arc] + changes_[arc];
    return amount <= tableau_->graph().room[forward_dart(arc)] &&
           -amount <= tableau_->graph().room[backward_dart(arc)];
  }

  template <class Visit>
  void for_darts(std::span<const ColumnAmount> amounts, Visit visit) const {
    for (const ColumnAmount& entry : amounts) {
      if (entry.amount == 0) continue;
      visit(tableau_->dart(entry.column), entry.amount);
      tableau_->for_cycle(entry.column, [&](int node, int direction) {
        visit(tableau_->basis().node(node).up, direction * entry.amount);
      });
    }
  }

  const Tableau* tableau_ = nullptr;
  std::vector<int> overloaded_;  ///< the arcs on which the base flow is out of range
  Amounts changes_;
  std::vector<int> changed_;
};

}  // namespace flowfront
