// Networks past brute force: against LEMON, method against method, and against the paper's counts.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <boost/test/unit_test.hpp>

#include "solve/questions.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

Int lemon_optimum(const Network& network, const Costs& weights) {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  Graph::NodeMap<long long> supply(graph);
  Graph::ArcMap<long long> capacity(graph);
  Graph::ArcMap<long long> cost(graph);
  for (int node = 0; node < network.node_count(); ++node) supply[graph.addNode()] = network.supply(node);
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    const Graph::Arc added = graph.addArc(Graph::nodeFromId(arc.tail), Graph::nodeFromId(arc.head));
    capacity[added] = arc.capacity;
    cost[added] = 0;
    for (int k = 0; k < network.objective_count(); ++k) cost[added] += weights[k] * network.cost(index, k);
  }
  lemon::NetworkSimplex<Graph, long long> simplex(graph);
  BOOST_REQUIRE(simplex.upperMap(capacity).costMap(cost).supplyMap(supply).run() == simplex.OPTIMAL);
  return simplex.totalCost();
}

Int least_weighted(const Front& front, const Costs& weights) {
  Int least = unlimited;
  for (std::size_t i = 0; i < front.size(); ++i) {
    least =
        std::min(least, std::inner_product(weights.begin(), weights.end(), front.cost(i).begin(), Int{0}));
  }
  return least;
}

Labelled points_by(const Network& network, Set set, Method method, double slice = RunContext{}.turn_seconds) {
  return checked_points(network, solve(network, {set, method, true, true, {.threads = 2}}, {nullptr, slice}));
}

Statistics effort_of(const Network& network, Method method) {
  Statistics statistics;
  BOOST_CHECK_EQUAL(
      solve(network, {.method = method, .presolve = false, .run = {.statistics = &statistics}}).size(), 6);
  return statistics;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(larger_networks)

// If no flow lies under any edge or beyond either end, no extreme point is missing.
BOOST_AUTO_TEST_CASE(lemon_finds_nothing_under_the_front) {
  for (const Network& network : {ring_network(1, 60, 1200, 200, 4), ring_network(2, 300, 1500, 200, 100),
                                 ring_network(3, 2500, 9000, 12, 20), ring_network(4, 4100, 21'000, 6, 20)}) {
    const Front front = solve(network, {.set = Set::extreme, .with_flows = true, .run = {.threads = 1}});
    BOOST_REQUIRE_GT(front.size(), 5);
    std::vector<Costs> weights{{10'000'000, 1}, {1, 10'000'000}};
    for (std::size_t i = 1; i < front.size(); ++i) {
      weights.push_back({front.cost(i - 1)[1] - front.cost(i)[1], front.cost(i)[0] - front.cost(i - 1)[0]});
    }
    for (const Costs& weight : weights)
      BOOST_CHECK_EQUAL(lemon_optimum(network, weight), least_weighted(front, weight));
    BOOST_CHECK(points_by(network, Set::extreme, Method::automatic, 1e-3) == checked_points(network, front));
  }
}

// So many arcs carry flow that each part of the sweep starts under new node numbers.
BOOST_AUTO_TEST_CASE(a_crowded_sweep_cut_into_parts_misses_nothing) {
  Network network = ring_network(4, 2100, 4200, 1000, 20);
  for (int node = 1; node < 400; ++node) network.set_supply(node, node % 2 == 0 ? 0 : 1);
  network.set_supply(0, 800);
  const Front whole = solve(network, {.set = Set::extreme, .with_flows = true, .run = {.threads = 1}});
  BOOST_REQUIRE_GT(whole.flow(0).size(), 300);
  BOOST_CHECK_EQUAL(lemon_optimum(network, {2, 3}), least_weighted(whole, {2, 3}));
  BOOST_CHECK(points_by(network, Set::extreme, Method::automatic, 1e-4) == checked_points(network, whole));
}

BOOST_AUTO_TEST_CASE(a_crowd_of_workers_finds_what_one_does) {
  const std::pair<Network, Set> questions[] = {{ring_network(5, 4100, 21'000, 80, 100), Set::nondominated},
                                               {ring_network(6, 30, 200, 24, 30, 3), Set::nondominated},
                                               {ring_network(7, 100, 1200, 40, 100, 3), Set::extreme}};
  for (const auto& [network, set] : questions) {
    const auto points_on = [&network = network, set = set](int threads) {
      const SolveOptions options{.set = set, .with_flows = true, .run = {.threads = threads}};
      return checked_points(network, solve(network, options, {nullptr, 1e-5}));
    };
    const Labelled expected = points_on(1);
    BOOST_REQUIRE_GT(expected.size(), 50);
    BOOST_CHECK(points_on(16) == expected);
  }
}

BOOST_AUTO_TEST_CASE(lemon_agrees_on_random_weights_of_many_objectives) {
  std::mt19937_64 random(1);
  for (const int objectives : {3, 6, max_objectives}) {
    const Network network = ring_network(objectives, 12, objectives == 3 ? 80 : 30, 4, 20, objectives);
    const Front front = solve(network, {.set = Set::extreme, .with_flows = true});
    BOOST_REQUIRE_GT(checked_points(network, front).size(), 5);
    for (int trial = 0; trial < 200; ++trial) {
      Costs weight(objectives);
      for (Int& each : weight) each = Int{1} << random() % 10;
      BOOST_REQUIRE_EQUAL(lemon_optimum(network, weight), least_weighted(front, weight));
    }
  }
}

BOOST_AUTO_TEST_CASE(auto_agrees_with_cbc_on_wide_faces) {
  for (unsigned seed = 0; seed < scaled(2); ++seed) {
    const Network network = ring_network(seed, 10, 34, 2, 12, 2, true);
    const Labelled expected = points_by(network, Set::supported, Method::compact_epsilon);
    BOOST_CHECK(points_by(network, Set::supported, Method::automatic) == expected);
    BOOST_CHECK(points_by(network, Set::supported, Method::automatic, 0) == expected);
  }
}

BOOST_AUTO_TEST_CASE(auto_agrees_with_enumeration_on_wide_faces_full_of_gaps) {
  for (unsigned seed = 0; seed < scaled(4); ++seed) {
    const Network network = ring_network(seed, 14, 34, 1, 400, 2, true);
    BOOST_CHECK(points_by(network, Set::supported, Method::automatic) ==
                points_by(network, Set::supported, Method::all_flows));
  }
}

BOOST_AUTO_TEST_CASE(auto_agrees_with_cbc_on_complete_fronts) {
  std::size_t unsupported[2] = {};
  for (unsigned seed = 0; seed < 2 * scaled(2); ++seed) {
    const Network network =
        seed % 2 == 0 ? ring_network(seed, 40, 300, 8, 100) : ring_network(seed, 18, 100, 3, 20, 3);
    const Labelled expected = points_by(network, Set::nondominated, Method::compact_epsilon);
    BOOST_CHECK(points_by(network, Set::nondominated, Method::automatic) == expected);
    for (const auto& point : expected) unsupported[seed % 2] += point.second == Kind::unsupported ? 1 : 0;
  }
  BOOST_CHECK_GT(std::min(unsupported[0], unsupported[1]), 10);
}

BOOST_AUTO_TEST_CASE(the_papers_numbers_of_flows) {
  const auto count = [](const Network& network, Method method) {
    return count_flows(network, {method}).digits;
  };
  const std::vector<std::string> first{"726", "7986", "87846", "966306", "10629366"};
  const std::vector<std::string> second{"56", "126", "252", "462", "792", "1287"};
  for (int i = 0; i < 5; ++i)
    BOOST_CHECK_EQUAL(count(first_example(5 + i, 10, 5), Method::automatic), first[i]);
  for (int i = 0; i < 6; ++i)
    BOOST_CHECK_EQUAL(count(second_example(5 + i, 5), Method::all_flows), second[i]);
  for (const Method method : {Method::automatic, Method::all_flows}) {
    BOOST_CHECK_EQUAL(count(first_example(20, 1, 5), method), "786432");
    BOOST_CHECK_EQUAL(count(second_example(20, 5), method), "33649");
  }
  BOOST_CHECK_EQUAL(count(first_example(103, 9, 0), Method::automatic), "1" + std::string(100, '0'));
}

BOOST_AUTO_TEST_CASE(without_presolve_the_methods_do_the_papers_work) {
  BOOST_CHECK_EQUAL(effort_of(first_example(9, 10, 5), Method::distinct_cost).branches, 6);
  BOOST_CHECK_EQUAL(effort_of(second_example(10, 5), Method::distinct_cost).branches, 1287);
  BOOST_CHECK_EQUAL(effort_of(first_example(6, 10, 5), Method::all_flows).branches, 7986);
  BOOST_CHECK_EQUAL(effort_of(second_example(10, 5), Method::epsilon).ilp_solves, 5);
  BOOST_CHECK_EQUAL(effort_of(second_example(10, 5), Method::compact_epsilon).ilp_solves, 5);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
