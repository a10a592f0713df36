#pragma once

#include "flowfront/error.hpp"
#include "flowfront/front.hpp"
#include "model/normal_form.hpp"

namespace flowfront {

/// Which flows must survive when capacities are cut down to what can matter.
struct Reach {
  /// Keep every efficient flow, not just one for each nondominated point.
  bool every_flow = false;
  /// Also keep flows that send this many units around cycles that only add cost.
  Wide spare_units = 0;
  /// Cut down only the unlimited capacities, so that the paper's methods see the network as it is.
  bool given_capacities = false;
};

/// What a question lets the normal form change. The units of the objectives always may.
struct Freedom {
  bool closes_penalty_arcs = false;
  bool merges_twin_arcs = false;
  /// So many of the first objectives may be dropped where the others tell their values. No fewer than
  /// `least_objectives` of them are left, if need be by adding some that are always zero.
  int needless_objectives_below = 0;
  int least_objectives = 0;
};

/// The costs of one of a problem's objectives are too large for its limits.
struct CostOverflow : Error {
  CostOverflow(const std::string& message, int k, int digits)
      : Error(Cause::input, message), objective(k), spare_digits(digits) {}

  int objective;
  int spare_digits;  ///< they must lose at least this many
};

/// Turns the solver's amounts into a flow as users see it. It may outlive its network.
struct FlowExporter {
  int arcs = 0;
  SparseFlow lower_bounds{};
  /// Checkpoints hold flows in which the first of some twins carries their sum, so this must stay as it is.
  std::vector<Twin> twins{};

  Flow operator()(const SparseFlow& amounts) const;
};

/// A network in the solver's terms: everything minimised, amounts counted from the lower bounds,
/// capacities finite, and all sums proven to fit 64 bits.
///
/// The supplies start out on artificial arcs through one more node, the hub. Those arcs follow the
/// network's own, and a flow is feasible once it has emptied them.
class Problem {
 public:
  /// No objective's total, over all arcs at their bounds, may pass this.
  static constexpr Int max_total = Int{1} << 61;
  /// No path may cost more. Reduced costs, and the price of the hub, are a few times this.
  static constexpr Int max_path = Int{1} << 58;

  /// `weights` gives each of the problem's objectives as a multiple of one of the network's, or as zero.
  /// Throws `Error` if supplies do not balance or a sum could overflow. Keeps `network` by reference.
  Problem(const Network& network, const std::vector<Point>& weights, const Reach& reach);

  /// Brings it into its normal form. Returns each of the objectives that it had in terms of the new ones.
  std::vector<Scale> normalise(const Freedom& freedom);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Circulation& graph() const { return graph_; }
  [[nodiscard]] int objectives() const { return graph_.objectives; }
  [[nodiscard]] int hub() const { return graph_.nodes - 1; }
  [[nodiscard]] int real_arcs() const { return network_->arc_count(); }
  [[nodiscard]] bool ships_one_unit() const {
    return graph_.arcs() == real_arcs() + 2 && graph_.room[backward_dart(real_arcs())] == 1 &&
           exporter_.lower_bounds.empty();
  }
  [[nodiscard]] Int path_bound(int objective) const { return path_bounds_[objective]; }
  /// What the zero flow of `graph()` costs.
  [[nodiscard]] const Point& cost_of_lower_bounds() const { return cost_of_lower_bounds_; }
  [[nodiscard]] Point cost_of(const Amounts& amounts) const {
    return plus(graph_.cost_of(amounts), cost_of_lower_bounds_);
  }
  /// As `Circulation::cost_bits`, of the network's own arcs, or of enough of the first ones.
  [[nodiscard]] std::vector<int> cost_bits() const;
  [[nodiscard]] const FlowExporter& exporter() const { return exporter_; }

 private:
  void copy_arcs(const std::vector<Point>& weights);
  [[nodiscard]] std::vector<Wide> excesses() const;
  [[nodiscard]] Wide useful_capacity(Wide supply, const Reach& reach) const;
  void fit_ranges(const std::vector<Point>& weights, Wide supply, const Reach& reach);
  /// `room_of(arc)` is how far the arc may go above its lower bound.
  template <class Room>
  void limit_capacities(Room room_of);
  void check_totals(const std::vector<Point>& weights);

  const Network* network_;
  Circulation graph_;
  FlowExporter exporter_;
  Point cost_of_lower_bounds_;
  Point path_bounds_;
};

}  // namespace flowfront
