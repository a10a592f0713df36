#include "model/cycle_bound.hpp"

#include <algorithm>

#include "model/components.hpp"
#include "model/potentials.hpp"

namespace flowfront {
namespace {

/// Those of the arcs that lie on a cycle of darts with room. `part` holds the arcs in this order.
std::vector<int> arcs_on_cycles(const Circulation& part, const std::vector<int>& arcs) {
  const std::vector<int> component = strong_components(part, Incidence(part), part.room);
  std::vector<int> kept;
  for (int dart = 0; dart < part.darts(); dart += 2) {
    if (part.room[dart] > 0 && component[part.from(dart)] == component[part.to(dart)])
      kept.push_back(arcs[arc_of(dart)]);
  }
  return kept;
}

bool holds_useful_cycle(const Circulation& graph, const std::vector<int>& arcs, bool every_flow) {
  Circulation part = with_unit_room(graph, arcs);
  return !lowering_cycle(part, Stop()).empty() || (every_flow && !arcs_on_cycles(part, arcs).empty());
}

}  // namespace

Circulation with_unit_room(const Circulation& graph, const std::vector<int>& arcs) {
  Circulation part = SubgraphBuilder(graph.nodes).build(graph, arcs, graph.room);
  for (int dart = 0; dart < part.darts(); ++dart)
    part.room[dart] = dart == forward_dart(arc_of(dart)) ? 1 : 0;
  return part;
}

std::vector<int> lowering_cycle(Circulation& graph, const Stop& stop) {
  Potentials potentials(graph);
  std::vector<Int> costless = graph.room;
  for (int k = 0; k < graph.objectives; ++k) {
    if (std::vector<int> cycle = potentials.compute(graph.room, k, stop); !cycle.empty()) return cycle;
    for (int dart = 0; dart < graph.darts(); ++dart) {
      if (!potentials.is_tight(dart)) costless[dart] = 0;
    }
  }
  graph.room = std::move(costless);
  return {};
}

CycleBound bound_cycles(const Network& network, const Circulation& graph, bool every_flow) {
  const auto width = [&](int arc) { return Wide{network.arc(arc).capacity} - network.arc(arc).lower; };
  const auto is_finite = [&](int arc) { return network.arc(arc).capacity != unlimited; };
  CycleBound bound;
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    if (width(arc) > 0) bound.arcs.push_back(arc);
  }
  bound.arcs = arcs_on_cycles(with_unit_room(graph, bound.arcs), bound.arcs);

  std::vector<int> by_width = bound.arcs;
  const auto finite_end = std::stable_partition(by_width.begin(), by_width.end(), is_finite);
  std::stable_sort(by_width.begin(), finite_end, [&](int a, int b) { return width(a) < width(b); });
  // If the unlimited arcs alone hold such a cycle, the problem is unbounded and any bound will do.
  auto low = by_width.begin();
  auto high = finite_end;
  while (low < high) {
    const auto middle = low + (high - low) / 2;
    if (holds_useful_cycle(graph, {middle, by_width.end()}, every_flow)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  for (auto arc = by_width.begin(); arc != high; ++arc) bound.amount += width(*arc);
  return bound;
}

}  // namespace flowfront
