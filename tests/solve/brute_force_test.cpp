// Every question, method and option against brute force, on seeded tiny multigraphs.
#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "solve/questions.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

constexpr Method methods[] = {Method::automatic, Method::all_flows, Method::distinct_cost, Method::epsilon,
                              Method::compact_epsilon};

/// Odd seeds take every task apart after each step, and some of those use two threads, or a crowd.
RunContext context_for(unsigned seed) { return seed % 2 == 0 ? RunContext{} : RunContext{nullptr, 0}; }
RunOptions run_for(unsigned seed) {
  if (seed % 32 > 29) return {.threads = 16};
  return {.threads = seed % 8 == 7 ? 2 : 1};
}

void check_points(const Network& network, const Oracle& oracle, unsigned seed, Method method) {
  const bool partitions = method == Method::all_flows || method == Method::distinct_cost;
  if (method == Method::distinct_cost && network.objective_count() > 2) return;
  for (const Set set : {Set::extreme, Set::supported, Set::nondominated, Set::weakly_supported}) {
    if (set == Set::weakly_supported && (network.objective_count() < 3 || method == Method::automatic))
      continue;
    if ((set == Set::nondominated && partitions) || (set == Set::extreme && method != Method::automatic))
      continue;
    for (const bool presolve : {true, false}) {
      if (!presolve && set == Set::nondominated && method != Method::automatic) continue;
      BOOST_TEST_CONTEXT("seed " << seed << ", " << name(set) << ", " << name(method) << ", presolve "
                                 << presolve) {
        const Front front =
            solve(network, {set, method, presolve, seed % 3 != 0, run_for(seed)}, context_for(seed));
        BOOST_REQUIRE(front.complete());
        BOOST_REQUIRE(checked_points(network, front) == oracle.points(set));
      }
    }
  }
}

/// Cbc takes a millisecond for each point, so it sees only every so many networks.
void check_shape(const Shape& shape, unsigned seeds, unsigned cbc_every) {
  for (unsigned seed = 0; seed < scaled(seeds); ++seed) {
    const Network network = random_network(seed, shape);
    const Oracle oracle(network);
    for (const Method method : methods) {
      if (method < Method::epsilon || seed % cbc_every == 0) check_points(network, oracle, seed, method);
    }
  }
}

void check_flows(const Shape& shape, unsigned seeds) {
  for (unsigned seed = 0; seed < scaled(seeds); ++seed) {
    const Network network = random_network(seed, shape);
    const std::vector<std::string> expected = Oracle(network).flows_of(Set::supported);
    for (const bool presolve : {true, false}) {
      BOOST_TEST_CONTEXT("seed " << seed << ", presolve " << presolve) {
        std::vector<std::string> lines;
        const auto visit = [&](std::span<const Int> cost, const Flow& flow) {
          lines.push_back(text_of(cost, flow));
          return true;
        };
        BOOST_REQUIRE(for_each_flow(network, visit, {Method::automatic, presolve, run_for(seed)}));
        std::sort(lines.begin(), lines.end());
        BOOST_REQUIRE(lines == expected);
        for (const Method method : {Method::automatic, Method::all_flows}) {
          BOOST_REQUIRE_EQUAL(
              count_flows(network, {method, presolve, run_for(seed)}, context_for(seed)).digits,
              std::to_string(expected.size()));
        }
      }
    }
  }
}

std::vector<Int> checked_costs(const Network& network, CostsOptions options, unsigned seed) {
  options.with_flows = seed % 3 != 0;
  options.run = run_for(seed);
  const Front front = distinct_costs(network, options, context_for(seed));
  BOOST_REQUIRE(front.complete());
  std::vector<Int> values;
  for (std::size_t i = 0; i < front.size(); ++i) {
    values.push_back(front.cost(i)[0]);
    if (options.with_flows)
      BOOST_REQUIRE_EQUAL(cost_if_feasible(network, front.flow(i)).at(options.objective), values.back());
  }
  return values;
}

void check_costs(const Shape& shape, unsigned seeds) {
  for (unsigned seed = 0; seed < scaled(seeds); ++seed) {
    const Network network = random_network(seed, shape);
    const int objective = static_cast<int>(seed / 2 % 2);
    const std::vector<Int> all = Oracle(network).values(objective);
    BOOST_TEST_CONTEXT("seed " << seed) {
      BOOST_REQUIRE(checked_costs(network, {objective}, seed) == all);
      for (const Int best : {1, 3, 20}) {
        const auto size = std::min<Int>(best, std::ssize(all));
        const auto first = network.objectives()[objective].maximize ? all.end() - size : all.begin();
        BOOST_REQUIRE(checked_costs(network, {objective, best}, seed) ==
                      std::vector<Int>(first, first + size));
      }
      for (const Int value : {all.front() - 1, all.front(), all.front() + 1, all[all.size() / 2],
                              all[all.size() / 2] + 1, all.back() - 1, all.back(), all.back() + 1}) {
        const bool exists = std::binary_search(all.begin(), all.end(), value);
        BOOST_REQUIRE(checked_costs(network, {objective, {}, value}, seed) ==
                      std::vector<Int>(exists ? 1 : 0, value));
      }
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(brute_force)

BOOST_AUTO_TEST_CASE(one_objective) { check_shape({.objectives = 1}, 40, 5); }
BOOST_AUTO_TEST_CASE(two_objectives) { check_shape({}, 200, 5); }
BOOST_AUTO_TEST_CASE(two_objectives_with_many_ties) {
  check_shape({.nodes = 6, .arcs = 11, .capacity = 2, .cost = 1}, 100, 7);
}
BOOST_AUTO_TEST_CASE(two_objectives_with_many_gaps) {
  check_shape({.nodes = 7, .arcs = 13, .capacity = 2, .cost = 60}, 80, 19);
}
BOOST_AUTO_TEST_CASE(two_objectives_with_wide_arcs) {
  check_shape({.nodes = 4, .arcs = 5, .capacity = 12, .cost = 20}, 60, 19);
}
BOOST_AUTO_TEST_CASE(two_objectives_past_doubles) {
  check_shape({.arcs = 8, .capacity = 2, .cost = 1'000'000'000'000'000}, 60, 3);
}
BOOST_AUTO_TEST_CASE(three_objectives) { check_shape({.objectives = 3, .arcs = 7, .capacity = 2}, 120, 11); }
BOOST_AUTO_TEST_CASE(three_objectives_with_many_ties) {
  check_shape({.objectives = 3, .arcs = 8, .capacity = 2, .cost = 1}, 120, 11);
}
BOOST_AUTO_TEST_CASE(three_objectives_past_cbc) {
  check_shape({.objectives = 3, .arcs = 6, .capacity = 2, .cost = 10'000'000'000}, 40, 3);
}
BOOST_AUTO_TEST_CASE(four_objectives) {
  check_shape({.objectives = 4, .nodes = 6, .arcs = 6, .capacity = 1, .cost = 3}, 100, 11);
}

BOOST_AUTO_TEST_CASE(real_data) {
  check_shape({.nodes = 4, .arcs = 8, .as_real_data = true}, 150, 23);
  check_shape({.objectives = 3, .nodes = 4, .arcs = 7, .capacity = 2, .as_real_data = true}, 150, 23);
  check_shape({.objectives = 4, .nodes = 3, .arcs = 5, .capacity = 1, .as_real_data = true}, 60, 23);
}

// Scaling an objective changes no point's kind. Without the normal form it makes the weights pass 128 bits.
BOOST_AUTO_TEST_CASE(four_objectives_in_huge_units) {
  const Costs unit{1'000'000'000'039, 999'999'999'989, 1'000'000'000'061, 999'999'999'961};
  for (unsigned seed = 0; seed < scaled(20); ++seed) {
    const Network small = random_network(seed, {.objectives = 4, .nodes = 6, .arcs = 6, .capacity = 1});
    const Network large = with_costs(small, [&](int arc, int k) { return small.cost(arc, k) * unit[k]; });
    for (const Set set : {Set::supported, Set::nondominated}) {
      Labelled expected;
      for (const auto& point : Oracle(small).points(set)) {
        Costs cost = point.first;
        std::transform(cost.begin(), cost.end(), unit.begin(), cost.begin(), std::multiplies<>());
        expected[cost] = point.second;
      }
      for (const bool presolve : {true, false}) {
        const Front front =
            solve(large, {.set = set, .presolve = presolve, .with_flows = true, .run = run_for(seed)});
        BOOST_REQUIRE(checked_points(large, front) == expected);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(flows_of_one_objective) { check_flows({.objectives = 1, .cost = 1}, 40); }
BOOST_AUTO_TEST_CASE(flows_of_two_objectives) {
  check_flows({.nodes = 6, .arcs = 10, .capacity = 2, .cost = 2}, 150);
}
BOOST_AUTO_TEST_CASE(flows_of_three_objectives) {
  check_flows({.objectives = 3, .arcs = 8, .capacity = 2, .cost = 1}, 100);
}
BOOST_AUTO_TEST_CASE(flows_of_four_objectives) {
  check_flows({.objectives = 4, .nodes = 6, .arcs = 6, .capacity = 1, .cost = 1}, 100);
}

BOOST_AUTO_TEST_CASE(flows_of_real_data) {
  check_flows({.nodes = 4, .arcs = 8, .capacity = 2, .as_real_data = true}, 60);
  check_flows({.objectives = 4, .nodes = 3, .arcs = 5, .capacity = 1, .as_real_data = true}, 100);
}

BOOST_AUTO_TEST_CASE(costs_of_real_data) {
  check_costs({.nodes = 4, .arcs = 7, .capacity = 2, .as_real_data = true}, 60);
}
BOOST_AUTO_TEST_CASE(dense_costs) { check_costs({}, 80); }
BOOST_AUTO_TEST_CASE(sparse_costs) { check_costs({.nodes = 7, .arcs = 13, .capacity = 2, .cost = 100}, 50); }
BOOST_AUTO_TEST_CASE(huge_costs) { check_costs({.arcs = 8, .capacity = 2, .cost = 1'000'000'000'000}, 30); }

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
