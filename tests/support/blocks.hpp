// Small circulations for the tests of single searches.
#pragma once

#include <random>

#include "model/circulation.hpp"

namespace flowfront::test {

/// With `opposed`, the second cost is minus the first, and there are few cycles.
inline Circulation random_block(std::mt19937_64& random, Int max_cost, Int max_room, bool opposed) {
  const auto below = [&](Int end) { return static_cast<Int>(random() % static_cast<std::uint64_t>(end)); };
  Circulation graph{static_cast<int>(1 + below(8)), 2};
  for (Int arcs = graph.nodes + 2 + below(opposed ? 4 : 12); arcs > 0; --arcs) {
    const Int cost = 1 + below(max_cost);
    const Int costs[] = {cost, opposed ? -cost : -1 - below(max_cost)};
    const auto tail = static_cast<int>(below(graph.nodes));
    graph.add_arc(tail, static_cast<int>(below(graph.nodes)), 1 + below(max_room), below(2) * below(max_room),
                  costs);
  }
  return graph;
}

}  // namespace flowfront::test
