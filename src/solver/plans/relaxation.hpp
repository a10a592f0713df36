// The linear relaxation at one node of the branch and bound for a plan, by column generation (Dantzig and
// Wolfe, 1960). The *master* mixes the known flows, and proposes prices for the rows. The network simplex
// answers with the cheapest flow under those prices, which is a new column and proves a cut. The prices are
// smoothed towards those of the best cut (Wentges, 1997). Each such step costs one warm weighted solve.
//
// The master's mix is then rounded to a whole flow. If that breaks a limit, the master keeps a little more
// than the excess clear of it, and the rounding is tried again.
//
// Floating point decides nothing: only cuts close a node, and only exact totals admit a plan.
#pragma once

#include "solver/plans/compact_programme.hpp"
#include "solver/points/mix_programme.hpp"

namespace flowfront {

/// What a search is asked: for the least total of one row, or else for any plan that lies deep in a box. The
/// *depth* of a plan is its least distance from the box's bounds on the objectives.
struct Target {
  Totals sought{};       ///< the search ends once no flow can be in this box
  Totals accepted{};     ///< a plan in this box will do; it holds the sought one
  int minimised = none;  ///< the row, or `none` for a deep plan
  Point depth_units{};   ///< per objective, the unit in which depth counts
  double gap = 0;        ///< in percent; for a deep plan, how near it should come to the deepest
  Point sum_weights{};   ///< of the objectives in the last row

  static Target least(int row, const Totals& box, double gap, Point sum_weights = {}) {
    return {box, box, row, {}, gap, std::move(sum_weights)};
  }
  /// From now on, asks for what beats this plan in the minimised row.
  void ask_for_better_than(const Plan& plan, const Request& request);
};

/// The flows within some bounds on the arcs, which are still to be searched.
struct SearchNode {
  std::vector<BoundChange> bound_changes{};  ///< none at the root
  Wide bound = -no_bound;                    ///< none of its flows has less in the minimised row
  Point prices{};                            ///< to start from, or empty
  Int solves = 0;                            ///< the weighted solves at this node so far
  double penalty = 0;                        ///< the master's penalty at the root, which its nodes start from
  bool has_asked_clp = false;
};

class Relaxation {
 public:
  enum class Ending : std::uint8_t {
    closed,  ///< it has no sought flow; or a deep plan was asked for, and found
    paused,
    open,  ///< the linear programme cannot tell
  };

  /// Keeps all by reference, and changes them. The pricer must have the node's bounds. `columns` are flows
  /// of any node, and `best` is the best plan that has been accepted.
  Relaxation(Pricer& pricer, Target& target, SearchNode& node, std::vector<Plan>& columns,
             std::optional<Plan>& best, Quota& quota);

  /// Pauses once the quota is spent, but only at the root.
  Ending solve();
  /// After `Ending::open`: the halves of the node, the likelier one last. None if it is closed after all.
  std::vector<SearchNode> halves();

  [[nodiscard]] const Cut& best_cut() const { return best_cut_; }
  /// The columns that a later start is likeliest to need.
  [[nodiscard]] std::vector<Plan> useful_columns() const;

 private:
  struct Mix {
    std::vector<const SparseFlow*> flows{};
    std::vector<Int> shares{};
    std::vector<double> entries{};  ///< of the master's rows
  };

  [[nodiscard]] std::vector<double> first_prices() const;
  /// Whether the master should weigh its hard rows more, since its mix still breaks them.
  [[nodiscard]] bool needs_higher_penalty(bool is_stuck) const;
  [[nodiscard]] bool is_clp_due() const;
  [[nodiscard]] bool has_deep_plan() const { return best_ && target_.minimised == none; }
  [[nodiscard]] bool is_out_of_solves() const;

  void set_up_master();
  void add_to_master(int index);
  /// Each takes one price per row of the master, and adds the cheapest flow as its last column.
  void price(const std::vector<double>& prices);
  void price_exactly(Point prices);
  void add_column(Plan plan);
  void take_cut(Cut cut);
  void offer(const Plan& plan);
  [[nodiscard]] std::vector<double> smoothed(std::vector<double> prices) const;
  /// Returns false if it cannot be raised any more.
  bool raise_penalty();

  [[nodiscard]] bool is_closed() const {
    return is_ruled_out_ || (target_.minimised != none && node_.bound > target_.sought[target_.minimised]);
  }
  [[nodiscard]] double entry(int place, Wide total) const {
    return to_double(total - origins_[place]) / scales_[place];
  }
  [[nodiscard]] double depth_of(const Plan& plan) const;
  /// These three are in the units of the master's value.
  [[nodiscard]] double distance_from_bound() const;
  [[nodiscard]] double wanted_distance() const;
  [[nodiscard]] double least_distance() const;

  [[nodiscard]] Mix mix_of(const MixProgramme& master) const;
  [[nodiscard]] SparseFlow rounded(const Mix& mix) const;
  /// Widens the margins, in the master's units, of the hard rows that the plan breaks. Returns whether it
  /// has.
  bool widen(std::vector<double>& margins, const Plan& plan) const;
  void round();
  /// Adds the columns that Clp's prices and its rounded flow give.
  void ask_clp();
  [[nodiscard]] std::optional<Plan> rounded(const CompactProgramme& programme) const;
  [[nodiscard]] std::vector<SearchNode> split(int arc, Int most_of_lower_half, bool prefers_lower) const;

  Pricer& pricer_;
  Target& target_;
  SearchNode& node_;
  std::vector<Plan>& columns_;
  std::optional<Plan>& best_;
  Quota& quota_;
  bool is_root_;
  /// The master's row i is (the total of row `rows_[i]` - `origins_[i]`) / `scales_[i]`.
  std::vector<int> rows_;
  int soft_rows_ = 0;
  Totals origins_;
  std::vector<double> scales_;
  MixProgramme master_;
  std::vector<int> members_;  ///< the master's columns, as indices of `columns_`
  Cut best_cut_;
  double lower_ = -HUGE_VAL;  ///< the bound that the best cut proves on the master's value
  bool is_ruled_out_ = false;
};

}  // namespace flowfront
