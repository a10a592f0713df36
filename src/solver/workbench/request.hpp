#pragma once

#include "flowfront/solve.hpp"
#include "model/bytes.hpp"
#include "model/problem.hpp"

namespace flowfront {

/// What the answer consists of.
enum class Question : std::uint8_t { points, flows, count, best_costs, exact_cost };

/// How the points of an answer are chosen. Each combination of the options is one of these, and has one
/// recipe. Their order counts: those from `short_list` on pick plans. A choice carries no numbers. Those stay
/// in `Request::plans`, `gap` and the like, because a checkpoint's fingerprint is made of those fields.
enum class Choice : std::uint8_t {
  all,         ///< the whole set within the budgets and limits
  best,        ///< the exact best point in one objective
  cover,       ///< points within a percentage of the set
  short_list,  ///< a number of points from such covers
  one_plan,    ///< the least weighted sum, or the best point to within a gap
  spread,      ///< a number of plans or a percentage, under limits or with a gap
};

/// A limit in the solver's terms: the total of the terms is at most the bound.
struct SideLimit {
  std::string name{};
  SparseFlow terms{};  ///< per unit on each arc
  Int bound = 0;
  Int unit = 1;  ///< the user's total is this one times unit * 10^-decimals; negative for "at least"
  int decimals = 0;
};

/// All that decides an answer, besides the network. Workers get it, and checkpoints are tied to it.
struct Request {
  Question question = Question::points;
  Set set = Set::supported;
  Method method = Method::automatic;
  bool presolve = true;
  bool with_flows = false;
  /// The minimised objectives, as factors of the network's: each is one of those, its negative, or zero.
  std::vector<Point> minimised{};
  /// The network's objectives that the answer shows. The i-th is the i-th minimised one, or its negative.
  std::vector<int> shown{};
  Int value = 0;         ///< how many costs, or which, in minimised terms
  Int spare_units = 0;   ///< that may go around cycles which only add cost
  std::string format{};  ///< of streamed flows
  Point budgets{};       ///< per minimised objective; `unlimited` where there is none
  std::optional<int> best{};
  std::optional<double> within{};
  bool kinds = true;
  std::vector<SideLimit> limits{};
  /// Of the minimised objectives, if their sum is asked for. It counts multiples of 10^-sum_decimals.
  Point sum_weights{};
  int sum_decimals = 0;
  std::optional<int> plans{};
  std::optional<double> gap{};
  Choice choice = Choice::all;  ///< follows from the fields above, so it is not stored
  bool streams_points = false;  ///< only on one rank and without a checkpoint, so it is not stored either

  // A workbench has its request in terms of its problem's normal form, and only then are these filled in.
  /// Per objective that is shown, with the user's sign.
  std::vector<Scale> scales{};
  Scale sum_scale{};
  std::optional<int> shown_best{};  ///< `best` as it was asked
  /// The flows of the extreme set are searched like the supported ones, with each vertex as a face.
  bool takes_vertices_as_faces = false;

  /// A job's description ends with these only if they ask for something, so that the checkpoints of releases
  /// without them still match.
  auto selection_fields() { return std::tie(budgets, best, within); }
  auto later_fields() { return std::tie(kinds, limits, sum_weights, sum_decimals, plans, gap); }
  auto fields() {
    return std::tie(question, set, method, presolve, with_flows, minimised, shown, value, spare_units,
                    format);
  }

  [[nodiscard]] bool has_budget() const {
    return std::any_of(budgets.begin(), budgets.end(), [](Int budget) { return budget != unlimited; });
  }
  /// Whether the points are chosen one by one, so that a part of the answer is no part of another run's.
  [[nodiscard]] bool picks_plans() const { return choice >= Choice::short_list; }
  /// How many of the minimised objectives, at their end, are limits. Only the search in rounds has those.
  [[nodiscard]] int limits_as_objectives() const { return picks_plans() ? 0 : count_of(limits); }
  [[nodiscard]] bool every_flow() const { return question == Question::flows || question == Question::count; }
  /// Whether the points of the set are found first, and their flows then.
  [[nodiscard]] bool lists_flows_after_points() const {
    return every_flow() && (set == Set::nondominated || set == Set::weakly_supported);
  }
  [[nodiscard]] bool needs_flows() const { return with_flows || question == Question::flows; }
  [[nodiscard]] bool counts_by_blocks() const {
    return question == Question::count && method == Method::automatic;
  }
  [[nodiscard]] Problem problem_on(const Network& network) const {
    return {network, minimised, {every_flow(), spare_units, !presolve}};
  }
  /// Whether the answer's set has the points of this kind.
  [[nodiscard]] bool admits(Kind kind) const {
    return kind == Kind::extreme || (kind == Kind::supported && set != Set::extreme) ||
           (kind == Kind::weakly_supported && set == Set::weakly_supported) || set == Set::nondominated;
  }
  /// -1 for a shown objective that is maximised, and 1 for another.
  [[nodiscard]] Int sign_of(int k) const { return minimised[k][shown[k]]; }
  /// How many of the problem's objectives stand for those that are shown.
  [[nodiscard]] int own_objectives() const { return std::ranges::max(scales, {}, &Scale::source).source + 1; }
  /// The first objective that is shown for one of the problem's.
  [[nodiscard]] int first_shown(int objective) const;
  /// Writes a cost of the problem in the user's objectives, units and signs.
  void show(std::span<const Int> cost, Point& shown_cost) const {
    shown_cost.resize(scales.size());
    for (std::size_t k = 0; k < scales.size(); ++k)
      shown_cost[k] = static_cast<Int>(scales[k].given(cost[scales[k].source]));
  }
  /// The inverse of `show`.
  [[nodiscard]] Point cost_of(std::span<const Int> shown_cost) const;
  [[nodiscard]] Kind shown_kind(Kind kind) const;
};

/// How far a workbench brings its problem into the normal form.
enum class Form : std::uint8_t { as_given, normal };

/// Brings the problem into that form, if the request allows it, and returns the request in its terms.
Request normalise(Problem& problem, Request request, Form form);

}  // namespace flowfront
