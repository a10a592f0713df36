// Weights, plans, limits and gaps, against brute force.
#include <boost/test/unit_test.hpp>

#include "solve/questions.hpp"
#include "solve/requests.hpp"
#include "support/files.hpp"
#include "support/plan_judge.hpp"

namespace flowfront::test {
namespace {

const RunContext in_single_steps{nullptr, 0};

/// Calls `check(network, oracle, options, seed)` with a few questions on each network.
template <class Check>
void for_questions_of_plans(const Shape& shape, unsigned seeds, Check check) {
  for (unsigned seed = 0; seed < scaled(seeds); ++seed) {
    const Network network = random_network(seed, shape);
    const Oracle oracle(network);
    std::mt19937_64 random(seed);
    for (const bool with_flows : {true, false, true}) {
      BOOST_TEST_CONTEXT("seed " << seed << " with " << shape.objectives << " objectives") {
        check(network, oracle,
              SolveOptions{.set = Set::nondominated,
                           .with_flows = with_flows,
                           .run = {.threads = 1},
                           .selection = random_plans(random, network, oracle)},
              seed);
      }
    }
  }
}

Front front_with_points(const Network& network, const std::vector<Costs>& points, Kind kind) {
  Front front(network.objectives(), Set::nondominated);
  for (const Costs& point : points) front.add(point, kind);
  return front;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(plans)

BOOST_AUTO_TEST_CASE(every_question_agrees_with_brute_force) {
  for (const Shape& shape : {Shape{.objectives = 1, .arcs = 7}, Shape{.arcs = 8, .cost = 30},
                             Shape{.objectives = 3, .arcs = 6, .capacity = 2}}) {
    for_questions_of_plans(
        shape, 60, [](const auto& network, const auto& oracle, const auto& options, unsigned seed) {
          const Front front = solve(network, options, seed % 2 == 0 ? RunContext{} : in_single_steps);
          BOOST_REQUIRE(front.complete());
          BOOST_REQUIRE_EQUAL(objection_to_plans(front, network, oracle, options.selection), "");
        });
  }
}

BOOST_AUTO_TEST_CASE(no_plan_is_plainly_dominated) {
  for_questions_of_plans(
      {.objectives = 3, .arcs = 8, .capacity = 2, .cost = 30}, 40,
      [](const auto& network, const auto& oracle, auto options, unsigned) {
        Selection& selection = options.selection;
        if (!selection.best && !selection.within && selection.weights.empty()) selection.plans = 5;
        selection.gap = 40;
        // So many limits leave no exact form, which would end first on so small a network.
        for (int copy = 0; copy < max_objectives; ++copy)
          selection.limits.push_back({std::to_string(copy), 1000, {{copy % network.arc_count(), 1}}});
        BOOST_REQUIRE_EQUAL(plain_improvement(solve(network, options), network, oracle, selection), "");
      });
}

// A checkpoint is tied to these numbers, and a bound is written with these decimals.
BOOST_AUTO_TEST_CASE(whole_weights_have_the_fewest_decimals_that_hold_them) {
  Network network(2, 3);
  network.set_objective(0, {.name = "cost", .decimals = 2});
  const auto check = [&](std::vector<double> weights, const Point& whole, int decimals) {
    const Request request = points_request(network, {.selection = {.weights = std::move(weights)}});
    BOOST_TEST(request.sum_weights == whole);
    BOOST_TEST(request.sum_decimals == decimals);
  };
  check({1, 0.5, 0}, {1, 50, 0}, 2);
  check({0, 0.5, 30}, {0, 5, 300}, 1);
  check({2000, 10, 0}, {20, 10, 0}, 0);
}

BOOST_AUTO_TEST_CASE(weights_may_have_sixteen_digits) {
  for_questions_of_plans(
      {.arcs = 9, .cost = 30}, 30, [](const auto& network, const auto& oracle, auto options, unsigned seed) {
        options.selection = {.budgets = options.selection.budgets,
                             .weights = {3'333'333'333'333'333, seed % 2 == 0 ? 1'428'571'428'571'428. : 1},
                             .limits = options.selection.limits};
        options.selection.limits.resize(std::min<std::size_t>(options.selection.limits.size(), 2));
        const Front front = solve(network, options);
        BOOST_REQUIRE_EQUAL(objection_to_plans(front, network, oracle, options.selection), "");
      });
}

BOOST_AUTO_TEST_CASE(hundreds_of_limits_on_amounts_of_0_and_1) {
  std::size_t plans = 0;
  for_questions_of_plans({.nodes = 4, .arcs = 12, .capacity = 1, .cost = 30}, 12,
                         [&](const auto& network, const auto& oracle, auto options, unsigned seed) {
                           std::mt19937_64 random(seed);
                           Selection& selection = options.selection;
                           if (!selection.best && !selection.within && selection.weights.empty())
                             selection.plans = 4;
                           selection.gap = seed % 2;
                           selection.limits = random_limits(random, 302, network, oracle);
                           selection.limits.resize(300);
                           for (Limit& limit : selection.limits) limit.value += limit.at_least ? -6 : 6;
                           const Front front =
                               solve(network, options, seed % 3 == 0 ? in_single_steps : RunContext{});
                           BOOST_REQUIRE_EQUAL(objection_to_plans(front, network, oracle, selection), "");
                           plans += front.size();
                         });
  BOOST_CHECK_GT(plans, 0);
}

BOOST_AUTO_TEST_CASE(plans_spread_over_what_a_budget_leaves) {
  Network network(2, 2);
  network.set_supply(0, 10'000);
  network.set_supply(1, -10'000);
  for (const Costs& costs : {Costs{1, 100}, {2, 20}, {100, 1}}) network.add_arc({0, 1, 0, 10'000}, costs);
  for (const std::optional<double> gap : {std::optional<double>(), {0.1}}) {
    const Front front = solve(
        network, {.set = Set::nondominated, .selection = {.budgets = {{0, 15'000}}, .plans = 6, .gap = gap}});
    BOOST_REQUIRE_EQUAL(front.size(), 6);
    for (std::size_t index = 1; index < front.size(); ++index)
      BOOST_CHECK_LT(front.cost(index)[0] - front.cost(index - 1)[0], 2500);
  }
}

BOOST_FIXTURE_TEST_CASE(stopped_runs_claim_only_what_is_true_and_resume, io::test::Folder) {
  for_questions_of_plans(
      {.arcs = 8, .cost = 30}, 8, [&](const auto& network, const auto& oracle, auto options, unsigned) {
        std::filesystem::remove(folder / "state");
        options.run = {.threads = 2, .time_limit = 1e-4, .checkpoint = folder / "state"};
        for (bool is_complete = false; !is_complete; *options.run.time_limit *= 2) {
          const Front front = solve(network, options, in_single_steps);
          BOOST_REQUIRE_EQUAL(objection_to_plans(front, network, oracle, options.selection), "");
          is_complete = front.complete();
        }
      });
}

BOOST_AUTO_TEST_CASE(the_judge_objects_to_wrong_answers) {
  Network network(2, 2);
  network.set_supply(0, 1);
  network.set_supply(1, -1);
  for (const Costs& costs : {Costs{10, 50}, {20, 20}, {50, 10}, {40, 40}})
    network.add_arc({0, 1, 0, 1}, costs);
  const Oracle oracle(network);
  const auto objection = [&](const std::vector<Costs>& points, Kind kind, const Selection& selection) {
    return objection_to_plans(front_with_points(network, points, kind), network, oracle, selection);
  };
  BOOST_CHECK_EQUAL(objection({{20, 20}}, Kind::nondominated, {.weights = {1, 1}}), "");
  BOOST_CHECK_NE(objection({{10, 50}}, Kind::nondominated, {.weights = {1, 1}}), "");
  BOOST_CHECK_EQUAL(objection({{20, 20}}, Kind::near, {.best = 0, .gap = 50}), "");
  BOOST_CHECK_NE(objection({{20, 20}}, Kind::near, {.best = 0, .gap = 49}), "");
  BOOST_CHECK_NE(objection({{10, 50}, {50, 10}}, Kind::near, {.within = 74, .gap = 1}), "");
  BOOST_CHECK_EQUAL(objection({{10, 50}, {50, 10}}, Kind::near, {.within = 75, .gap = 1}), "");
  BOOST_CHECK_NE(objection({{40, 40}}, Kind::near, {.within = 100, .gap = 49}), "");
  const Selection without_second_arc{.limits = {{"second", 0, {{1, 1}}}}};
  BOOST_CHECK_EQUAL(objection({{10, 50}, {40, 40}, {50, 10}}, Kind::nondominated, without_second_arc), "");
  BOOST_CHECK_NE(objection({{10, 50}, {20, 20}, {50, 10}}, Kind::nondominated, without_second_arc), "");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
