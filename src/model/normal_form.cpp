#include "model/normal_form.hpp"

#include <array>
#include <bit>

#include "model/max_flow.hpp"

namespace flowfront {
namespace {

std::span<Int> costs_to_change(Circulation& graph, int arc) {
  return std::span(graph.costs).subspan(static_cast<std::size_t>(arc) * graph.objectives, graph.objectives);
}

void close_arc(Circulation& graph, int arc) {
  graph.room[forward_dart(arc)] = 0;
  std::ranges::fill(costs_to_change(graph, arc), 0);
}

/// The number of bits of an arc's largest cost.
int size_class(const Circulation& graph, int arc) {
  std::uint64_t bits = 0;
  for (const Int cost : graph.costs_of(arc)) bits |= static_cast<std::uint64_t>(magnitude(cost));
  return static_cast<int>(std::bit_width(bits));
}

bool can_carry_supplies(const Circulation& graph, int real_arcs, int highest_class) {
  const int hub = graph.nodes - 1;
  const int sink = graph.nodes;
  const Stop never;  // every rank must come to the same form
  MaxFlow flow(graph.nodes + 1, never);
  Wide supply = 0;
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    const int dart = arc < real_arcs ? forward_dart(arc) : backward_dart(arc);
    if (size_class(graph, arc) > highest_class) continue;
    flow.add_arc(graph.from(dart), graph.to(dart) == hub ? sink : graph.to(dart), graph.room[dart]);
    if (graph.from(dart) == hub) supply += graph.room[dart];
  }
  return flow.send(hub, sink) == supply;
}

}  // namespace

void close_penalty_arcs(Circulation& graph, int real_arcs) {
  constexpr int classes = 64;
  const int objectives = graph.objectives;
  std::array<int, classes> arcs{};
  std::vector<Point> least(classes + 1, Point(objectives, unlimited));
  std::vector<Point> most(classes, Point(objectives, -unlimited));
  for (int arc = 0; arc < real_arcs; ++arc) {
    if (graph.is_closed(arc)) continue;
    const int size = size_class(graph, arc);
    ++arcs[size];
    lower_to(least[size], graph.costs_of(arc));
    raise_to(most[size], graph.costs_of(arc));
  }
  std::vector<Point> least_from = least;
  for (int size = classes - 1; size >= 0; --size) lower_to(least_from[size], least_from[size + 1]);

  Point largest(objectives);
  Int cheap_arcs = 0;
  for (int size = 0; least_from[size + 1][0] != unlimited; ++size) {
    if (arcs[size] == 0) continue;
    cheap_arcs += arcs[size];
    raise_to(largest, most[size]);
    raise_to(largest, negative_of(least[size]));
    std::vector<Wide> margins(objectives);
    for (int k = 0; k < objectives; ++k)
      margins[k] = least_from[size + 1][k] - Wide{largest[k]} * std::min<Int>(cheap_arcs, graph.nodes);
    if (std::ranges::min(margins) < 0 || std::ranges::max(margins) == 0) continue;
    if (!can_carry_supplies(graph, real_arcs, size)) continue;
    for (int arc = 0; arc < real_arcs; ++arc) {
      if (size_class(graph, arc) > size) close_arc(graph, arc);
    }
    return;
  }
}

std::vector<Twin> merge_twin_arcs(Circulation& graph, int real_arcs) {
  // An open hash table of the first arcs, at most half full.
  const auto bits = static_cast<int>(std::bit_width(2 * static_cast<unsigned>(real_arcs) + 1));
  std::vector<int> table(std::size_t{1} << bits, none);
  std::vector<Twin> twins;
  for (int arc = 0; arc < real_arcs; ++arc) {
    if (graph.is_closed(arc)) continue;
    const int dart = forward_dart(arc);
    const std::uint64_t hash =
        hash_of(graph.costs_of(arc), hash_of(std::array<Int, 2>{graph.from(dart), graph.to(dart)}));
    const auto is_twin = [&](int other) {
      return graph.from(forward_dart(other)) == graph.from(dart) &&
             graph.to(forward_dart(other)) == graph.to(dart) &&
             std::ranges::equal(graph.costs_of(other), graph.costs_of(arc));
    };
    std::size_t slot = hash >> (64 - bits);
    while (table[slot] != none && !is_twin(table[slot])) slot = (slot + 1) & (table.size() - 1);
    if (table[slot] == none) {
      table[slot] = arc;
      continue;
    }
    Int& room = graph.room[forward_dart(table[slot])];
    twins.push_back({table[slot], arc, room});
    room += graph.room[dart];
    close_arc(graph, arc);
  }
  std::ranges::stable_sort(twins, {}, &Twin::first);
  return twins;
}

// The cycles among a few arcs nearly always show that there is nothing in common, so ever more are looked at.
Lattice lattice_of(const Circulation& graph, int real_arcs) {
  constexpr Int first_arcs = 256;
  constexpr Int growth = 4;
  for (Int end = first_arcs;; end *= growth) {
    const auto count = static_cast<int>(std::min<Int>(end, real_arcs));
    Circulation cycles = graph.open_arcs_below(count);
    Lattice lattice{divide_by_lattice(cycles), std::vector<int>(graph.objectives)};
    const auto are_equal = [&](int one, int other) {
      for (int arc = 0; arc < cycles.arcs(); ++arc) {
        if (cycles.cost(arc, one) != cycles.cost(arc, other)) return false;
      }
      return true;
    };
    for (int k = 0; k < graph.objectives; ++k) {
      while (!are_equal(lattice.originals[k], k)) ++lattice.originals[k];
    }
    if (lattice.is_plain() || count == real_arcs) return lattice;
  }
}

std::vector<Wide> divide_by_units(Circulation& graph, int real_arcs, const Lattice& lattice) {
  std::vector<Wide> offsets(graph.objectives);
  if (lattice.is_plain()) return offsets;
  const Circulation open = graph.open_arcs_below(real_arcs);
  const Forest forest = spanning_forest(open);
  std::vector<Wide> tolls(graph.objectives);  // those that the costs keep, in the new units
  for (int k = 0; k < graph.objectives; ++k) {
    const std::vector<Int> potential = forest.potentials(open, k);
    const Int unit = lattice.units[k];
    const auto whole = [&](int node) { return unit == 0 ? 0 : floor_div(potential[node], unit); };
    for (int arc = 0; arc < graph.arcs(); ++arc) {
      const int tail = graph.from(forward_dart(arc));
      const int head = graph.to(forward_dart(arc));
      const Int rest = potential[head] - potential[tail] - unit * (whole(head) - whole(tail));
      if (arc >= real_arcs) {
        offsets[k] += Wide{rest} * graph.room[backward_dart(arc)];
        tolls[k] += Wide{whole(head) - whole(tail)} * graph.room[backward_dart(arc)];
      }
      Int& cost = costs_to_change(graph, arc)[k];
      cost = arc >= real_arcs || graph.is_closed(arc) || unit == 0 ? 0 : (cost - rest) / unit;
    }
    // The tolls differ as two totals do, so they pass 64 bits only if no flow is feasible.
    offsets[k] += unit * std::clamp<Wide>(tolls[k] - tolls[lattice.originals[k]], -unlimited, unlimited);
  }
  return offsets;
}

}  // namespace flowfront
