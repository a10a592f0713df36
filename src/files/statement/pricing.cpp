#include "files/statement/pricing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "files/statement/cost_spread.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/network_copy.hpp"
#include "model/problem.hpp"

namespace flowfront::io {
namespace {

/// The solver's check takes the square of the number of objectives, so a wide table's are checked in batches.
/// A batch is far more than any front may have.
constexpr int objectives_per_batch = 64;

/// The network with only `count` of its objectives, from `first` on.
Network with_objectives(const Network& network, int first, int count) {
  Network part = changed_copy(network, count, [&](int index, Arc&, Point& costs) {
    for (int k = 0; k < count; ++k) costs[k] = network.cost(index, first + k);
  });
  for (int k = 0; k < count; ++k) part.set_objective(k, network.objectives()[first + k]);
  return part;
}

/// Where the solver would find the costs too large: at most once in each batch, and never in an objective
/// that is `exempt`. Any other fault is left for the solver to report.
std::vector<CostOverflow> overflows_of(const Network& network, const std::vector<bool>& exempt) {
  std::vector<CostOverflow> overflows;
  for (int first = 0; first < network.objective_count(); first += objectives_per_batch) {
    const int count = std::min(objectives_per_batch, network.objective_count() - first);
    std::vector<Point> weights(count, Point(count));
    for (int k = 0; k < count; ++k) {
      if (!exempt[first + k]) weights[k][k] = network.objectives()[first + k].maximize ? -1 : 1;
    }
    std::optional<Network> batch;
    if (count < network.objective_count()) batch = with_objectives(network, first, count);
    try {
      const Problem problem(batch ? *batch : network, weights, {});
    } catch (const CostOverflow& overflow) {
      overflows.emplace_back(overflow.what(), first + overflow.objective, overflow.spare_digits);
    } catch (const Error&) {
      continue;
    }
  }
  return overflows;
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

  void require_real_costs_kept() const {
    for (int k = 0; k < stated_.objective_count(); ++k) {
      CostSpread spread;
      for_each_cost(k, [&](Decimal given, Decimal kept) { spread.add(given, kept); });
      spread.require_real_costs_kept(stated_.objectives()[k].name);
    }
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
          fmt::format("a cost of objective {} is too large: it must fit 64 bits for a whole lot; {}",
                      in_quotes(stated_.objectives()[k].name), forbidden_advice),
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
  if (std::ranges::all_of(objectives, [](const Objective& o) { return o.decimals == 0; })) {
    return true;
  }
  return overflows_of(network, std::vector<bool>(objectives.size())).empty();
}

Network priced(const Statement& statement, const Layout& layout, bool fit, const Stop& stop) {
  Pricing pricing(statement, layout, stop);
  std::vector<bool> exempt(statement.network.objective_count());
  while (true) {
    std::vector<CostOverflow> overflows;
    try {
      Network network = pricing.network();
      if (fit) overflows = overflows_of(network, exempt);
      if (overflows.empty()) {
        pricing.require_real_costs_kept();
        return network;
      }
    } catch (const CostOverflow& overflow) {
      if (exempt[overflow.objective]) throw;
      overflows.push_back(overflow);
    }
    // The solver refuses an objective that rounding cannot help if it is asked about it. The others must
    // still fit.
    for (const CostOverflow& overflow : overflows)
      exempt[overflow.objective] = !pricing.round_further(overflow);
  }
}

}  // namespace flowfront::io
