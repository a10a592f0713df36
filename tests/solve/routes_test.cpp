// Routes by labels, against brute force and against the general search.
#include <boost/test/unit_test.hpp>

#include "solve/questions.hpp"
#include "solve/requests.hpp"
#include "solver/routes/route.hpp"
#include "solver/workbench/workbench.hpp"
#include "support/judge.hpp"

namespace flowfront::test {
namespace {

/// With parallel arcs, loops, cycles that cost nothing, and now and then no way to the target.
Network random_route(unsigned seed, int nodes, int arcs, Int most_cost) {
  std::mt19937_64 random(seed);
  const auto below = [&](Int end) { return static_cast<Int>(random() % static_cast<std::uint64_t>(end)); };
  Network network(nodes, 2 + static_cast<int>(seed / 2 % 4));
  network.set_supply(0, 1);
  network.set_supply(nodes - 1, -1);
  for (int arc = 0; arc < arcs; ++arc) {
    const auto tail = static_cast<int>(below(nodes));
    const auto head = static_cast<int>(std::clamp<Int>(tail - 1 + below(2 + nodes / 3), 0, nodes - 1));
    Costs costs(network.objective_count());
    const bool is_free = below(6) == 0;
    for (Int& cost : costs) cost = is_free ? 0 : below(most_cost + 1);
    network.add_arc({tail, head, 0, below(12) == 0 ? 0 : 1}, costs);
  }
  return network;
}

/// Heights make costs negative and change no cycle, so those that cost nothing stay. `dent` is then taken off
/// one arc, which may close a cycle of negative cost.
Network with_heights(const Network& flat, unsigned seed, Int dent) {
  std::mt19937_64 random(seed);
  Network network(flat.node_count(), flat.objective_count());
  std::vector<Costs> heights(flat.node_count(), Costs(flat.objective_count()));
  for (int node = 0; node < flat.node_count(); ++node) {
    network.set_supply(node, flat.supply(node));
    for (Int& height : heights[node]) height = static_cast<Int>(random() % 30);
  }
  for (int index = 0; index < flat.arc_count(); ++index) {
    const Arc& arc = flat.arc(index);
    Costs costs(flat.objective_count());
    for (int k = 0; k < count_of(costs); ++k)
      costs[k] = flat.cost(index, k) + heights[arc.head][k] - heights[arc.tail][k];
    if (index == 0) costs[seed % costs.size()] -= dent;
    network.add_arc(arc, costs);
  }
  return network;
}

bool is_taken_as_route(const Network& network) {
  const Request request = points_request(network, {Set::nondominated});
  return Workbench(request.problem_on(network), request, {}, MemoryShare({}), {}, Form::as_given).is_route();
}

/// None if there is no flow. Without presolve, a route gets the general search.
std::optional<Labelled> front_of(const Network& network, bool by_labels, unsigned seed,
                                 Set set = Set::nondominated) {
  try {
    const SolveOptions options{
        set, Method::automatic, by_labels, seed % 3 != 0, {.threads = seed % 8 == 7 ? 2 : 1}};
    return checked_points(
        network, solve(network, options, by_labels && seed % 2 == 1 ? RunContext{nullptr, 0} : RunContext{}));
  } catch (const Error& error) {
    BOOST_REQUIRE(error.cause() == Error::Cause::infeasible);
    return std::nullopt;
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(routes)

BOOST_AUTO_TEST_CASE(labels_agree_with_brute_force) {
  unsigned unreachable = 0;
  for (unsigned seed = 0; seed < scaled(300); ++seed) {
    const Network network = random_route(seed, 5, 13, seed % 5 == 0 ? 1'000'000'000'000'000 : 1 + seed % 9);
    BOOST_REQUIRE(is_taken_as_route(network));
    const std::optional<Labelled> front = front_of(network, true, seed);
    BOOST_REQUIRE_MESSAGE(front == front_of(network, false, seed), "seed " << seed);
    if (front) BOOST_REQUIRE_MESSAGE(front == Oracle(network).points(Set::nondominated), "seed " << seed);
    unreachable += front ? 0 : 1;
  }
  BOOST_CHECK(unreachable > 0 && unreachable < scaled(300));
}

BOOST_AUTO_TEST_CASE(every_set_agrees_with_brute_force_where_costs_are_negative) {
  unsigned with_negative_cycle = 0;
  for (unsigned seed = 0; seed < scaled(200); ++seed) {
    const Int dent = seed % 3 == 0 ? 20 : 0;
    const Network network = with_heights(random_route(seed, 5, 13, 1 + seed % 7), seed, dent);
    BOOST_REQUIRE(dent > 0 || is_taken_as_route(network));
    with_negative_cycle += is_taken_as_route(network) ? 0 : 1;
    if (!front_of(network, false, seed)) continue;
    const Oracle oracle(network);
    for (const Set set : {Set::extreme, Set::supported, Set::nondominated})
      BOOST_REQUIRE_MESSAGE(front_of(network, true, seed, set) == oracle.points(set), "seed " << seed);
  }
  BOOST_CHECK_GT(with_negative_cycle, scaled(200) / 30);
}

// The labels of a node outgrow their 16 bits, and the sweeps run in parallel.
BOOST_AUTO_TEST_CASE(many_labels_of_large_costs_agree_with_the_general_search) {
  for (const unsigned seed : {0, 2, 4}) {
    const Network network = with_heights(random_route(seed, 45, 500, 1'000'000), seed, 0);
    const auto points = [&](bool by_labels, Set set) {
      return checked_points(network,
                            solve(network, {set, Method::automatic, by_labels, true, {.threads = 2}}));
    };
    for (const Set set : {Set::supported, Set::nondominated})
      BOOST_CHECK(points(true, set) == points(false, set));
  }
}

BOOST_AUTO_TEST_CASE(labels_agree_with_the_general_search) {
  for (unsigned seed = 0; seed < scaled(40); ++seed) {
    const Network network = random_route(seed, 20, 110, 30);
    const std::optional<Labelled> front = front_of(network, true, network.objective_count() < 5 ? seed : 0);
    BOOST_REQUIRE_MESSAGE(front == front_of(network, false, seed), "seed " << seed);
    if (!front) continue;
    std::vector<Costs> points;
    for (const auto& [cost, kind] : *front) points.push_back(cost);
    std::mt19937_64 random(seed);
    const Front selected = solve(
        network,
        {.set = Set::nondominated, .run = {.threads = 1}, .selection = random_selection(random, points)});
    BOOST_REQUIRE_EQUAL(objection_to(selected, network, *front), "");
  }
}

// Two-way roads that often cost nothing, so that the shortcuts of a route may pass a node twice.
BOOST_AUTO_TEST_CASE(bypassed_nodes_lose_no_point_and_leave_real_flows) {
  for (unsigned seed = 0; seed < scaled(150); ++seed) {
    std::mt19937_64 random(seed);
    const int nodes = 30;
    Network network(nodes, 2 + static_cast<int>(seed / 2 % 3));
    network.set_supply(0, 1);
    network.set_supply(nodes - 1, -1);
    for (int road = 1; road < nodes + 12; ++road) {
      const int one = road < nodes ? road : static_cast<int>(1 + random() % (nodes - 1));
      const int other = std::max(one - 1 - static_cast<int>(random() % 6), 0);
      const bool is_free = random() % 3 == 0;
      for (const auto& [tail, head] : {std::pair(one, other), std::pair(other, one)}) {
        Costs costs(network.objective_count());
        for (Int& cost : costs) cost = is_free ? 0 : static_cast<Int>(random() % 9);
        network.add_arc({tail, head, 0, 1}, costs);
      }
    }
    const Problem problem(network, points_request(network, {}).minimised, {});
    if (network.objective_count() > 2)
      BOOST_REQUIRE_LT(Route(problem, *Route::shift_of(problem)).graph().nodes, nodes / 2);
    for (const Set set : {Set::extreme, Set::supported, Set::nondominated})
      BOOST_REQUIRE_MESSAGE(front_of(network, true, seed, set) == front_of(network, false, seed, set),
                            "seed " << seed);
  }
}

BOOST_AUTO_TEST_CASE(a_chain_of_small_blocks_gets_block_sums) {
  constexpr int links = 40;
  Network network(links + 1, 2);
  network.set_supply(0, 1);
  network.set_supply(links, -1);
  for (int node = 0; node < links; ++node) {
    network.add_arc({node, node + 1, 0, 1}, {3, 0});
    network.add_arc({node, node + 1, 0, 1}, {0, 2});
  }
  BOOST_CHECK(!is_taken_as_route(network));
  BOOST_CHECK_EQUAL(front_of(network, true, 0)->size(), links + 1);
}

BOOST_AUTO_TEST_CASE(what_is_no_shortest_path_gets_the_general_search) {
  for (int flaw = 0; flaw < 4; ++flaw) {
    Network network(3, 2);
    network.set_supply(0, flaw == 0 ? 2 : 1);
    network.set_supply(2, flaw == 0 ? -2 : -1);
    network.set_objective(1, {"gain", flaw == 1});
    network.add_arc({0, 2, 0, 2}, {1, 5});
    network.add_arc({0, 1, 0, 2}, {2, 1});
    network.add_arc({1, 2, 0, 2}, {2, 1});
    network.add_arc({2, 1, flaw == 2 ? 1 : 0, 1}, {flaw == 3 ? -9 : 1, 1});
    BOOST_CHECK(!is_taken_as_route(network));
    BOOST_CHECK(front_of(network, true, 0) == Oracle(network).points(Set::nondominated));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
