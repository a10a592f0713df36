// Families in which everything goes from some nodes to others: routes, transport and assignment.
#include "commands/generate/generate.hpp"
#include "commands/generate/generator_parts.hpp"

namespace flowfront::io {
namespace {

constexpr Int longest_side = 7000;  // of a square whose fourfold area is still a number of arcs

/// Joins each of the first `origins` nodes to each of the others, with room for all that they can trade.
template <class DrawCosts>
void join_all(Network& network, int origins, DrawCosts draw_costs) {
  network.reserve_arcs(origins * (network.node_count() - origins));
  for (int tail = 0; tail < origins; ++tail) {
    for (int head = origins; head < network.node_count(); ++head) {
      const Int capacity = std::min(network.supply(tail), -network.supply(head));
      network.add_arc({.tail = tail, .head = head, .capacity = capacity}, draw_costs());
    }
  }
}

Network workers_and_jobs(Int size, const Draw& draw) {
  require_range("--size", size, 1, 2 * longest_side);
  Network network = empty_network(2 * size, draw);
  for (int node = 0; node < network.node_count(); ++node) network.set_supply(node, node < size ? 1 : -1);
  return network;
}

void require_conflict(const Conflict& conflict, const Draw& draw) {
  require_range("--objectives", draw.objectives, 1, 100);
  require_range("--max-cost", conflict.max_cost, 1, largest_parameter / draw.objectives);
  require_range("--noise", conflict.noise, 0);
}

Point conflicting_costs(const Conflict& conflict, int objectives, Random& random) {
  Point costs = random.several(objectives - 1, 1, conflict.max_cost);
  const Int saved =
      (objectives - 1) * conflict.max_cost - std::accumulate(costs.begin(), costs.end(), Int{0});
  costs.push_back(saved + random.between<Int>(0, 2 * conflict.noise));
  return costs;
}

}  // namespace

Network route(const RouteShape& shape, const Draw& draw) {
  require_range("--side", shape.side, 2, longest_side);
  require_range("--max-cost", shape.max_cost, 1);
  const int side = static_cast<int>(shape.side);
  Network network = empty_network(shape.side * shape.side, draw);
  Random random(draw.seed);
  network.set_supply(0, 1);
  network.set_supply(network.node_count() - 1, -1);
  for (int node = 0; node < network.node_count(); ++node) {
    const auto link = [&](int head) {
      network.add_arc({.tail = node, .head = head, .capacity = 1},
                      random.several(draw.objectives, 1, shape.max_cost));
    };
    if (node >= side) link(node - side);
    if (node % side > 0) link(node - 1);
    if (node % side < side - 1) link(node + 1);
    if (node + side < network.node_count()) link(node + side);
  }
  return network;
}

Network transport(const TransportShape& shape, const Draw& draw) {
  require_range("--plants", shape.plants, 1, Network::max_nodes / 2);
  require_range("--shops", shape.shops, 1, Network::max_arcs / std::max<Int>(shape.plants, 2));
  require_range("--demand", shape.demand, 1, largest_parameter / 2 / shape.shops);
  require_range("--max-cost", shape.max_cost, 1);
  const int plants = static_cast<int>(shape.plants);
  Network network = empty_network(shape.plants + shape.shops, draw);
  Random random(draw.seed);
  Int total = 0;
  for (int shop = plants; shop < network.node_count(); ++shop) {
    network.set_supply(shop, -random.between<Int>(1, 2 * shape.demand - 1));
    total -= network.supply(shop);
  }
  Point marks = random.several(plants - 1, 0, total);
  marks.insert(marks.end(), {0, total});
  std::ranges::sort(marks);
  for (int plant = 0; plant < plants; ++plant) network.set_supply(plant, marks[plant + 1] - marks[plant]);
  join_all(network, plants, [&] { return random.several(draw.objectives, 1, shape.max_cost); });
  return network;
}

Network assignment(const AssignmentShape& shape, const Draw& draw) {
  require_range("--max-cost", shape.max_cost, 1);
  Network network = workers_and_jobs(shape.size, draw);
  Random random(draw.seed);
  join_all(network, network.node_count() / 2,
           [&] { return random.several(draw.objectives, 1, shape.max_cost); });
  return network;
}

Network conflict(const ConflictShape& shape, const Draw& draw) {
  require_conflict(shape, draw);
  Network network = workers_and_jobs(shape.size, draw);
  Random random(draw.seed);
  join_all(network, network.node_count() / 2,
           [&] { return conflicting_costs(shape, draw.objectives, random); });
  return network;
}

Network choices(const ChoicesShape& shape, const Draw& draw) {
  require_conflict(shape, draw);
  require_range("--stages", shape.stages, 1, Network::max_nodes - 1);
  require_range("--options", shape.options, 1, Network::max_arcs / shape.stages);
  Network network = empty_network(shape.stages + 1, draw);
  Random random(draw.seed);
  network.set_supply(0, 1);
  network.set_supply(network.node_count() - 1, -1);
  for (int stage = 0; stage < shape.stages; ++stage) {
    for (int option = 0; option < shape.options; ++option) {
      network.add_arc({.tail = stage, .head = stage + 1, .capacity = 1},
                      conflicting_costs(shape, draw.objectives, random));
    }
  }
  return network;
}

}  // namespace flowfront::io
