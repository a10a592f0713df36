#include "solver/paths/unbounded.hpp"

#include <fmt/format.h>

#include "model/cycle_bound.hpp"
#include "solver/paths/proper_cycle.hpp"
#include "solver/simplex/optimum.hpp"

namespace flowfront {
namespace {

std::string describe(const Network& network, const std::vector<int>& arcs, const std::vector<int>& cycle) {
  constexpr int shown = 20;
  std::vector<int> leaving(network.node_count(), none);
  for (const int dart : cycle) leaving[network.arc(arcs[arc_of(dart)]).tail] = arcs[arc_of(dart)];
  int node = network.arc(arcs[arc_of(cycle.front())]).tail;
  std::string nodes = network.node_name(node);
  std::string numbers;
  for (int i = 0; i < std::min(shown, count_of(cycle)); ++i) {
    numbers += fmt::format("{}{}", i ? ", " : "", network.arc_number(leaving[node]));
    node = network.arc(leaving[node]).head;
    nodes += " -> " + network.node_name(node);
  }
  const char* more = count_of(cycle) > shown ? " ..." : "";
  return fmt::format("the cycle {}{} (arcs {}{}) has no capacity limit", nodes, more, numbers, more);
}

}  // namespace

std::optional<std::string> find_endless_cycle(const Problem& problem, bool every_flow, const Stop& stop) {
  const Network& network = problem.network();
  std::vector<int> arcs;
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    if (network.arc(arc).capacity == unlimited) arcs.push_back(arc);
  }
  if (arcs.empty()) return std::nullopt;
  Circulation graph = with_unit_room(problem.graph(), arcs);
  std::vector<int> cycle = lowering_cycle(graph, stop);
  if (!cycle.empty()) return describe(network, arcs, cycle) + ", and each round of it gives another point";
  if (every_flow && ProperCycleFinder(graph).find(graph.room, cycle)) {
    return describe(network, arcs, cycle) + " and costs nothing, so there are infinitely many flows";
  }
  return std::nullopt;
}

void refuse_if_unbounded(const Problem& problem, bool every_flow, const Stop& stop) {
  const auto cycle = find_endless_cycle(problem, every_flow, stop);
  if (!cycle) return;
  // A network without any flow is infeasible instead.
  feasible_basis(problem, Point(problem.objectives()), stop);
  throw Error(Error::Cause::unbounded, "unbounded: " + *cycle);
}

}  // namespace flowfront
