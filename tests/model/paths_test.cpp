// Shortest paths, negative cycles and strong components, against Floyd and Warshall's plain loops, and the
// cycles of a forest.
#include <boost/test/unit_test.hpp>
#include <random>

#include "model/components.hpp"
#include "model/cycle_bound.hpp"
#include "model/dijkstra.hpp"

namespace flowfront::test {
namespace {

constexpr Int no_path = 1'000'000'000'000;

Circulation random_digraph(unsigned seed, Int least_cost) {
  std::mt19937_64 random(seed);
  Circulation graph{.nodes = 1 + static_cast<int>(random() % 8)};
  const auto any_node = [&] { return static_cast<int>(random() % graph.nodes); };
  for (auto arcs = random() % 16; arcs > 0; --arcs) {
    const Int cost = least_cost + static_cast<Int>(random() % 9);
    const int tail = any_node();
    graph.add_arc(tail, any_node(), 1, 0, {&cost, 1});
  }
  return graph;
}

/// Of walks with at least one arc. A negative cycle shows on the diagonal.
std::vector<Point> plain_distances(const Circulation& graph) {
  std::vector<Point> distance(graph.nodes, Point(graph.nodes, no_path));
  for (int dart = 0; dart < graph.darts(); dart += 2) {
    Int& direct = distance[graph.from(dart)][graph.to(dart)];
    direct = std::min(direct, graph.dart_cost(dart, 0));
  }
  for (int via = 0; via < graph.nodes; ++via) {
    for (Point& row : distance) {
      for (int to = 0; to < graph.nodes && row[via] < no_path; ++to) {
        if (distance[via][to] < no_path) row[to] = std::min(row[to], row[via] + distance[via][to]);
      }
    }
  }
  return distance;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(paths)

BOOST_AUTO_TEST_CASE(dijkstra_takes_each_node_once_at_its_distance_after_any_restart) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Circulation graph = random_digraph(seed, 0);
    const Incidence incidence(graph);
    std::vector<Point> expected = plain_distances(graph);
    Dijkstra search(graph.nodes, no_path);
    for (int source = 0; source < graph.nodes; ++source) {
      expected[source][source] = 0;
      Point taken(graph.nodes, no_path);
      search.restart();
      search.offer(source, 0);
      for (int node = 0; (node = search.take_nearest()) != none;) {
        BOOST_REQUIRE_EQUAL(std::exchange(taken[node], search.distance(node)), no_path);
        for (const int dart : incidence.leaving(node)) {
          if (graph.room[dart] > 0) search.offer(graph.to(dart), taken[node] + graph.dart_cost(dart, 0));
        }
      }
      BOOST_REQUIRE_MESSAGE(taken == expected[source] && taken == search.distances(), "seed " << seed);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_lowering_cycle_is_found_or_just_the_costless_cycles_stay) {
  for (unsigned seed = 0; seed < 500; ++seed) {
    Circulation graph = random_digraph(seed, -2);
    const std::vector<Point> distance = plain_distances(graph);
    const bool has_negative_cycle =
        std::ranges::any_of(indices_below(graph.nodes), [&](int node) { return distance[node][node] < 0; });
    BOOST_REQUIRE_EQUAL(!lowering_cycle(graph, Stop()).empty(), has_negative_cycle);
    const std::vector<int> component = strong_components(graph, Incidence(graph), graph.room);
    for (int dart = 0; dart < graph.darts() && !has_negative_cycle; dart += 2) {
      const auto [from, to] = std::pair(graph.from(dart), graph.to(dart));
      BOOST_REQUIRE_EQUAL(graph.room[dart] > 0 && component[from] == component[to],
                          graph.dart_cost(dart, 0) + (from == to ? 0 : distance[to][from]) == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_dart_outside_a_forest_closes_a_simple_cycle_in_it) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Circulation graph = random_digraph(seed, 0);
    const Forest forest = spanning_forest(graph);
    graph.room.assign(graph.darts(), 1);
    for (int dart = 0; dart < graph.darts(); ++dart) {
      if (forest.holds(graph, arc_of(dart))) continue;
      std::vector<int> rest;
      forest.append_cycle(graph, dart, rest);
      Amounts amounts(graph.arcs());
      amounts[arc_of(dart)] = along(dart, 1);
      for (const int other : rest) {
        BOOST_REQUIRE(forest.holds(graph, arc_of(other)));
        BOOST_REQUIRE_EQUAL(std::exchange(amounts[arc_of(other)], along(other, 1)), 0);
      }
      BOOST_REQUIRE(graph.is_feasible(amounts));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
