#include "solver/simplex/deep_start.hpp"

#include <cmath>

#include "model/max_flow.hpp"

namespace flowfront {
namespace {

/// Below this, even a quadratic solve takes a fraction of a second.
constexpr int least_deep_nodes = 8192;
/// A square grid is at most twice as deep as its side is long; this leaves room for maps.
constexpr double depth_over_side = 16;

/// The way in which supplies travel on an arc while they leave the hub's arcs for the network's own.
int onward_dart(const Problem& problem, int arc) {
  return arc < problem.real_arcs() ? forward_dart(arc) : backward_dart(arc);
}

std::optional<Amounts> amounts_that_empty_hub(const Problem& problem, const Stop& stop) {
  const Circulation& graph = problem.graph();
  const int sink = graph.nodes;
  MaxFlow flow(graph.nodes + 1, stop);
  std::vector<int> added;
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    const int dart = onward_dart(problem, arc);
    if (graph.from(dart) == graph.to(dart)) continue;
    flow.add_arc(graph.from(dart), graph.to(dart) == problem.hub() ? sink : graph.to(dart), graph.room[dart]);
    added.push_back(arc);
  }
  flow.send(problem.hub(), sink);
  Amounts amounts(graph.arcs());
  for (int index = 0; index < count_of(added); ++index) {
    const int arc = added[index];
    const int dart = onward_dart(problem, arc);
    const auto amount = static_cast<Int>(flow.amount(index));
    if (arc >= problem.real_arcs() && amount != graph.room[dart]) return std::nullopt;
    amounts[arc] = along(dart, amount);
  }
  return graph.is_feasible(amounts) ? std::optional(std::move(amounts)) : std::nullopt;
}

}  // namespace

bool is_deep(const Problem& problem) {
  const Circulation& graph = problem.graph();
  if (graph.nodes < least_deep_nodes) return false;
  const Incidence incidence(graph);
  std::vector<int> depth(graph.nodes, none);
  std::vector<int> queue{problem.hub()};
  depth[problem.hub()] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const int dart : incidence.leaving(queue[next])) {
      const bool leads_on = dart == onward_dart(problem, arc_of(dart)) && graph.room[dart] > 0;
      if (!leads_on || depth[graph.to(dart)] != none) continue;
      depth[graph.to(dart)] = depth[queue[next]] + 1;
      queue.push_back(graph.to(dart));
    }
  }
  return depth[queue.back()] > depth_over_side * std::sqrt(graph.nodes);
}

std::optional<Basis> basis_by_max_flow(const Problem& problem, const Stop& stop) {
  const std::optional<Amounts> amounts = amounts_that_empty_hub(problem, stop);
  if (!amounts) return std::nullopt;
  Basis basis(problem.graph(), std::vector<int>(problem.graph().nodes, none));
  for (int arc = 0; arc < count_of(*amounts); ++arc) basis.send(forward_dart(arc), (*amounts)[arc]);
  const auto is_between_bounds = [&](int dart) {
    return basis.room()[dart] > 0 && basis.room()[reverse(dart)] > 0;
  };

  Circulation residual = problem.graph();
  residual.room = basis.room();
  std::vector<int> up = SpanningForest(residual).up;
  for (int& dart : up) {
    if (dart != none && !is_between_bounds(dart)) dart = none;
  }
  basis.set_forest(up);
  // The sweep needs every arc outside the forest at a bound.
  for (int arc = 0; arc < problem.real_arcs(); ++arc) {
    if (!is_between_bounds(forward_dart(arc)) || basis.in_tree(forward_dart(arc))) continue;
    stop.check();
    const Pivot pivot = basis.plan(forward_dart(arc));
    basis.push(pivot, pivot.amount);
    if (pivot.cut != none) basis.exchange(pivot);
  }
  return basis;
}

}  // namespace flowfront
