#include "files/statement/pricing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/problem.hpp"

namespace flowfront::io {
namespace {

std::vector<Point> minimising_weights(const Network& network) {
  std::vector<Point> weights;
  for (int k = 0; k < network.objective_count(); ++k) {
    weights.push_back(unit_weight(network.objective_count(), k));
    if (network.objectives()[k].maximize) weights[k][k] = -1;
  }
  return weights;
}

/// Throws `CostOverflow` where the solver would. Any other fault is left for the solver to report.
void try_ranges(const Network& network, const std::vector<Point>& weights) {
  try {
    const Problem problem(network, weights, {});
  } catch (const CostOverflow&) {
    throw;
  } catch (const Error&) {
    return;
  }
}

class Pricing {
 public:
  Pricing(const Statement& statement, const Layout& layout, const Stop& stop)
      : statement_(statement),
        stated_(statement.network),
        layout_(layout),
        stop_(stop),
        passage_costs_(statement.passages.empty() ? 0 : stated_.node_count()),
        kept_decimals_(stated_.objective_count()) {
    for (const Passage& passage : statement.passages) {
      if (!passage.costs.empty()) passage_costs_[passage.node] = passage.costs.data();
    }
    const int most = max_decimals - statement.lot.decimals;
    for (int k = 0; k < stated_.objective_count(); ++k) {
      if (stated_.objectives()[k].decimals > most) round_to(k, most);
    }
  }

  /// Returns false if the objective has no digit left to lose.
  bool round_further(const CostOverflow& overflow) {
    const int k = overflow.objective;
    if (!kept_decimals_[k]) {
      round_to(k, stated_.objectives()[k].decimals);
      return true;
    }
    if (kept_decimals_[k] == 0) return false;
    round_to(k, std::max(*kept_decimals_[k] - std::max(overflow.spare_digits, 1), 0));
    return true;
  }

  [[nodiscard]] Network network() const {
    Network network(count_of(layout_.supplies), stated_.objective_count());
    for (int node = 0; node < network.node_count(); ++node) network.set_supply(node, layout_.supplies[node]);
    for (int k = 0; k < network.objective_count(); ++k) {
      Objective objective = stated_.objectives()[k];
      for_each_cost(k, [&](Decimal given, Decimal kept) { objective.rounded |= kept != given; });
      objective.decimals = kept_decimals_[k].value_or(objective.decimals) + statement_.lot.decimals;
      network.set_objective(k, std::move(objective));
    }
    network.reserve_arcs(count_of(layout_.arcs));
    Point costs(network.objective_count());
    for (int arc = 0; arc < count_of(layout_.arcs); ++arc) {
      if (arc % 4096 == 0) stop_.check();
      for (int k = 0; k < count_of(costs); ++k) costs[k] = cost_per_lot(arc, k);
      network.add_arc(layout_.arcs[arc], costs);
    }
    return network;
  }

 private:
  /// Calls `visit(given, kept)` for each stated cost of an objective that is being rounded.
  template <class Visit>
  void for_each_cost(int k, Visit visit) const {
    if (!kept_decimals_[k]) return;
    const int decimals = stated_.objectives()[k].decimals;
    const auto take = [&](Int cost) { visit(rounded({cost, decimals}, decimals), kept(cost, k)); };
    for (int arc = 0; arc < stated_.arc_count(); ++arc) take(stated_.cost(arc, k));
    for (const WayBack& way : statement_.ways_back) take(way.costs.empty() ? 0 : way.costs[k]);
    for (const Passage& passage : statement_.passages) take(passage.costs.empty() ? 0 : passage.costs[k]);
  }

  void round_to(int k, int decimals) {
    kept_decimals_[k] = decimals;
    int needed = 0;
    for_each_cost(k, [&](Decimal, Decimal kept) { needed = std::max(needed, kept.decimals); });
    kept_decimals_[k] = needed;
  }

  [[nodiscard]] Decimal kept(Int cost, int k) const {
    return rounded(without_noise({cost, stated_.objectives()[k].decimals}), *kept_decimals_[k]);
  }

  [[nodiscard]] Wide units(Int cost, int k) const {
    if (!kept_decimals_[k]) return cost;
    const Decimal value = kept(cost, k);
    return value.units * power_of_ten(*kept_decimals_[k] - value.decimals);
  }

  /// What passes a node with a demand is what enters it. What passes any other is what leaves it.
  [[nodiscard]] Wide passage_cost(int node, bool enters, int k) const {
    if (passage_costs_.empty() || passage_costs_[node] == nullptr) return 0;
    return (stated_.supply(node) < 0) == enters ? units(passage_costs_[node][k], k) : 0;
  }

  [[nodiscard]] Wide cost_per_unit(int index, int k) const {
    const int rows = stated_.arc_count();
    if (index < rows) {
      const Arc& arc = stated_.arc(index);
      return units(stated_.cost(index, k), k) + passage_cost(arc.tail, false, k) +
             passage_cost(arc.head, true, k);
    }
    if (index - rows >= count_of(statement_.ways_back)) return 0;
    const WayBack& way = statement_.ways_back[index - rows];
    const Arc& arc = stated_.arc(way.arc);
    return units(way.costs.empty() ? stated_.cost(way.arc, k) : way.costs[k], k) +
           passage_cost(arc.head, false, k) + passage_cost(arc.tail, true, k);
  }

  [[nodiscard]] Int cost_per_lot(int arc, int k) const {
    const Wide cost = cost_per_unit(arc, k);
    if (magnitude(cost) > unlimited / statement_.lot.units) {
      throw CostOverflow(
          fmt::format("a cost of objective {} is too large: it must fit 64 bits for a whole lot",
                      in_quotes(stated_.objectives()[k].name)),
          k, 0);
    }
    return static_cast<Int>(cost) * statement_.lot.units;
  }

  const Statement& statement_;
  const Network& stated_;
  const Layout& layout_;
  const Stop& stop_;
  std::vector<const Int*> passage_costs_;          ///< per node, or empty
  std::vector<std::optional<int>> kept_decimals_;  ///< per objective, once it is rounded
};

}  // namespace

bool costs_fit(const Network& network) {
  const std::vector<Objective>& objectives = network.objectives();
  if (std::all_of(objectives.begin(), objectives.end(), [](const Objective& o) { return o.decimals == 0; })) {
    return true;
  }
  try {
    try_ranges(network, minimising_weights(network));
    return true;
  } catch (const CostOverflow&) {
    return false;
  }
}

Network priced(const Statement& statement, const Layout& layout, bool fit, const Stop& stop) {
  Pricing pricing(statement, layout, stop);
  std::vector<Point> weights = minimising_weights(statement.network);
  while (true) {
    try {
      Network network = pricing.network();
      if (fit) try_ranges(network, weights);
      return network;
    } catch (const CostOverflow& overflow) {
      if (pricing.round_further(overflow)) continue;
      // The solver refuses this objective if it is asked about it. The others must still fit.
      if (std::exchange(weights[overflow.objective][overflow.objective], 0) == 0) throw;
    }
  }
}

}  // namespace flowfront::io
