// Budgets, the best point, coverage and the percentage of stopped runs, against brute force.
#include <boost/test/unit_test.hpp>

#include "flowfront/error.hpp"
#include "solve/questions.hpp"
#include "support/judge.hpp"
#include "support/networks.hpp"

namespace flowfront::test {
namespace {

std::vector<Costs> costs_in(const Labelled& points) {
  std::vector<Costs> costs;
  for (const auto& [cost, kind] : points) costs.push_back(cost);
  return costs;
}

void check_selections(const Shape& shape, unsigned seeds) {
  for (unsigned seed = 0; seed < scaled(seeds); ++seed) {
    const Network network = random_network(seed, shape);
    const Labelled all = Oracle(network).points(Set::nondominated);
    std::mt19937_64 random(seed);
    for (const Set set :
         {Set::extreme, Set::supported, Set::nondominated, Set::nondominated, Set::weakly_supported}) {
      const SolveOptions options{.set = set,
                                 .with_flows = seed % 3 != 0,
                                 .run = {.threads = 1},
                                 .selection = random_selection(random, costs_in(all))};
      const Front front = solve(network, options, seed % 2 == 0 ? RunContext{} : RunContext{nullptr, 0});
      BOOST_REQUIRE(front.complete() && front.selection() == options.selection);
      BOOST_REQUIRE_MESSAGE(
          objection_to(front, network, all).empty(),
          "seed " << seed << ", " << name(set) << ": " << objection_to(front, network, all));
    }
  }
}

/// The number of points of a greedy cover of all points.
std::size_t greedy_cover(const std::vector<Costs>& points, const Costs& steps) {
  const auto covers = [&](const Costs& listed, const Costs& point) {
    for (std::size_t k = 0; k < steps.size(); ++k) {
      if (listed[k] - steps[k] > point[k]) return false;
    }
    return true;
  };
  std::size_t count = 0;
  for (std::vector<Costs> left = points; !left.empty(); ++count) {
    std::vector<std::ptrdiff_t> gains;
    gains.reserve(points.size());
    for (const Costs& listed : points)
      gains.push_back(std::ranges::count_if(left, [&](const Costs& point) { return covers(listed, point); }));
    const Costs& best = points[std::ranges::max_element(gains) - gains.begin()];
    std::erase_if(left, [&](const Costs& point) { return covers(best, point); });
  }
  return count;
}

Costs whole_percent_steps(const Network& network, Int percent) {
  const int objectives = network.objective_count();
  Costs least(objectives, unlimited);
  Costs steps(objectives, -unlimited);
  for (int first = 0; first < objectives; ++first) {
    const Front best = solve(network, {.run = {.threads = 1}, .selection = {.best = first}});
    for (int k = 0; k < objectives; ++k) {
      least[k] = std::min(least[k], best.cost(0)[k]);
      steps[k] = std::max(steps[k], best.cost(0)[k]);
    }
  }
  for (int k = 0; k < objectives; ++k) steps[k] = (steps[k] - least[k]) * percent / 100;
  return steps;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(selection)

BOOST_AUTO_TEST_CASE(of_one_objective) { check_selections({.objectives = 1}, 20); }
BOOST_AUTO_TEST_CASE(of_two_objectives) { check_selections({.cost = 20}, 200); }
BOOST_AUTO_TEST_CASE(of_two_objectives_in_huge_units) {
  check_selections({.arcs = 7, .cost = 1'000'000'000'000'000}, 40);
}
BOOST_AUTO_TEST_CASE(of_three_objectives) {
  check_selections({.objectives = 3, .arcs = 7, .capacity = 2}, 120);
}
BOOST_AUTO_TEST_CASE(of_four_objectives) {
  check_selections({.objectives = 4, .arcs = 7, .capacity = 1, .cost = 9}, 40);
}

BOOST_AUTO_TEST_CASE(of_real_data) {
  check_selections({.nodes = 4, .arcs = 8, .as_real_data = true}, 100);
  check_selections({.objectives = 3, .nodes = 4, .arcs = 7, .capacity = 2, .as_real_data = true}, 150);
}

BOOST_AUTO_TEST_CASE(a_cover_has_few_points) {
  for (unsigned seed = 0; seed < scaled(9); ++seed) {
    const int objectives = 2 + static_cast<int>(seed % 3);
    const Network network =
        ring_network(seed, 10, 120 / objectives, 24 / objectives / (objectives - 1), 50, objectives);
    SolveOptions options{.set = Set::nondominated, .run = {.threads = 1}};
    const Labelled all = checked_points(network, solve(network, options));
    for (const Int percent : {2, 5, 10, 30}) {
      options.selection.within = percent;
      const Front front = solve(network, options);
      BOOST_REQUIRE_EQUAL(objection_to(front, network, all), "");
      const std::size_t most = objectives == 2
                                   ? 100 / percent + 2
                                   : 3 * greedy_cover(costs_in(all), whole_percent_steps(network, percent));
      BOOST_CHECK_LE(front.size(), most);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_stopped_run_states_a_true_percentage) {
  int stated = 0;
  for (const int objectives : {2, 3}) {
    const Network network = ring_network(1, 12, 140 / objectives, 24 / objectives, 50, objectives);
    SolveOptions options{.set = Set::nondominated, .run = {.threads = 1}};
    const Labelled all = checked_points(network, solve(network, options));
    std::mt19937_64 random(objectives);
    for (int turn = 0; turn < 60; ++turn) {
      options.run.time_limit = 1e-4 * (1 + turn % 20 * turn % 200);
      options.selection = turn % 2 == 0 ? Selection{} : random_selection(random, costs_in(all));
      const Front front = solve(network, options, RunContext{nullptr, 0});
      BOOST_REQUIRE_EQUAL(objection_to(front, network, all), "");
      stated += front.proven_within() ? 1 : 0;
    }
  }
  BOOST_CHECK_GT(stated, 0);
}

BOOST_AUTO_TEST_CASE(options_that_do_not_fit_are_refused) {
  const Network network = ring_network(1, 4, 8, 2, 5);
  for (const Selection& asked : {Selection{{{2, 0}}}, Selection{.best = -1}, Selection{.within = -1},
                                 Selection{.best = 0, .within = 1}}) {
    BOOST_CHECK_THROW(solve(network, {.selection = asked}), Error);
  }
  BOOST_CHECK_THROW(solve(network, {.method = Method::epsilon, .selection = {.best = 0}}), Error);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
