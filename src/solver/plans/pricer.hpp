// The network's flows as the search for a plan sees them: the cheapest under any prices of the rows, with
// tighter bounds on some arcs. This is the pricing problem of the column generation. Each solve is one warm
// network simplex, and all of it is exact.
#pragma once

#include "solver/plans/rows.hpp"

namespace flowfront {

/// The least and the greatest amount on an arc. They count from the network's lower bound.
struct BoundChange {
  int arc = 0;
  Int lower = 0;
  Int upper = 0;
};

class Pricer {
 public:
  /// Keeps `bench` and `stop` by reference. `sum_weights` are those of the last row, and may be empty.
  Pricer(const Workbench& bench, Point sum_weights, const StoredBasis& start, const Stop& stop);
  /// The optimum of an objective or the sum over all flows, with ties settled by the objectives in order.
  static StoredBasis first_optimum(const Workbench& bench, const Point& sum_weights, int row,
                                   const Stop& stop);

  /// Reduced-cost fixing: narrows the arcs' ranges to what a flow can use that has at most `most` in prices *
  /// totals. There must be such a flow.
  void fix_by_reduced_costs(const Totals& prices, Wide most);
  /// Undoes the changes of the last call, and makes these. Returns false if they leave no flow. No arc may
  /// come twice.
  bool change_bounds(const std::vector<BoundChange>& bound_changes);
  /// Whole prices in about these proportions. They are as large as the simplex can take, and their products
  /// with the box and with any flow's totals fit 128 bits.
  [[nodiscard]] Totals whole_prices(const std::vector<double>& proportions, const Totals& box) const;
  /// Moves to a cheapest flow. Objectives without a price settle ties.
  Plan minimise(const Totals& prices);
  /// The work of the solves since the last call.
  Int take_steps();

  /// The arcs whose amounts can change, whatever `change_bounds` has done.
  [[nodiscard]] const std::vector<int>& free_arcs() const { return arcs_; }
  [[nodiscard]] const Circulation& graph() const { return basis_.graph(); }
  [[nodiscard]] const Request& request() const { return bench_.request(); }
  [[nodiscard]] int rows() const { return count_of(path_bounds_); }
  [[nodiscard]] Plan present_plan() const { return plan_of(to_sparse(basis_.flow())); }
  [[nodiscard]] Plan plan_of(SparseFlow flow) const;
  /// Whether it is a flow of the network, whatever the limits and the changed bounds.
  [[nodiscard]] bool admits(const SparseFlow& flow) const;
  /// Calls `visit(row, number)` for what one unit on the arc adds to the objectives, its limits and the sum.
  template <class Visit>
  void for_numbers(int arc, Visit visit) const {
    Wide sum = 0;
    for (int k = 0; k < objectives_; ++k) {
      visit(k, Wide{graph().cost(arc, k)});
      sum += Wide{graph().cost(arc, k)} * sum_weights_[k];
    }
    for (const Entry& entry : entries_.at(arc)) visit(entry.row, Wide{entry.number});
    visit(rows() - 1, sum);
  }
  /// Per row, the typical size of an arc's number, and the sum of those sizes over the first flow's units.
  [[nodiscard]] const std::vector<double>& typical_numbers() const { return typical_numbers_; }
  [[nodiscard]] const std::vector<double>& typical_totals() const { return typical_totals_; }
  [[nodiscard]] StoredBasis stored() const { return StoredBasis::of(basis_); }
  [[nodiscard]] BoundChange range_of(int arc) const;
  [[nodiscard]] Int amount_on(int arc) const { return basis_.flow()[arc]; }
  /// An arc on which a flow could differ from the last optimum, and cost at most `most` more under its
  /// prices. If there is `none`, there is no such flow.
  [[nodiscard]] int loosest_arc(Wide most) const;

 private:
  struct Entry {
    int row = 0;
    Int number = 0;
  };

  void index_limits();
  void measure_rows();
  void set_range(const BoundChange& range);
  /// The size of the reduced cost of `arcs_[position]` in the last solve.
  [[nodiscard]] Wide slack_at(int position) const { return magnitude(simplex_.reduced(position)); }

  const Workbench& bench_;
  const Stop& stop_;
  int objectives_;
  Point sum_weights_;
  Basis basis_;
  std::vector<int> arcs_;
  std::vector<BoundChange> replaced_;  ///< the ranges before the last `change_bounds`
  NodeLists<Entry> entries_;           ///< by arc, its numbers in the limits
  Totals base_;                        ///< of the lower bounds
  std::vector<double> path_bounds_;
  std::vector<double> total_bounds_;  ///< on the size of any flow's total
  std::vector<double> typical_numbers_;
  std::vector<double> typical_totals_;
  Int solves_ = 0;          ///< since `take_steps`
  Int counted_pivots_ = 0;  ///< by `take_steps`
  WeightedSimplex simplex_{basis_.graph()};
  WeightedSimplex tie_breaker_ = simplex_;  ///< leaves the reduced costs of `simplex_` alone
};

}  // namespace flowfront
