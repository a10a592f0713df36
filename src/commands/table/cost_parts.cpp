#include "commands/table/cost_parts.hpp"

#include "files/text/decimal.hpp"

namespace flowfront::io {

CostParts::CostParts(const Reduced& problem) : problem_(problem) {
  const Statement& statement = problem.statement();
  for (const Passage& passage : statement.passages) {
    if (std::ranges::all_of(passage.costs, [](Int cost) { return cost == 0; })) continue;
    for (int k = 0; k < count_of(passage.costs); ++k) {
      const Objective& solved = problem.network().objectives()[k];
      const int decimals = solved.decimals - statement.lot.decimals;
      const Decimal given{passage.costs[k], statement.network.objectives()[k].decimals};
      node_costs_[passage.node].push_back(
          rounded_units(solved.rounded ? without_noise(given) : given, decimals));
    }
  }
}

CostPart CostParts::of_node(int node, Wide amount) const {
  const auto found = node_costs_.find(node);
  CostPart part = found == node_costs_.end() ? CostPart(problem_.network().objective_count()) : found->second;
  for (Wide& cost : part) cost *= amount;
  return part;
}

// What passes a node with a demand is what enters it, and what passes any other is what leaves it.
CostPart CostParts::of_row(int row, Wide amount) const {
  const Network& stated = problem_.statement().network;
  const std::vector<int>& back_rows = problem_.map().back_rows;
  int arc = row;
  int from = stated.arc(row).tail;
  int to = stated.arc(row).head;
  if (const auto back = std::ranges::lower_bound(back_rows, row);
      amount < 0 && back != back_rows.end() && *back == row) {
    arc = stated.arc_count() + static_cast<int>(back - back_rows.begin());
    amount = -amount;
    std::swap(from, to);
  }
  const CostPart leaving = of_node(from, stated.supply(from) < 0 ? 0 : amount);
  const CostPart entering = of_node(to, stated.supply(to) < 0 ? amount : 0);
  CostPart part;
  for (int k = 0; k < stated.objective_count(); ++k)
    part.push_back(problem_.network().cost(arc, k) / problem_.statement().lot.units * amount - leaving[k] -
                   entering[k]);
  return part;
}

std::vector<Wide> CostParts::passing(const Flow& amounts) const {
  const Network& stated = problem_.statement().network;
  std::vector<Wide> entering(stated.node_count());
  std::vector<Wide> leaving(stated.node_count());
  for (const auto& [row, amount] : amounts) {
    const Arc& arc = stated.arc(row);
    leaving[amount > 0 ? arc.tail : arc.head] += magnitude(amount);
    entering[amount > 0 ? arc.head : arc.tail] += magnitude(amount);
  }
  for (std::size_t node = 0; node < entering.size(); ++node)
    entering[node] = std::max(entering[node], leaving[node]);
  return entering;
}

}  // namespace flowfront::io
