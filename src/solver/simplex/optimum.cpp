#include "solver/simplex/optimum.hpp"

#include <fmt/format.h>

#include "flowfront/error.hpp"
#include "model/dijkstra.hpp"
#include "model/messages.hpp"
#include "solver/simplex/cost_scaling.hpp"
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

/// How many children the ends of a random arc have in a random spanning tree. They move along with them.
double usual_children(const Problem& problem) {
  const Circulation& graph = problem.graph();
  std::vector<double> degrees(graph.nodes);
  for (int dart = 0; dart < forward_dart(problem.real_arcs()); ++dart) ++degrees[graph.from(dart)];
  const double darts = graph.darts() + 1;
  return std::inner_product(degrees.begin(), degrees.end(), degrees.begin(), 0.) / darts * graph.nodes /
         darts;
}

// With little supply, most nodes will carry no flow; hanging those
// on their shortest paths to a demand spares the degenerate pivots that would place them one by one.
// With much supply, such deep trees only make each pivot dearer.
Basis starting_basis(const Problem& problem, const std::vector<Int>& length, const Stop& stop) {
  const Circulation& graph = problem.graph();
  std::vector<int> up = terminals_on_hub(problem);
  Dijkstra search(graph.nodes);
  Int supply = 0;
  for (int arc = problem.real_arcs(); arc < graph.arcs(); ++arc) {
    const bool demand = graph.from(forward_dart(arc)) == problem.hub();
    const int dart = demand ? backward_dart(arc) : forward_dart(arc);
    if (demand) {
      search.offer(graph.from(dart), 0);
      supply += graph.room[dart];
    } else {
      search.bar(graph.from(dart));
    }
  }
  if (supply > graph.nodes / 4) return {graph, up};
  const Incidence incidence(graph);
  for (int node = 0, steps = 1; (node = search.take_nearest()) != none; ++steps) {
    if (steps % 4096 == 0) stop.check();
    for (const int out : incidence.leaving(node)) {
      const int dart = reverse(out);
      if (arc_of(dart) >= problem.real_arcs() || graph.room[dart] == 0) continue;
      if (search.offer(graph.from(dart), search.distance(node) + std::max<Int>(length[arc_of(dart)], 0)))
        up[graph.from(dart)] = dart;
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
  std::ranges::sort(cut);
  const std::string names =
      first_few(cut.size(), 20, [&](std::size_t at) { return network.node_name(cut[at]); });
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

// The simplex takes a few pivots for each node, and cost scaling scans each arc some dozen times. So the
// simplex gives way once its pivots move too many nodes.
Basis basis_from_afar(const Problem& problem, const std::vector<Int>& cost, const Stop& stop) {
  constexpr Int moves_per_arc = 40;
  constexpr Int spare_moves_per_arc = 4;
  const Int arcs = problem.graph().arcs();
  const double children = usual_children(problem);
  NetworkSimplex<Int> simplex;
  const auto ends_within = [&](Int per_arc, Basis& basis) {
    const Int per_pivot = per_arc * (arcs / problem.graph().nodes + 1);
    if (children > static_cast<double>(per_pivot)) return false;
    simplex.limit_moves(per_pivot, spare_moves_per_arc * arcs);
    simplex.minimise(
        basis, movable_arcs(basis), [&](int arc) { return cost[arc]; }, stop);
    return !simplex.has_given_up();
  };
  std::optional<Basis> basis;
  if (!is_large_with_few_terminals(problem)) basis = starting_basis(problem, cost, stop);
  if (basis && ends_within(moves_per_arc, *basis)) return std::move(*basis);
  if (std::optional<Basis> scaled = basis_by_cost_scaling(problem, cost, stop)) {
    basis = std::move(scaled);
    close_hub(problem, *basis);
  } else if (!basis) {
    basis = starting_basis(problem, cost, stop);  // There is no flow, and the simplex finds the cut.
  }
  ends_within(problem.graph().nodes, *basis);
  return std::move(*basis);
}

}  // namespace

bool is_large_with_few_terminals(const Problem& problem) {
  const int nodes = problem.graph().nodes;
  const int terminals = problem.graph().arcs() - problem.real_arcs();
  // Roads and grids have few arcs per node, and long paths on which cost scaling is slow.
  return nodes > 4000 && terminals < nodes / 64 && problem.real_arcs() / 5 > nodes;
}

void minimise_in_order(Basis& basis, const std::vector<Point>& weights, const Stop& stop) {
  WeightedSimplex(basis.graph()).minimise_in_order(basis, movable_arcs(basis), weights, stop);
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
  Basis basis = basis_from_afar(problem, cost, stop);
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
