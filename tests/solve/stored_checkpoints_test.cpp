// Checkpoints of every released format, taken at the start and in the middle of every phase, must keep their
// proven points and resume to the whole answer. A release that changes the format or the version of its tasks
// adds its own with `test_solver -t stored_checkpoints/record`. Stored ones never change, and nor do the
// questions below.
#include <fmt/format.h>

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <set>

#include "runtime/checkpoint.hpp"
#include "solve/questions.hpp"
#include "solve/recipes/recipes.hpp"
#include "support/files.hpp"
#include "support/judge.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"
#include "support/plan_judge.hpp"

namespace flowfront::test {
namespace {

namespace fs = std::filesystem;

/// Requires that the answer is right, and returns its number of points or flows and whether it is complete.
using StoredQuestion = std::function<std::pair<Int, bool>(const RunOptions&)>;

const RunContext step_by_step{nullptr, 0};

StoredQuestion points_of(const Network& network, Set set, Method method, const Selection& selection = {}) {
  const Set whole_set = selection.whole() ? set : Set::nondominated;
  return [=, whole = checked_points(network, solve(network, {.set = whole_set, .run = {.threads = 1}}))](
             const RunOptions& run) {
    const Front front = solve(network, {set, method, true, true, run, selection}, step_by_step);
    const Labelled points = checked_points(network, front);
    BOOST_CHECK(std::ranges::includes(whole, points));
    if (front.complete()) BOOST_CHECK_EQUAL(objection_to(front, network, whole), "");
    return std::pair<Int, bool>(front.size(), front.complete());
  };
}

/// Which plans a search lists may change from release to release, so only their truth is required.
StoredQuestion plans_of(const Network& network, const Selection& selection) {
  return [=, oracle = Oracle(network)](const RunOptions& run) {
    const Front front =
        solve(network, {Set::nondominated, Method::automatic, true, true, run, selection}, step_by_step);
    BOOST_CHECK_EQUAL(objection_to_plans(front, network, oracle, selection), "");
    return std::pair<Int, bool>(0, front.complete());
  };
}

StoredQuestion number_of_flows(const Network& network, Method method) {
  return [=, whole = std::stol(count_flows(network).digits)](const RunOptions& run) {
    const FlowCount count = count_flows(network, {method, true, run}, step_by_step);
    const Int flows = std::stol(count.digits);
    BOOST_CHECK(count.complete ? flows == whole : flows <= whole);
    return std::pair(flows, count.complete);
  };
}

StoredQuestion best_costs(const Network& network) {
  return [=, whole = distinct_costs(network, {.best = 20})](const RunOptions& run) {
    const Front front = distinct_costs(network, {.best = 20, .with_flows = true, .run = run}, step_by_step);
    BOOST_REQUIRE(front.complete() ? front.size() == whole.size() : front.size() <= whole.size());
    for (std::size_t i = 0; i < front.size(); ++i) {
      BOOST_CHECK_EQUAL(front.cost(i)[0], whole.cost(i)[0]);
      BOOST_CHECK_EQUAL(cost_if_feasible(network, front.flow(i)).at(0), whole.cost(i)[0]);
    }
    return std::pair<Int, bool>(front.size(), front.complete());
  };
}

std::map<std::string, StoredQuestion> stored_questions() {
  const Network pair = ring_network(2, 12, 70, 10, 20);
  const Network wide = ring_network(1, 12, 30, 2, 20, 2, true);
  const Network small = ring_network(1, 6, 12, 2, 9, 2, true);
  const Network triple = ring_network(1, 8, 40, 4, 9, 3);
  const Network tiny = ring_network(3, 4, 12, 4, 30);
  const std::vector<Limit> limits{{"chords", 7, {{4, 2}, {5, 1}, {6, 3}, {8, 2}, {9, 3}, {11, 1}}}};
  return {{"pair", points_of(pair, Set::nondominated, Method::automatic)},
          {"pair-epsilon", points_of(pair, Set::nondominated, Method::compact_epsilon)},
          {"wide", points_of(wide, Set::supported, Method::automatic)},
          {"distinct-cost", points_of(small, Set::supported, Method::distinct_cost)},
          {"count", number_of_flows(pair, Method::automatic)},
          {"all-flows", number_of_flows(small, Method::all_flows)},
          {"triple", points_of(triple, Set::supported, Method::automatic)},
          {"triple-nondominated", points_of(triple, Set::nondominated, Method::automatic)},
          {"triple-count", number_of_flows(triple, Method::automatic)},
          {"route", points_of(ring_network(1, 40, 400, 1, 30), Set::nondominated, Method::automatic)},
          {"budget", points_of(pair, Set::nondominated, Method::automatic, {.budgets = {{0, 300}}})},
          {"best", points_of(triple, Set::nondominated, Method::automatic, {{{0, 40}, {1, 40}}, 2})},
          {"within", points_of(pair, Set::nondominated, Method::automatic, {.within = 1})},
          {"costs", best_costs(pair)},
          {"limits", plans_of(tiny, {.limits = limits})},
          {"weights", plans_of(tiny, {.weights = {2, 1}, .limits = limits})},
          {"plans", plans_of(tiny, {.plans = 3})},
          {"gap", plans_of(tiny, {.plans = 4, .limits = limits, .gap = 1})}};
}

struct StoredFiles : io::test::Folder {
  fs::path fixtures = fs::path(FLOWFRONT_SOURCE_DIR) / "tests/solve/fixtures";
  fs::path proven = fixtures.parent_path() / "proven_in_fixtures.txt";
  fs::path scratch = folder / "state";
  RunOptions at_once{.threads = 1, .time_limit = 0, .checkpoint = scratch};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(stored_checkpoints, StoredFiles)

BOOST_AUTO_TEST_CASE(every_released_checkpoint_keeps_its_proven_points_and_resumes) {
  const auto questions = stored_questions();
  std::set<std::string> files;
  std::ifstream table(proven);
  table.ignore(1000, '\n');
  Int expected = 0;
  for (std::string file; table >> file >> expected; files.insert(file)) {
    BOOST_TEST_CONTEXT(file) {
      const StoredQuestion& ask = questions.at(file.substr(0, file.find('.')));
      fs::copy_file(fixtures / file, scratch, fs::copy_options::overwrite_existing);
      BOOST_CHECK_EQUAL(ask(at_once).first, expected);
      BOOST_CHECK_EQUAL(ask(at_once).first, expected);
      BOOST_CHECK(ask({.threads = 1, .checkpoint = scratch}).second);
    }
  }
  BOOST_CHECK_EQUAL(files.size(), std::distance(fs::directory_iterator(fixtures), {}));
}

BOOST_AUTO_TEST_CASE(record, *boost::unit_test::disabled()) {
  for (const auto& [question, ask] : stored_questions()) {
    std::vector<std::pair<Bytes, Int>> stops;
    fs::remove(scratch);
    for (RunOptions run{.threads = 2, .time_limit = 1e-4, .checkpoint = scratch}; !ask(run).second;
         *run.time_limit *= 1.1)
      stops.emplace_back(io::test::content_of(scratch), ask(at_once).first);
    BOOST_REQUIRE_MESSAGE(!stops.empty(), question << " ended before any stop");
    for (const auto& [moment, stop] :
         {std::pair{"middle", stops[stops.size() / 2]}, {"late", stops.back()}}) {
      const std::string file = fmt::format("{}.{}.version-{}-{}", question, moment,
                                           runtime::Checkpoint::present_version, task_version);
      if (fs::exists(fixtures / file)) continue;
      std::ofstream(fixtures / file, std::ios::binary) << stop.first;
      std::ofstream(proven, std::ios::app) << file << ' ' << stop.second << '\n';
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
