#include "solve/weights/network_optima.hpp"

namespace flowfront {
namespace {

std::vector<Point> minimising_signs(const Network& network) {
  std::vector<Point> signs(network.objective_count());
  for (int k = 0; k < count_of(signs); ++k)
    signs[k] = minimised_point(unit_weight(count_of(signs), k), network.objectives());
  return signs;
}

}  // namespace

Point minimised_point(std::span<const Int> cost, const std::vector<Objective>& objectives) {
  Point point = to_point(cost);
  for (std::size_t k = 0; k < point.size(); ++k) point[k] *= objectives[k].maximize ? -1 : 1;
  return point;
}

NetworkOptima::NetworkOptima(const Network& network) : problem_(network, minimising_signs(network), {}) {}

Point NetworkOptima::least_optimum(const std::vector<BigInt>& weights) {
  const Stop never;
  optimiser_.minimise(weights, never);
  optimiser_.break_ties(never);
  return optimiser_.cost();
}

// The other optima differ from this one by a circulation on the tied arcs.
std::optional<Flow> NetworkOptima::flow_on_face(const std::vector<BigInt>& weights, const Point& point,
                                                const RunOptions& run) {
  optimiser_.minimise(weights, Stop(run.stop, Stop::never));
  Amounts amounts = optimiser_.basis().flow();
  const Point wanted = relative_to(point, optimiser_.cost());
  if (wanted == Point(point.size())) return problem_.exporter()(to_sparse(amounts));

  const Circulation& graph = problem_.graph();
  std::vector<int> arcs = optimiser_.tied_arcs();
  std::erase_if(arcs, [&](int arc) { return arc >= problem_.real_arcs(); });
  Network changes(graph.nodes, graph.objectives);
  for (const int arc : arcs) {
    const int dart = forward_dart(arc);
    changes.add_arc({graph.from(dart), graph.to(dart), -amounts[arc], graph.room[dart] - amounts[arc]},
                    graph.costs_of(arc));
  }
  SolveOptions options{
      .set = Set::nondominated, .with_flows = true, .run = run, .selection = {.best = 0}, .kinds = false};
  for (int k = 0; k < graph.objectives; ++k) options.selection.budgets.push_back({k, wanted[k]});
  const Front best = solve(changes, options);
  if (!best.complete()) throw Interrupted();
  if (best.size() == 0 || !std::ranges::equal(best.cost(0), wanted)) return std::nullopt;
  for (const auto& [index, amount] : best.flow(0)) amounts[arcs[index]] += amount;
  return problem_.exporter()(to_sparse(amounts));
}

}  // namespace flowfront
