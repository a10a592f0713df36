// Families with costs as real data has them. Each takes the arcs of a random family, and gives them new
// costs.
#include <cmath>

#include <bit>

#include "commands/generate/generate.hpp"
#include "commands/generate/generator_parts.hpp"

namespace flowfront::io {
namespace {

/// The supplies of `plain` and `copies` of each of its arcs, with `cost(arc, copy, objective)`.
template <class Cost>
Network repriced(const Network& plain, int more_nodes, int copies, Cost cost) {
  require_range("the number of arcs", Int{copies} * plain.arc_count(), 0, Network::max_arcs);
  Network network(plain.node_count() + more_nodes, plain.objective_count());
  for (int node = 0; node < plain.node_count(); ++node) network.set_supply(node, plain.supply(node));
  Point costs(plain.objective_count());
  for (int arc = 0; arc < plain.arc_count(); ++arc) {
    for (int copy = 0; copy < copies; ++copy) {
      for (int k = 0; k < count_of(costs); ++k) costs[k] = cost(arc, copy, k);
      network.add_arc(plain.arc(arc), costs);
    }
  }
  return network;
}

}  // namespace

// Rail has a fixed part in every objective, which is largest in the first, and a lower rate.
Network modes(const TransportShape& shape, const Draw& draw) {
  constexpr Int longest_side = 10'000'000;  // doubles hold the square of the diagonal exactly
  require_range("--max-cost", shape.max_cost, 1, longest_side);
  const Network plain = transport(shape, draw);
  Random random(~draw.seed);
  const Point east = random.several(plain.node_count(), 0, shape.max_cost);
  const Point north = random.several(plain.node_count(), 0, shape.max_cost);
  return repriced(plain, 0, 2, [&](int index, int is_rail, int k) {
    const Arc& arc = plain.arc(index);
    const Int across = east[arc.tail] - east[arc.head];
    const Int up = north[arc.tail] - north[arc.head];
    const auto distance = static_cast<Int>(std::sqrt(static_cast<double>(across * across + up * up)));
    return is_rail != 0 ? shape.max_cost / (2 + 9 * k) + distance * 2 / (3 + 4 * k)
                        : 1 + distance * (5 + k) / 5;
  });
}

Network shortfall(const TransportShape& shape, const Draw& draw) {
  constexpr Int penalty_over_cost = 1000;
  require_range("--max-cost", shape.max_cost, 1, largest_parameter / penalty_over_cost);
  const Network plain = transport(shape, draw);
  Network network = repriced(plain, 1, 1, [&](int arc, int, int k) { return plain.cost(arc, k); });
  const int nowhere = plain.node_count();
  Point penalty(draw.objectives);
  for (int node = 0; node < nowhere; ++node) {
    const Int supply = plain.supply(node);
    penalty[0] = supply < 0 ? penalty_over_cost * shape.max_cost : 0;
    network.add_arc({supply < 0 ? nowhere : node, supply < 0 ? node : nowhere, 0, magnitude(supply)},
                    penalty);
  }
  return network;
}

Network flagged(const TransportShape& shape, const Draw& draw) {
  const Network plain = transport(shape, draw);
  return repriced(plain, 0, 1,
                  [&](int arc, int, int k) { return k == 0 ? plain.cost(arc, k) : plain.cost(arc, k) % 2; });
}

Network prices(const TransportShape& shape, const Draw& draw) {
  constexpr int listed = 6;
  const Network plain = transport(shape, draw);
  const Point list = Random(~draw.seed).several(listed * draw.objectives, 1, shape.max_cost);
  return repriced(plain, 0, 1,
                  [&](int arc, int, int k) { return list[listed * k + plain.cost(arc, k) % listed]; });
}

Network skewed(const SparseShape& shape, const Draw& draw) {
  const Network plain = sparse(shape, draw);
  Random random(~draw.seed);
  const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(shape.max_cost)));
  return repriced(plain, 0, 1, [&](int arc, int, int k) {
    return 1 + ((plain.cost(arc, k) - 1) >> random.between(0, bits - 1));
  });
}

Network hops(const GridShape& shape, const Draw& draw) {
  const Network plain = grid(shape, draw);
  return repriced(plain, 0, 1, [&](int arc, int, int k) { return k == 1 ? 1 : plain.cost(arc, k); });
}

}  // namespace flowfront::io
