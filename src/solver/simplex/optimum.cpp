#include "solver/simplex/optimum.hpp"

#include <fmt/format.h>

#include <queue>

#include "flowfront/error.hpp"
#include "solver/simplex/core.hpp"
#include "solver/simplex/deep_start.hpp"
#include "solver/simplex/weighted_simplex.hpp"

namespace flowfront {
namespace {

std::vector<int> terminals_on_hub(const Problem& problem) {
  const Circulation& graph = problem.graph();
  std::vector<int> up(graph.nodes, none);
  for (int dart = forward_dart(problem.real_arcs()); dart < graph.darts(); ++dart) {
    if (graph.to(dart) == problem.hub()) up[graph.from(dart)] = dart;
  }
  return up;
}

bool uses_hub(const Problem& problem, const Basis& basis) {
  for (int arc = problem.real_arcs(); arc < problem.graph().arcs(); ++arc) {
    if (basis.room()[backward_dart(arc)] > 0) return true;
  }
  return false;
}

// With little supply, most nodes will carry no flow; hanging those
// on their shortest paths to a demand spares the degenerate pivots that would place them one by one.
// With much supply, such deep trees only make each pivot dearer.
Basis starting_basis(const Problem& problem, const std::vector<Int>& length, const Stop& stop) {
  const Circulation& graph = problem.graph();
  std::vector<int> up = terminals_on_hub(problem);
  std::vector<Int> distance(graph.nodes, unlimited);
  using Entry = std::pair<Int, int>;
  const auto further = [](const Entry& a, const Entry& b) { return a.first > b.first; };
  std::priority_queue<Entry, std::vector<Entry>, decltype(further)> queue;
  Int supply = 0;
  for (int arc = problem.real_arcs(); arc < graph.arcs(); ++arc) {
    const bool demand = graph.from(forward_dart(arc)) == problem.hub();
    const int dart = demand ? backward_dart(arc) : forward_dart(arc);
    distance[graph.from(dart)] = 0;
    if (demand) {
      queue.emplace(0, graph.from(dart));
      supply += graph.room[dart];
    }
  }
  if (supply > graph.nodes / 4) {
    std::optional<Basis> filled = is_deep(problem) ? basis_by_max_flow(problem, stop) : std::nullopt;
    return filled ? std::move(*filled) : Basis(graph, up);
  }
  const Incidence incidence(graph);
  for (int steps = 1; !queue.empty(); ++steps) {
    const auto [reached, node] = queue.top();
    queue.pop();
    if (steps % 4096 == 0) stop.check();
    if (reached > distance[node]) continue;
    for (const int out : incidence.leaving(node)) {
      const int dart = reverse(out);
      if (arc_of(dart) >= problem.real_arcs() || graph.room[dart] == 0) continue;
      const Int through = reached + std::max<Int>(length[arc_of(dart)], 0);
      if (through >= distance[graph.from(dart)]) continue;
      distance[graph.from(dart)] = through;
      up[graph.from(dart)] = dart;
      queue.emplace(through, graph.from(dart));
    }
  }
  return {graph, up};
}

// The nodes that the stranded supply can still reach form a cut whose arcs are all full.
[[noreturn]] void report_cut(const Problem& problem, const Basis& basis) {
  const Circulation& graph = problem.graph();
  const Network& network = problem.network();
  std::vector<char> inside(graph.nodes);
  std::vector<int> cut;
  for (int arc = problem.real_arcs(); arc < graph.arcs(); ++arc) {
    const int node = graph.from(forward_dart(arc));
    if (node == problem.hub() || basis.room()[backward_dart(arc)] == 0) continue;
    inside[node] = 1;
    cut.push_back(node);
  }
  const Incidence incidence(graph);
  for (std::size_t next = 0; next < cut.size(); ++next) {
    for (const int dart : incidence.leaving(cut[next])) {
      if (arc_of(dart) >= problem.real_arcs() || basis.room()[dart] == 0 || inside[graph.to(dart)]) continue;
      inside[graph.to(dart)] = 1;
      cut.push_back(graph.to(dart));
    }
  }
  Wide supply = 0;
  Wide capacity = 0;
  for (const int node : cut) supply += network.supply(node);
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    if (inside[arc.tail] && !inside[arc.head]) capacity += arc.capacity;
    if (!inside[arc.tail] && inside[arc.head]) capacity -= arc.lower;
  }
  std::sort(cut.begin(), cut.end());
  constexpr int shown = 20;
  std::string names;
  for (int i = 0; i < std::min(shown, count_of(cut)); ++i)
    names += (i ? ", " : "") + network.node_name(cut[i]);
  if (count_of(cut) > shown) names += fmt::format(" and {} more", count_of(cut) - shown);
  throw Error(Error::Cause::infeasible,
              fmt::format("infeasible: the nodes {{{}}} have a net supply of {}, but the arcs across "
                          "that cut carry a net outflow of at most {}",
                          names, supply, capacity));
}

void close_hub(const Problem& problem, Basis& basis) {
  for (int dart = forward_dart(problem.real_arcs()); dart < problem.graph().darts(); ++dart) {
    basis.set_room(dart, 0);
  }
}

}  // namespace

void minimise_in_order(Basis& basis, const std::vector<Point>& weights, const Stop& stop) {
  std::vector<int> arcs = movable_arcs(basis);
  WeightedSimplex simplex(basis.graph());
  for (const Point& stage : weights) {
    simplex.minimise(basis, arcs, stage, stop);
    simplex.keep_optimal(arcs);
  }
}

Basis feasible_basis(const Problem& problem, const Point& guide, const Stop& stop) {
  const Circulation& graph = problem.graph();
  Wide longest = 0;
  for (int k = 0; k < graph.objectives; ++k) longest += Wide{guide[k]} * problem.path_bound(k);
  // The guide only saves pivots, so one that might overflow is dropped.
  const bool guided = longest <= Problem::max_path;
  std::vector<Int> cost(graph.arcs(), (guided ? static_cast<Int>(longest) : 0) + 1);
  for (int arc = 0; arc < problem.real_arcs(); ++arc) {
    cost[arc] = guided ? static_cast<Int>(dot(guide, graph.costs_of(arc))) : 0;
  }
  std::optional<Basis> of_core;
  if (may_have_core(problem)) of_core = solve_on_core(problem, cost, terminals_on_hub(problem), stop);
  Basis basis = of_core ? std::move(*of_core) : starting_basis(problem, cost, stop);
  if (!of_core || uses_hub(problem, basis)) {
    NetworkSimplex<Int>().minimise(
        basis, movable_arcs(basis), [&](int arc) { return cost[arc]; }, stop);
  }
  if (uses_hub(problem, basis)) report_cut(problem, basis);
  close_hub(problem, basis);
  std::vector<int> up = basis.up_darts();
  for (int& dart : up) {
    if (dart >= forward_dart(problem.real_arcs())) dart = none;
  }
  basis.set_forest(up);
  return basis;
}

Basis StoredBasis::restore(const Problem& problem) const {
  Basis basis(problem.graph(), up);
  for (const ArcAmount& entry : flow) basis.send(forward_dart(entry.arc), entry.amount);
  close_hub(problem, basis);
  return basis;
}

}  // namespace flowfront
