#pragma once

#include "flowfront/solve.hpp"
#include "model/bytes.hpp"
#include "model/problem.hpp"

namespace flowfront {

enum class Question : std::uint8_t { points, flows, count, best_costs, exact_cost };

/// A limit in the solver's terms: the total of the terms is at most the bound.
struct SideLimit {
  std::string name{};
  SparseFlow terms{};  ///< per unit on each arc
  Int bound = 0;
  Int unit = 1;  ///< the user's total is this one times unit * 10^-decimals; negative for "at least"
  int decimals = 0;

  auto fields() { return std::tie(name, terms, bound, unit, decimals); }
};

/// All that decides an answer, besides the network. Workers get it, and checkpoints are tied to it.
struct Request {
  Question question = Question::points;
  Set set = Set::supported;
  Method method = Method::automatic;
  bool presolve = true;
  bool with_flows = false;
  /// The minimised objectives, each a multiple of one of the network's, or zero.
  std::vector<Point> weights{};
  /// The network's objectives that the answer shows. The i-th is the i-th minimised one, or its negative.
  std::vector<int> shown{};
  Int value = 0;  ///< how many costs, or which, in minimised terms
  Int spare_units = 0;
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

  /// These follow the network, and only if they ask for something, so that other jobs keep their
  /// fingerprints.
  auto selection_fields() { return std::tie(budgets, best, within); }
  auto later_fields() { return std::tie(kinds, limits, sum_weights, sum_decimals, plans, gap); }
  auto fields() {
    return std::tie(question, set, method, presolve, with_flows, weights, shown, value, spare_units, format);
  }

  [[nodiscard]] bool has_budget() const {
    return std::any_of(budgets.begin(), budgets.end(), [](Int budget) { return budget != unlimited; });
  }
  /// Whether the points are chosen one by one, so that a part of the answer is no part of another run's.
  [[nodiscard]] bool picks_plans() const {
    return !sum_weights.empty() || plans || gap || (within && !limits.empty());
  }
  /// How many of the minimised objectives, at their end, are limits. Only the search in rounds has those.
  [[nodiscard]] int limits_as_objectives() const { return picks_plans() ? 0 : count_of(limits); }
  [[nodiscard]] bool every_flow() const { return question == Question::flows || question == Question::count; }
  [[nodiscard]] bool needs_flows() const { return with_flows || question == Question::flows; }
  [[nodiscard]] bool counts_by_blocks() const {
    return question == Question::count && method == Method::automatic;
  }
  [[nodiscard]] Reach reach() const { return {every_flow(), spare_units, !presolve}; }
  /// Whether the answer's set has the points of this kind.
  [[nodiscard]] bool admits(Kind kind) const {
    return kind == Kind::extreme || (kind == Kind::supported && set != Set::extreme) ||
           set == Set::nondominated;
  }
  /// Writes a minimised cost in the user's objectives and signs.
  void show(std::span<const Int> cost, Point& shown_cost) const {
    shown_cost.resize(shown.size());
    for (std::size_t k = 0; k < shown.size(); ++k) shown_cost[k] = cost[k] * weights[k][shown[k]];
  }
};

}  // namespace flowfront
