// The Lagrangian relaxation of one node of the branch and bound for a plan (Geoffrion, 1974). A linear
// programme in floating point proposes prices for the rows, and a flow with fractions. The network simplex
// finds the cheapest flow under those prices, whose cost proves a cut. The programme's flow is rounded to a
// whole one. If that breaks a limit, the programme keeps a *safety margin* from it, and is rounded again.
//
// Floating point decides nothing: only cuts close a node, and only exact totals admit a plan. This class has
// all that is exact. `ColumnGeneration` and `CompactRelaxation` each add a programme.
#pragma once

#include "solver/plans/pricer.hpp"
#include "solver/plans/target.hpp"

namespace flowfront {

/// The flows within some bounds, which are still to be searched.
struct SearchNode {
  std::vector<BoundChange> bound_changes{};
  Totals corner{};         ///< bounds on the objectives besides the target's, or empty
  Wide bound = -no_bound;  ///< none of its flows has less in the minimised row
  Totals prices{};         ///< to start from, or empty
  Int solves = 0;          ///< the weighted solves at this node so far
  double penalty = 0;      ///< the programme's penalty at the root, which its nodes start from

  [[nodiscard]] bool is_root() const { return bound_changes.empty() && corner.empty(); }
};

/// What the nodes of one slice share. Their relaxations change all of it.
struct SliceState {
  Pricer& pricer;  ///< with the bounds of the present node
  Target& target;
  std::optional<Plan>& best;  ///< of the plans that were accepted
  Quota& quota;
};

/// A flow with fractions: the first flow, plus these shares of each flow's difference from it.
struct Mix {
  std::vector<const SparseFlow*> flows{};
  std::vector<Int> shares{};      ///< as `round_mix` takes them
  std::vector<double> entries{};  ///< its value in each row of the programme
};

class Relaxation {
 public:
  enum class Ending : std::uint8_t {
    closed,  ///< the node has no sought flow, or a search for a deep plan has found one
    paused,
    open,      ///< the linear programme cannot tell
    too_slow,  ///< column generation leaves the node to the compact programme
  };

  virtual ~Relaxation() = default;

  /// Pauses once the quota is spent, but only at the root.
  virtual Ending solve() = 0;
  /// After `Ending::open`: the children of the node, the likeliest last. None if it is closed after all.
  virtual std::vector<SearchNode> branch() = 0;
  [[nodiscard]] const Cut& best_cut() const { return best_cut_; }

 protected:
  /// Keeps the node, and what the state refers to, by reference.
  Relaxation(const SliceState& slice, SearchNode& node);

  /// Each returns the cheapest flow under the prices, and takes the cut that it proves. The first takes one
  /// price per row of the programme.
  Plan price(const std::vector<double>& prices);
  Plan price_exactly(Totals prices);
  /// Makes the plan the best one, if it is accepted and better.
  void offer(const Plan& plan);

  [[nodiscard]] bool is_closed() const { return is_ruled_out_ || target_.rules_out(node_.bound); }
  [[nodiscard]] bool has_deep_plan() const { return best_ && target_.seeks_deep_plan(); }
  /// A total as the programme sees it. `place` is the row's position in `rows_`.
  [[nodiscard]] double entry(int place, Wide total) const {
    return to_double(total - origins_[place]) / scales_[place];
  }

  /// How often to round. The root's plan often ends the search, and other nodes are many.
  [[nodiscard]] int roundings() const { return node_.is_root() ? 16 : 2; }
  [[nodiscard]] SparseFlow rounded(const Mix& mix) const;
  /// Widens the margins, in the programme's units, of the hard rows that the plan breaks. Returns whether it
  /// has.
  bool widen(std::vector<double>& margins, const Plan& plan) const;

  /// The flows with at most so much on the arc, and the others.
  [[nodiscard]] std::vector<SearchNode> split(int arc, Int most_of_lower_half, bool prefers_lower) const;
  /// For a node of which floating point has nothing more to say.
  std::vector<SearchNode> branch_by_reduced_costs();

  Pricer& pricer_;
  Target& target_;
  std::optional<Plan>& best_;
  Quota& quota_;
  SearchNode& node_;
  /// The programme's row i is (the total of row `rows_[i]` - `origins_[i]`) / `scales_[i]`. It minimises the
  /// greatest of the *soft* rows, which come first, and keeps the *hard* ones at most 0.
  std::vector<int> rows_;
  int soft_rows_ = 0;
  Totals origins_;
  std::vector<double> scales_;
  double lower_ = -HUGE_VAL;  ///< the bound that the best cut proves on the programme's value

 private:
  void take_cut(Cut cut);
  [[nodiscard]] double depth_of(const Plan& plan) const;

  Cut best_cut_;
  bool is_ruled_out_ = false;
};

}  // namespace flowfront
