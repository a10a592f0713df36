#include "solver/presolve/presolve.hpp"

#include <algorithm>
#include <utility>

#include "model/components.hpp"

namespace flowfront {
namespace {

/// A graph on its way to becoming blocks.
struct Piece {
  Circulation graph;
  std::vector<int> routes;  ///< per arc

  [[nodiscard]] int route(int dart) const { return routes[arc_of(dart)] ^ (dart & 1); }
};

Block finish(Piece piece, const Lift& lift) {
  Block block{std::move(piece.graph), {}};
  for (const int route : piece.routes) block.lift.adopt(lift, route);
  return block;
}

/// Replaces each chain through nodes of degree two by one arc. `route_of(dart)` gives a dart's route.
template <class Route>
Piece contract_series(const Circulation& graph, Route route_of, Lift& lift) {
  struct Node {
    int degree = 0;
    int darts = 0;  ///< the exclusive or of those that start here: given one of two, it gives the other
    int number = none;
  };
  std::vector<Node> nodes(graph.nodes);
  for (int dart = 0; dart < graph.darts(); ++dart) {
    ++nodes[graph.from(dart)].degree;
    nodes[graph.from(dart)].darts ^= dart;
  }
  Piece result{{.objectives = graph.objectives}, {}};
  for (Node& node : nodes) {
    if (node.degree != 2) node.number = result.graph.nodes++;
  }

  std::vector<char> used(graph.arcs());
  Point cost(graph.objectives);
  const auto contract_from = [&](int first) {
    Int forward = unlimited;
    Int backward = unlimited;
    int route = none;
    std::ranges::fill(cost, 0);
    int dart = first;
    for (;; dart = nodes[graph.to(dart)].darts ^ reverse(dart)) {
      used[arc_of(dart)] = 1;
      forward = std::min(forward, graph.room[dart]);
      backward = std::min(backward, graph.room[reverse(dart)]);
      for (int k = 0; k < graph.objectives; ++k) cost[k] += graph.dart_cost(dart, k);
      route = route == none ? route_of(dart) : lift.add({route, route_of(dart)});
      if (nodes[graph.to(dart)].number != none) break;
    }
    result.graph.add_arc(nodes[graph.from(first)].number, nodes[graph.to(dart)].number, forward, backward,
                         cost);
    result.routes.push_back(route);
  };
  for (int dart = 0; dart < graph.darts(); ++dart) {
    if (!used[arc_of(dart)] && nodes[graph.from(dart)].number != none) contract_from(dart);
  }
  // What is left are rings on their own.
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    if (used[arc]) continue;
    nodes[graph.from(forward_dart(arc))].number = result.graph.nodes++;
    contract_from(forward_dart(arc));
  }
  return result;
}

/// Moves the room of each arc to the first with the same ends and costs. Returns whether any moved.
bool merge_parallel(Piece& piece, Lift& lift) {
  Circulation& graph = piece.graph;
  const auto compare = [&](int a, int b) {
    auto order = std::pair(graph.from(a), graph.to(a)) <=> std::pair(graph.from(b), graph.to(b));
    for (int k = 0; order == 0 && k < graph.objectives; ++k)
      order = graph.dart_cost(a, k) <=> graph.dart_cost(b, k);
    return order;
  };
  std::vector<int> darts(graph.arcs());
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    darts[arc] = compare(forward_dart(arc), backward_dart(arc)) <= 0 ? forward_dart(arc) : backward_dart(arc);
  }
  std::ranges::sort(darts, [&](int a, int b) { return compare(a, b) < 0; });
  bool merged = false;
  for (std::size_t first = 0, next = 1; next < darts.size(); ++next) {
    const int kept = darts[first];
    const int twin = darts[next];
    if (compare(kept, twin) != 0) {
      first = next;
      continue;
    }
    const int route =
        lift.add({piece.route(kept), piece.route(twin), true, graph.room[kept], graph.room[reverse(kept)]});
    piece.routes[arc_of(kept)] = route ^ (kept & 1);
    graph.room[kept] += std::exchange(graph.room[twin], 0);
    graph.room[reverse(kept)] += std::exchange(graph.room[reverse(twin)], 0);
    merged = true;
  }
  return merged;
}

bool has_closed_arc(const Circulation& graph) {
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    if (graph.is_closed(arc)) return true;
  }
  return false;
}

bool is_costless(Circulation graph) {
  const Point units = divide_by_lattice(graph);
  return std::ranges::all_of(units, [](Int unit) { return unit == 0; });
}

void split(const Piece& piece, Keep keep, const BlockReduction& reduce, int round, Lift& lift,
           std::vector<Block>& blocks) {
  // Deeply nested pairs would take one round each, and a block is right whenever the rounds stop.
  constexpr int most_rounds = 32;
  SubgraphBuilder builder(piece.graph.nodes);
  for (const std::vector<int>& arcs : cycle_blocks(piece.graph)) {
    const auto route_of = [&](int dart) { return piece.routes[arcs[arc_of(dart)]] ^ (dart & 1); };
    Piece part = contract_series(builder.build(piece.graph, arcs, piece.graph.room), route_of, lift);
    if (reduce && !reduce(part.graph, round)) continue;
    const bool merged = keep == Keep::points && merge_parallel(part, lift);
    if (round < most_rounds && (merged || has_closed_arc(part.graph))) {
      split(part, keep, reduce, round + 1, lift, blocks);
    } else if (keep == Keep::flows || !is_costless(part.graph)) {
      blocks.push_back(finish(std::move(part), lift));
    }
  }
}

}  // namespace

std::vector<Block> presolve(const Circulation& graph, std::span<const int> arcs, Keep keep,
                            const BlockReduction& reduce) {
  Lift lift;
  std::vector<Block> blocks;
  // A face is mostly long paths of the tree, so contracting first leaves little for the other steps.
  const auto route_of = [&](int dart) { return lift.add({forward_dart(arcs[arc_of(dart)]) ^ (dart & 1)}); };
  split(contract_series(graph, route_of, lift), keep, reduce, 0, lift, blocks);
  return blocks;
}

Block unpresolved(Circulation graph, std::span<const int> arcs) {
  Lift lift;
  Piece piece{std::move(graph), {}};
  for (const int arc : arcs) piece.routes.push_back(lift.add({forward_dart(arc)}));
  return finish(std::move(piece), lift);
}

Block unpresolved(Circulation graph) {
  const std::vector<int> arcs = indices_below(graph.arcs());
  return unpresolved(std::move(graph), arcs);
}

Block join(const std::vector<Block>& blocks, int objectives, Keep keep) {
  if (blocks.size() == 1) return blocks.front();
  // Every block's first node becomes node 0: sharing one node closes no new cycle.
  Lift lift;
  Piece piece{{1, objectives}, {}};
  for (const Block& block : blocks) {
    const Circulation& graph = block.graph;
    const auto number = [&](int node) { return node == 0 ? 0 : piece.graph.nodes + node - 1; };
    for (int dart = 0; dart < graph.darts(); dart += 2) {
      piece.graph.add_arc(number(graph.from(dart)), number(graph.to(dart)), graph.room[dart],
                          graph.room[dart + 1], graph.costs_of(arc_of(dart)));
    }
    piece.graph.nodes += std::max(graph.nodes - 1, 0);
    lift.append(block.lift);
  }
  piece.routes = lift.routes();
  if (keep == Keep::points) merge_parallel(piece, lift);
  return finish(std::move(piece), lift);
}

}  // namespace flowfront
