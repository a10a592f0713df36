#include "commands/generate/generate.hpp"

#include <zlib.h>

#include <set>

#include "commands/verify/plain_simplex.hpp"
#include "support/files.hpp"

namespace flowfront::io::test {

BOOST_AUTO_TEST_SUITE(generators)

BOOST_AUTO_TEST_CASE(every_network_is_feasible) {
  const Stop never;
  std::atomic<Int> work = unlimited;
  Meter meter(never, work);
  for (int seed = 0; seed < 200; ++seed) {
    const Draw draw{.seed = static_cast<std::uint64_t>(seed), .objectives = 1 + seed % 4};
    const NetgenShape tight{.nodes = 12,
                            .arcs = 11 + seed % 9,
                            .sources = 1 + seed % 5,
                            .sinks = 1 + seed % 7,
                            .transshipment_sources = seed % 2,
                            .transshipment_sinks = seed / 2 % 2,
                            .supply = 7 + seed % 3,
                            .max_capacity = 2,
                            .max_cost_percent = 30,
                            .capacitated_percent = 80};
    const SparseShape thin{.nodes = 4 + seed % 30, .arcs = 2 + seed % 30, .supply = 1 + seed};
    const TransportShape few{.plants = 1 + seed % 7, .shops = 1 + seed % 3, .demand = 1 + seed % 5};
    for (const Network& network :
         {netgen(tight, draw), netgen(paper_class(1 + seed % 2), draw), sparse(thin, draw),
          opposed(thin, draw), grid({.rows = 1 + seed % 4, .columns = 2 + seed % 3}, draw),
          subset_sum({5, 9}, draw), example_1({3 + seed % 4, 2, 3}, draw),
          example_2({.nodes = 3 + seed % 4, .l = 3}, draw), route({.side = 2 + seed % 3}, draw),
          assignment({.size = 1 + seed % 5}, draw), transport(few, draw), modes(few, draw),
          shortfall(few, draw), flagged(few, draw), prices(few, draw), skewed(thin, draw), hops({2, 3}, draw),
          conflict({{}, 1 + seed % 5}, draw), choices({{}, 1 + seed % 5, 1 + seed % 3}, draw)}) {
      BOOST_TEST(network.objective_count() == draw.objectives);
      const Subnetwork whole = Subnetwork::whole(network);
      BOOST_CHECK_NO_THROW(PlainSimplex(whole, meter).minimize(BigPoint(draw.objectives, 1)));
    }
  }
}

BOOST_AUTO_TEST_CASE(netgen_keeps_to_its_parameters) {
  const Network network = netgen(paper_class(10), {});
  BOOST_TEST(network.node_count() == 2000);
  BOOST_TEST(network.supply(0) + network.supply(1) == 50);
  BOOST_TEST(network.supply(1998) + network.supply(1999) == -50);
  std::set<std::pair<int, int>> ends;
  std::set<Int> costs;
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    BOOST_CHECK(arc.tail < 1998 && arc.head >= 2 && arc.tail != arc.head && arc.capacity <= 50);
    ends.emplace(arc.tail, arc.head);
    costs.insert(network.cost(index, 1));
  }
  BOOST_TEST(ends.size() == 8000U);
  BOOST_CHECK((costs == std::set<Int>{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}));
  check_refused([] { netgen({.arcs = 10}, {}); }, "--arcs must be from 48 to");
  check_refused([] { sparse({.arcs = 1'000'000'000'000}, {}); }, "to 200000000");
}

BOOST_AUTO_TEST_CASE(routes_transport_and_assignment_keep_to_their_parameters) {
  const Network map = route({.side = 5}, {});
  BOOST_TEST(map.arc_count() == 4 * 5 * 4);
  BOOST_CHECK(map.supply(0) == 1 && map.supply(24) == -1);
  const Network plan = transport({.plants = 3, .shops = 200, .demand = 2}, {.objectives = 8});
  BOOST_TEST(plan.arc_count() == 600);
  std::set<Int> demands;
  for (int shop = 3; shop < plan.node_count(); ++shop) demands.insert(-plan.supply(shop));
  BOOST_CHECK((demands == std::set<Int>{1, 2, 3}));
  BOOST_TEST(assignment({.size = 7}, {}).arc_count() == 49);
  check_refused([] { route({.side = 1}, {}); }, "--side must be from 2 to");
  check_refused([] { transport({.plants = 100'000, .shops = 100'000}, {}); },
                "--shops must be from 1 to 2000");
  check_refused([] { assignment({.size = 1'000'000}, {}); }, "--size must be from 1 to");
}

BOOST_AUTO_TEST_CASE(real_costs_have_their_shapes) {
  const auto costs_of = [](const Network& network, int k) {
    std::set<Int> costs;
    for (int arc = 0; arc < network.arc_count(); ++arc) costs.insert(network.cost(arc, k));
    return costs;
  };
  const TransportShape shape{.plants = 10, .shops = 20, .max_cost = 1000};
  BOOST_TEST(modes(shape, {}).arc_count() == 400);
  BOOST_TEST(*costs_of(shortfall(shape, {}), 0).rbegin() == 1'000'000);
  BOOST_CHECK((costs_of(flagged(shape, {}), 1) == std::set<Int>{0, 1}));
  BOOST_TEST(costs_of(prices(shape, {}), 0).size() == 6U);
  BOOST_CHECK(costs_of(hops({}, {}), 1) == std::set<Int>{1});
  const std::set<Int> mixed = costs_of(skewed({.max_cost = 100'000}, {}), 0);
  BOOST_CHECK(*mixed.begin() == 1 && *mixed.rbegin() > 50'000);
}

BOOST_AUTO_TEST_CASE(conflicting_costs_have_nearly_the_same_sum) {
  const Conflict costs{.max_cost = 50, .noise = 1};
  for (const Network& network :
       {conflict({costs, 10}, {.objectives = 3}), choices({costs, 25, 4}, {.objectives = 3})}) {
    std::set<Int> sums;
    for (int arc = 0; arc < network.arc_count(); ++arc) {
      sums.insert(network.cost(arc, 0) + network.cost(arc, 1) + network.cost(arc, 2));
    }
    BOOST_TEST(network.arc_count() == 100);
    BOOST_CHECK((sums == std::set<Int>{100, 101, 102}));
  }
  check_refused([] { conflict({{.noise = -1}}, {}); }, "--noise must be from 0 to");
}

BOOST_AUTO_TEST_CASE(a_seed_always_gives_the_same_bytes) {
  const auto checksum = [](const Network& network) {
    const std::string text = dimacs_of(network);
    return crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
  };
  BOOST_TEST(checksum(netgen({}, {})) == 2450311338U);
  BOOST_TEST(checksum(sparse({}, {})) == 1226038548U);
  BOOST_TEST(checksum(grid({}, {})) == 3171331132U);
  BOOST_TEST(checksum(subset_sum({20, 1'000'000'000'000}, {})) == 1259666811U);
  BOOST_TEST(checksum(netgen({}, {.seed = 2})) != checksum(netgen({}, {})));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
