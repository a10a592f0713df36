// Networks without an answer, unlimited capacities, and the edges of the integer range.
#include <boost/test/unit_test.hpp>

#include "flowfront/error.hpp"
#include "flowfront/solve.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

using Cause = Error::Cause;

template <class Call>
void check_refusal(Call call, Cause cause, const std::string& words) {
  try {
    call();
    BOOST_ERROR("no error with: " << words);
  } catch (const Error& error) {
    BOOST_CHECK(error.cause() == cause);
    BOOST_CHECK_MESSAGE(std::string(error.what()).find(words) != std::string::npos, error.what());
  }
}

Network two_nodes(Int supply, const std::vector<std::pair<Arc, Costs>>& arcs) {
  Network network(2, 2);
  network.set_supply(0, supply);
  network.set_supply(1, -supply);
  for (const auto& [arc, costs] : arcs) network.add_arc(arc, costs);
  return network;
}

Network with_wide_arcs(const Network& network, Int capacity) {
  Network copy(network.node_count(), 2);
  for (int node = 0; node < network.node_count(); ++node) copy.set_supply(node, network.supply(node));
  for (int index = 0; index < network.arc_count(); ++index) {
    Arc arc = network.arc(index);
    if (index % 3 == 0) arc.capacity = capacity;
    copy.add_arc(arc, {network.cost(index, 0), network.cost(index, 1)});
  }
  return copy;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(an_infeasible_network_names_its_cut) {
  check_refusal(
      [] {
        solve(two_nodes(5, {{{0, 1, 0, 4}, {1, 1}}, {{1, 0, 1, 9}, {1, 1}}}));
      },
      Cause::infeasible,
      "{1} have a net supply of 5, but the arcs across that cut carry a net outflow of at most 3");
  Network unbalanced(2, 2);
  unbalanced.set_supply(0, 3);
  check_refusal([&] { solve(unbalanced); }, Cause::infeasible, "3 is supplied and 0 demanded");
}

BOOST_AUTO_TEST_CASE(an_unbounded_network_names_its_cycle_unless_it_is_infeasible) {
  const std::pair<Arc, Costs> loop{{1, 1}, {1, -2}};
  check_refusal([&] { solve(two_nodes(1, {{{0, 1}, {1, 1}}, loop})); }, Cause::unbounded, "2 -> 2 (arcs 2)");
  check_refusal([&] { solve(two_nodes(1, {loop})); }, Cause::infeasible, "infeasible");
}

BOOST_AUTO_TEST_CASE(a_free_unlimited_cycle_has_one_point_and_endless_flows) {
  const Network network = two_nodes(1, {{{0, 1}, {2, 3}}, {{1, 0}, {-2, -3}}});
  BOOST_CHECK(
      (checked_points(network, solve(network, {.with_flows = true})) == Labelled{{{2, 3}, Kind::extreme}}));
  check_refusal([&] { count_flows(network); }, Cause::unbounded, "infinitely many flows");
}

BOOST_AUTO_TEST_CASE(endless_costs_still_have_best_and_exact_ones) {
  const Network network = two_nodes(1, {{{0, 1}, {2, 0}}, {{1, 0}, {3, 0}}});
  check_refusal([&] { distinct_costs(network); }, Cause::unbounded, "cycle");
  const Front best = distinct_costs(network, {.best = 4});
  BOOST_REQUIRE_EQUAL(best.size(), 4);
  BOOST_CHECK_EQUAL(best.cost(3)[0], 17);
  BOOST_CHECK_EQUAL(distinct_costs(network, {.exact = 5002}).size(), 1);
  BOOST_CHECK_EQUAL(distinct_costs(network, {.exact = 5003}).size(), 0);
}

BOOST_AUTO_TEST_CASE(unlimited_capacities_act_like_large_ones) {
  int bounded = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    const Network network = random_network(seed, {.arcs = 7, .capacity = 2});
    const auto points = [&](Int capacity, bool presolve) {
      const Network wide = with_wide_arcs(network, capacity);
      return checked_points(
          wide, solve(wide, {Set::nondominated, Method::automatic, presolve, true, {.threads = 1}}));
    };
    if (points(40, false) != points(41, false)) {
      check_refusal([&] { points(unlimited, true); }, Cause::unbounded, "cycle");
    } else {
      BOOST_REQUIRE(points(unlimited, true) == points(40, false));
      ++bounded;
    }
  }
  BOOST_CHECK(bounded > 30 && bounded < 130);
}

BOOST_AUTO_TEST_CASE(totals_are_exact_up_to_the_limit_and_refused_past_it) {
  const Int cost = Int{1} << 56;
  const auto network = [&](Int supply) {
    return two_nodes(supply, {{{0, 1}, {cost, 1}}, {{0, 1}, {cost - 1, cost}}});
  };
  const Front front = solve(network(16), {.set = Set::nondominated, .with_flows = true});
  BOOST_CHECK_EQUAL(checked_points(network(16), front).size(), 17);
  BOOST_CHECK_EQUAL(front.cost(0)[0], 16 * (cost - 1));
  check_refusal([&] { solve(network(17)); }, Cause::input, "the total of objective c1 is too large");
  check_refusal(
      [] {
        solve(two_nodes(1, {{{0, 1}, {-unlimited - 1, 0}}}));
      },
      Cause::input, "a cost of arc 1");
}

BOOST_AUTO_TEST_CASE(a_front_larger_than_memory_is_refused_but_its_ends_and_count_are_not) {
  const Network network = two_nodes(1'000'000'000'000'000, {{{0, 1}, {0, 1}}, {{0, 1}, {1, 0}}});
  check_refusal([&] { solve(network); }, Cause::input, "1000000000000001 points");
  BOOST_CHECK_EQUAL(solve(network, {.set = Set::extreme}).size(), 2);
  BOOST_CHECK_EQUAL(count_flows(network).digits, "1000000000000001");
}

BOOST_AUTO_TEST_CASE(networks_without_arcs_or_nodes_have_one_point) {
  for (const int objectives : {1, 2, 3}) {
    for (const int nodes : {0, 2}) {
      const Network network(nodes, objectives);
      for (const Method method : {Method::automatic, Method::epsilon}) {
        const Front front = solve(network, {.set = Set::nondominated, .method = method, .with_flows = true});
        BOOST_CHECK((checked_points(network, front) == Labelled{{Costs(objectives), Kind::extreme}}));
      }
      BOOST_CHECK_EQUAL(count_flows(network).digits, "1");
      BOOST_CHECK_EQUAL(distinct_costs(network, {.best = 3}).size(), 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_method_that_cannot_answer_names_those_that_can) {
  check_refusal(
      [] {
        solve(Network(1, 2), {Set::nondominated, Method::all_flows});
      },
      Cause::input, "compact-epsilon can");
  check_refusal([] { solve(Network(1, 3), {.method = Method::distinct_cost}); }, Cause::input,
                "two objectives only");
  check_refusal([] { count_flows(Network(1, 2), {Method::epsilon}); }, Cause::input, "all-flows can");
  check_refusal([] { solve(Network(1, max_objectives + 1)); }, Cause::input, "the limit is 8");
}

BOOST_AUTO_TEST_CASE(reserving_room_changes_nothing_and_has_the_limit_of_the_arcs) {
  Network network = second_example(5, 5);
  Front front = solve(network, {.with_flows = true});
  const Labelled before = checked_points(network, front);
  for (const int room : {0, 1000}) {
    network.reserve_arcs(room);
    front.reserve(room);
    BOOST_CHECK(checked_points(network, front) == before);
  }
  for (const int arcs : {-1, Network::max_arcs + 1})
    check_refusal([&] { network.reserve_arcs(arcs); }, Cause::input, "0 to 200000000 arcs");
}

BOOST_AUTO_TEST_CASE(flows_outlive_their_network) {
  const Front front = solve(second_example(5, 5), {.with_flows = true});
  BOOST_CHECK_EQUAL(checked_points(second_example(5, 5), front).size(), 6);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
