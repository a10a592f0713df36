// Splitting and stopping must not multiply the work. It is counted, never timed.
#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "solve/questions.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

/// The networks count together. A listing that is suspended has met other points on other threads, and in a
/// front of a few dozen listings one of those can change the rest of the plan.
void check_work_on_any_threads(const std::vector<Network>& networks, Set set) {
  std::map<int, std::uint64_t> nodes;
  for (const Network& network : networks) {
    std::optional<Labelled> first;
    for (const int threads : {1, 2, 20}) {
      Statistics work;
      const Labelled points = checked_points(
          network, solve(network, {.set = set, .run = {.threads = threads, .statistics = &work}}));
      if (!first) first = points;
      BOOST_CHECK(points == first);
      nodes[threads] += work.search_nodes;
    }
  }
  const auto [least, most] = std::minmax({nodes[1], nodes[2], nodes[20]});
  BOOST_CHECK_GT(least, 1000);
  BOOST_CHECK_MESSAGE(10 * most <= 11 * least,
                      nodes[1] << ", " << nodes[2] << " and " << nodes[20] << " nodes");
}

/// Loops whose costs are the items, and a sum in the middle that none of their few subsets has.
Network subset_sum(int items, Int& unreachable) {
  std::mt19937_64 random(1);
  Network network(1, 1);
  Int total = 0;
  for (int item = 0; item < items; ++item) {
    const auto cost = static_cast<Int>(2 * (1'000'000'000'000 + random() % 1'000'000'000'000));
    network.add_arc({0, 0, 0, 1}, {cost + (item == 0 ? 1 : 0)});
    total += cost;
  }
  unreachable = total / 2;
  return network;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(counted_work)

BOOST_AUTO_TEST_CASE(a_front_takes_the_same_work_on_1_2_and_20_threads) {
  const auto check = [](int objectives, unsigned count, int nodes, int arcs, Int supply, Int max_cost) {
    std::vector<Network> networks;
    for (unsigned seed = 1; seed <= count; ++seed)
      networks.push_back(ring_network(seed, nodes, arcs, supply, max_cost, objectives));
    BOOST_TEST_CONTEXT(objectives << " objectives") check_work_on_any_threads(networks, Set::nondominated);
  };
  check(2, 12, 200, 2000, 200, 100);
  check(3, 4, 30, 200, 30, 20);
  check(4, 3, 16, 90, 12, 20);
  check(5, 3, 12, 70, 8, 20);
}

BOOST_AUTO_TEST_CASE(so_does_a_wide_face) {
  for (unsigned seed = 1; seed <= 3; ++seed)
    check_work_on_any_threads({ring_network(seed, 20, 60, 12, 1000, 2, true)}, Set::supported);
}

// The walk would find ever more points there, and so make more corners than there are sums.
BOOST_AUTO_TEST_CASE(a_face_of_many_blocks_is_not_walked_flow_by_flow) {
  constexpr int blocks = 24;
  std::mt19937_64 random(1);
  Network network(blocks + 1, 3);
  network.set_supply(0, 1);
  network.set_supply(blocks, -1);
  for (int arc = 0; arc < 2 * blocks; ++arc) {
    const auto first = static_cast<Int>(random() % 40);
    const auto second = static_cast<Int>(random() % 40);
    network.add_arc({arc / 2, arc / 2 + 1, 0, 1}, {first, second, 80 - first - second});
  }
  Statistics work;
  BOOST_CHECK_GT(solve(network, {.set = Set::supported, .run = {.threads = 1, .statistics = &work}}).size(),
                 10'000);
  BOOST_CHECK_LT(work.search_nodes, 1000U);
}

BOOST_AUTO_TEST_CASE(one_hard_subproblem_ends_in_a_chain_of_short_runs) {
  Int value = 0;
  const Network network = subset_sum(18, value);
  Statistics whole;
  CostsOptions options{.exact = value, .run = {.threads = 1, .statistics = &whole}};
  BOOST_REQUIRE_EQUAL(distinct_costs(network, options).size(), 0);

  Statistics chain;
  const auto checkpoint =
      std::filesystem::temp_directory_path() / ("flowfront-chain-" + std::to_string(getpid()));
  options.run = {
      .threads = 1, .time_limit = whole.solve_seconds / 8, .checkpoint = checkpoint, .statistics = &chain};
  while (!distinct_costs(network, options).complete()) *options.run.time_limit *= 1.05;
  std::filesystem::remove(checkpoint);
  BOOST_CHECK_GT(whole.search_nodes, 10'000);
  BOOST_CHECK_LE(chain.search_nodes, 2 * whole.search_nodes);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
