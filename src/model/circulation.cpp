#include "model/circulation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <numeric>

namespace flowfront {

void Circulation::add_arc(int tail, int head, Int forward_room, Int backward_room,
                          std::span<const Int> arc_costs) {
  ends.push_back(tail);
  ends.push_back(head);
  room.push_back(forward_room);
  room.push_back(backward_room);
  for (const Int value : arc_costs) costs.push_back(value);
}

Point Circulation::cost_of(const Amounts& amounts) const {
  Point point(objectives);
  // A branch cannot foresee which arcs carry flow, so those of each piece are picked out first.
  constexpr int piece = 256;
  std::array<int, piece> used{};
  for (int first = 0; first < arcs(); first += piece) {
    int count = 0;
    for (int arc = first, end = std::min(first + piece, arcs()); arc < end; ++arc) {
      used[count] = arc;
      count += amounts[arc] != 0 ? 1 : 0;
    }
    for (int k = 0; k < objectives; ++k) {
      auto total = static_cast<std::uint64_t>(point[k]);  // unsigned, since only the whole is known to fit
      for (const int arc : std::span(used).first(count))
        total += static_cast<std::uint64_t>(amounts[arc]) * cost(arc, k);
      point[k] = static_cast<Int>(total);
    }
  }
  return point;
}

bool Circulation::is_feasible(const Amounts& amounts) const {
  std::vector<Wide> outflow(nodes);
  for (int dart = 0; dart < darts(); ++dart) {
    const Int amount = along(dart, amounts[arc_of(dart)]);
    if (amount > room[dart]) return false;
    outflow[from(dart)] += amount;
  }
  return std::ranges::all_of(outflow, [](Wide sum) { return sum == 0; });
}

Circulation Circulation::with_objectives(const std::vector<Point>& weights) const {
  Circulation result{nodes, count_of(weights), ends, room, {}};
  result.costs.reserve(weights.size() * arcs());
  for (int arc = 0; arc < arcs(); ++arc) {
    for (const Point& weight : weights) result.costs.push_back(static_cast<Int>(dot(weight, costs_of(arc))));
  }
  return result;
}

Wide Circulation::path_bound(int objective) const {
  Wide sum = 0;
  Wide largest = 0;
  for (int arc = 0; arc < arcs(); ++arc) {
    const Wide size = magnitude(Wide{cost(arc, objective)});
    sum += size;
    largest = std::max(largest, size);
  }
  return std::min(sum, largest * nodes);
}

Wide Circulation::cost_ceiling(int objective) const {
  Wide ceiling = 0;
  for (int dart = 0; dart < darts(); ++dart) {
    ceiling += Wide{std::max<Int>(dart_cost(dart, objective), 0)} * room[dart];
  }
  return ceiling;
}

Circulation Circulation::open_arcs_below(int end) const {
  Circulation open{nodes, objectives};
  for (int arc = 0; arc < end; ++arc) {
    const int dart = forward_dart(arc);
    if (!is_closed(arc)) open.add_arc(from(dart), to(dart), room[dart], room[reverse(dart)], costs_of(arc));
  }
  return open;
}

// The cost of a cycle grows with the root of its length, for which the depth of its tail stands.
std::vector<int> Circulation::cost_bits() const {
  const Forest forest = spanning_forest(*this);
  std::vector<int> bits(objectives);
  for (int k = 0; k < objectives; ++k) {
    const std::vector<Int> potential = forest.potentials(*this, k);
    std::vector<double> sizes;
    for (int dart = 0; dart < darts(); dart += 2) {
      const Int cycle_cost = dart_cost(dart, k) + potential[from(dart)] - potential[to(dart)];
      if (cycle_cost != 0)
        sizes.push_back(std::abs(static_cast<double>(cycle_cost)) /
                        std::sqrt(std::max(1, forest.depth[from(dart)] / 2)));
    }
    if (sizes.empty()) continue;
    const auto median = sizes.begin() + std::ssize(sizes) / 2;
    std::ranges::nth_element(sizes, median);
    bits[k] = std::ilogb(1 + *median);
  }
  return bits;
}

Circulation SubgraphBuilder::build(const Circulation& graph, std::span<const int> arcs,
                                   std::span<const Int> room) {
  Circulation part{.objectives = graph.objectives};
  part.ends.resize(2 * arcs.size());
  part.room.resize(2 * arcs.size());
  part.costs.resize(graph.objectives * arcs.size());
  int dart = 0;
  auto cost = part.costs.begin();
  for (const int arc : arcs) {
    for (const int source : {forward_dart(arc), backward_dart(arc)}) {
      int& node = local_[graph.from(source)];
      if (node == none) node = part.nodes++;
      part.ends[dart] = node;
      part.room[dart++] = room[source];
    }
    for (const Int each : graph.costs_of(arc)) *cost++ = each;
  }
  for (const int arc : arcs)
    local_[graph.from(forward_dart(arc))] = local_[graph.to(forward_dart(arc))] = none;
  return part;
}

Incidence::Incidence(const Circulation& graph)
    : darts_(graph.nodes, [&](auto add) {
        for (int dart = 0, darts = graph.darts(); dart < darts; ++dart) add(graph.from(dart), dart);
      }) {}

Forest spanning_forest(const Circulation& graph) {
  Forest forest(graph.nodes);
  const Incidence incidence(graph);
  std::vector<char> reached(graph.nodes);
  std::deque<int> darts;
  const auto reach = [&](int node) {
    reached[node] = 1;
    forest.order.push_back(node);
    for (const int dart : incidence.leaving(node)) {
      if (reached[graph.to(dart)]) continue;
      const bool free = graph.room[dart] > 0 && graph.room[reverse(dart)] > 0;
      if (free) {
        darts.push_front(dart);
      } else {
        darts.push_back(dart);
      }
    }
  };
  for (int root = 0; root < graph.nodes; ++root) {
    if (!reached[root]) reach(root);
    while (!darts.empty()) {
      const int dart = darts.front();
      darts.pop_front();
      if (reached[graph.to(dart)]) continue;
      forest.attach(graph, dart);
      reach(graph.to(dart));
    }
  }
  return forest;
}

void Forest::append_cycle(const Circulation& graph, int dart, std::vector<int>& darts) const {
  for (int tail = graph.from(dart), head = graph.to(dart); tail != head && depth[tail] + depth[head] > 0;) {
    const bool at_head = depth[head] >= depth[tail];
    int& node = at_head ? head : tail;
    darts.push_back(at_head ? up[node] : reverse(up[node]));
    node = graph.to(up[node]);
  }
}

std::vector<Int> Forest::potentials(const Circulation& graph, int objective) const {
  std::vector<Int> potential(graph.nodes);
  for (const int node : order) {
    if (up[node] != none)
      potential[node] = potential[graph.to(up[node])] - graph.dart_cost(up[node], objective);
  }
  return potential;
}

Point divide_by_lattice(Circulation& graph) {
  const Forest forest = spanning_forest(graph);
  Point units(graph.objectives);
  for (int k = 0; k < graph.objectives; ++k) {
    const std::vector<Int> potential = forest.potentials(graph, k);
    // Reduced costs are those of the fundamental cycles, which generate every circulation.
    const auto cost = [&](int arc) -> Int& {
      return graph.costs[static_cast<std::size_t>(arc) * graph.objectives + k];
    };
    for (int arc = 0; arc < graph.arcs(); ++arc) {
      cost(arc) += potential[graph.from(forward_dart(arc))] - potential[graph.to(forward_dart(arc))];
      if (units[k] != 1) units[k] = std::gcd(units[k], cost(arc));
    }
    for (int arc = 0; units[k] > 1 && arc < graph.arcs(); ++arc) cost(arc) /= units[k];
  }
  return units;
}

}  // namespace flowfront
