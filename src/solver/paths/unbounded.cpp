#include "solver/paths/unbounded.hpp"

#include <fmt/format.h>

#include "solver/paths/potentials.hpp"
#include "solver/paths/proper_cycle.hpp"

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
  Circulation graph =
      SubgraphBuilder(problem.graph().nodes).build(problem.graph(), arcs, problem.graph().room);
  for (int arc = 0; arc < graph.arcs(); ++arc) graph.room[forward_dart(arc)] = 1;

  Potentials potentials(graph);
  std::vector<Int> costless = graph.room;
  for (int k = 0; k < graph.objectives; ++k) {
    if (const std::vector<int> cycle = potentials.compute(graph.room, k, stop); !cycle.empty()) {
      return describe(network, arcs, cycle) + ", and each round of it gives another point";
    }
    for (int dart = 0; dart < graph.darts(); dart += 2) {
      if (potentials.reduced(dart) != 0) costless[dart] = 0;
    }
  }
  if (std::vector<int> cycle; every_flow && ProperCycleFinder(graph).find(costless, cycle)) {
    return describe(network, arcs, cycle) + " and costs nothing, so there are infinitely many flows";
  }
  return std::nullopt;
}

}  // namespace flowfront
