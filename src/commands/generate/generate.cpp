#include "commands/generate/generate.hpp"

#include "commands/generate/generator_parts.hpp"

namespace flowfront::io {
namespace {

Point with_last_opposed(Point costs) {
  if (costs.size() > 1) costs.back() = -std::accumulate(costs.begin(), costs.end() - 1, Int{0});
  return costs;
}

/// The whole number nearest to half the square root, and at least 2.
int path_count(Int nodes) {
  Int paths = 2;
  while ((2 * paths + 1) * (2 * paths + 1) <= nodes) ++paths;
  return static_cast<int>(paths);
}

Network sparse_network(const SparseShape& shape, const Draw& draw, bool oppose) {
  require_range("--nodes", shape.nodes, 4, Network::max_nodes);
  const int nodes = static_cast<int>(shape.nodes);
  const int paths = path_count(nodes);
  require_range("--arcs", shape.arcs, nodes - paths, Network::max_arcs);
  require_range("--supply", shape.supply, 1);
  require_range("--max-cost", shape.max_cost, 1);
  Network network = empty_network(nodes, draw);
  Random random(draw.seed);
  const Int share = std::max<Int>(1, shape.supply / paths);

  std::vector<Arc> arcs;
  std::vector<int> path_ends = indices_below(paths);
  const auto extend = [&](int path, int node) {
    arcs.push_back({.tail = std::exchange(path_ends[path], node), .head = node, .capacity = share});
  };
  for (const int node : random.permutation(paths, nodes - 2 * paths)) extend(count_of(arcs) % paths, node);
  for (int path = 0; path < paths; ++path) {
    extend(path, nodes - 1 - path);
    network.set_supply(path, share);
    network.set_supply(nodes - 1 - path, -share);
  }
  while (count_of(arcs) < shape.arcs) {
    const int tail = random.between(0, nodes - 1);
    const int head = (tail + random.between(1, nodes - 1)) % nodes;
    arcs.push_back({.tail = tail, .head = head, .capacity = random.between<Int>(1, share)});
  }
  sort_by_ends(arcs);
  for (const Arc& arc : arcs) {
    const Point costs = random.several(draw.objectives, 1, shape.max_cost);
    network.add_arc(arc, oppose ? with_last_opposed(costs) : costs);
  }
  return network;
}

/// The free path along which both of the paper's examples send two units.
Network example_path(Int nodes, Int capacity, const Draw& draw) {
  Network network = empty_network(nodes, draw);
  network.set_supply(0, 2);
  network.set_supply(network.node_count() - 1, -2);
  for (int node = 1; node < nodes; ++node) {
    network.add_arc({.tail = node - 1, .head = node, .capacity = capacity}, Point(draw.objectives));
  }
  return network;
}

}  // namespace

Network sparse(const SparseShape& shape, const Draw& draw) { return sparse_network(shape, draw, false); }
Network opposed(const SparseShape& shape, const Draw& draw) { return sparse_network(shape, draw, true); }

Network grid(const GridShape& shape, const Draw& draw) {
  constexpr Int most_nodes = Network::max_arcs / 4;
  require_range("--rows", shape.rows, 1, most_nodes / 2);
  require_range("--columns", shape.columns, 2, most_nodes / shape.rows);
  require_range("--supply", shape.supply, 1);
  require_range("--max-cost", shape.max_cost, 1);
  Network network = empty_network(shape.rows * shape.columns, draw);
  Random random(draw.seed);
  const int columns = static_cast<int>(shape.columns);
  const Int share = std::max<Int>(1, shape.supply / shape.rows);
  for (int node = 0; node < network.node_count(); ++node) {
    const auto link = [&](int head, Int least_capacity) {
      const Int capacity = random.between(least_capacity, 3 * share);
      network.add_arc({.tail = node, .head = head, .capacity = capacity},
                      random.several(draw.objectives, 1, shape.max_cost));
    };
    const bool first = node % columns == 0;
    const bool last = node % columns == columns - 1;
    if (first || last) network.set_supply(node, first ? share : -share);
    // Each row can carry its own share, which makes the grid feasible.
    if (!last) link(node + 1, share);
    if (!first) link(node - 1, 1);
    if (node >= columns) link(node - columns, 1);
    if (node + columns < network.node_count()) link(node + columns, 1);
  }
  return network;
}

Network subset_sum(const SubsetSumShape& shape, const Draw& draw) {
  const auto [items, max_weight] = shape;
  require_range("--items", items, 1, Network::max_arcs / 2);
  require_range("--max-weight", max_weight, 1);
  Network network = empty_network(items + 1, draw);
  Random random(draw.seed);
  network.set_supply(0, 1);
  network.set_supply(network.node_count() - 1, -1);
  for (int item = 0; item < items; ++item) {
    const Arc step{.tail = item, .head = item + 1, .capacity = 1};
    network.add_arc(step, Point(draw.objectives));
    network.add_arc(step, with_last_opposed(random.several(draw.objectives, 1, max_weight)));
  }
  return network;
}

Network example_1(const ExampleShape& shape, const Draw& draw) {
  const auto [nodes, m, l] = shape;
  require_range("--nodes", nodes, 3, Network::max_arcs / 2);
  require_range("--m", m, 0, largest_parameter / nodes);
  require_range("--l", l, 0);
  Network network = example_path(nodes, (nodes - 3) * m + l + 2, draw);
  const int last = network.node_count() - 1;
  for (int tail = last - 1; tail >= 2; --tail) {
    network.add_arc({.tail = tail, .head = tail - 2, .capacity = m}, Point(draw.objectives));
  }
  network.add_arc({.tail = last, .head = last - 2, .capacity = l},
                  with_last_opposed(Point(draw.objectives, 1)));
  return network;
}

Network example_2(const ExampleShape& shape, const Draw& draw) {
  const auto [nodes, m, l] = shape;
  require_range("--nodes", nodes, 3, Network::max_arcs / 2);
  require_range("--l", l, 0);
  Network network = example_path(nodes, l + 2, draw);
  const int last = network.node_count() - 1;
  for (int head = last - 2; head >= 0; --head) {
    network.add_arc({.tail = last, .head = head, .capacity = l},
                    with_last_opposed(Point(draw.objectives, 1)));
  }
  return network;
}

}  // namespace flowfront::io
