// Networks too large for brute force.
#pragma once

#include <random>

#include "flowfront/network.hpp"

namespace flowfront::test {

/// A ring that can carry the supply, and random chords. With `opposed`, the second cost is minus the first.
inline Network ring_network(unsigned seed, int nodes, int arcs, Int supply, Int max_cost, int objectives = 2,
                            bool opposed = false) {
  std::mt19937_64 random(seed);
  const auto up_to = [&](Int high) {
    return 1 + static_cast<Int>(random() % static_cast<std::uint64_t>(high));
  };
  const auto any_node = [&] { return static_cast<int>(up_to(nodes) - 1); };
  Network network(nodes, objectives);
  network.set_supply(0, supply);
  network.set_supply(nodes / 3, -supply / 2);
  network.set_supply(2 * nodes / 3, supply / 2 - supply);
  std::vector<Int> costs(objectives);
  for (int index = 0; index < arcs; ++index) {
    for (Int& cost : costs) cost = up_to(max_cost);
    if (opposed) costs[1] = -costs[0];
    network.add_arc(index < nodes ? Arc{index, (index + 1) % nodes, 0, supply}
                                  : Arc{any_node(), any_node(), 0, up_to(supply / 2 + 1)},
                    costs);
  }
  return network;
}

/// The paper's examples share a free path that carries two units.
inline Network free_path(int nodes, Int capacity) {
  Network network(nodes, 2);
  network.set_supply(0, 2);
  network.set_supply(nodes - 1, -2);
  for (int node = 1; node < nodes; ++node) network.add_arc({node - 1, node, 0, capacity}, {0, 0});
  return network;
}

inline Network first_example(int nodes, Int m, Int l) {
  Network network = free_path(nodes, (nodes - 3) * m + l + 2);
  for (int node = 2; node < nodes - 1; ++node) network.add_arc({node, node - 2, 0, m}, {0, 0});
  network.add_arc({nodes - 1, nodes - 3, 0, l}, {1, -1});
  return network;
}

inline Network second_example(int nodes, Int l) {
  Network network = free_path(nodes, l + 2);
  for (int node = 0; node < nodes - 2; ++node) network.add_arc({nodes - 1, node, 0, l}, {1, -1});
  return network;
}

}  // namespace flowfront::test
