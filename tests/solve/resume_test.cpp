// Stops, checkpoints, and the master/worker protocol, without MPI.
#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "runtime/checkpoint.hpp"
#include "solve/questions.hpp"
#include "solve/requests.hpp"
#include "support/loopback.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

namespace fs = std::filesystem;

struct Scratch {
  fs::path checkpoint = fs::temp_directory_path() / ("flowfront-test-" + std::to_string(getpid()));

  ~Scratch() { fs::remove(checkpoint); }
};

/// Stops `ask(options)` ever later until it returns true. Returns the number of stops.
template <class Ask>
int resume_until_complete(const fs::path& checkpoint, Ask ask) {
  fs::remove(checkpoint);
  int stops = 0;
  for (double limit = 1e-4; !ask(RunOptions{1 + stops % 2, limit, nullptr, checkpoint}); limit *= 1.15)
    ++stops;
  return stops;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(resume, Scratch)

BOOST_AUTO_TEST_CASE(partial_answers_are_true_and_resume_to_the_whole) {
  const Network pair = ring_network(1, 40, 200, 60, 20);
  const Network wide = ring_network(1, 8, 20, 2, 20, 2, true);
  const Network triple = ring_network(1, 10, 40, 6, 9, 3);
  const std::tuple<const Network*, Set, Method> cases[] = {
      {&pair, Set::nondominated, Method::automatic}, {&pair, Set::supported, Method::epsilon},
      {&wide, Set::supported, Method::automatic},    {&wide, Set::supported, Method::distinct_cost},
      {&wide, Set::supported, Method::all_flows},    {&wide, Set::nondominated, Method::compact_epsilon},
      {&triple, Set::supported, Method::automatic},  {&triple, Set::nondominated, Method::automatic}};
  for (const auto& each : cases) {
    const Network& network = *std::get<0>(each);
    SolveOptions options{std::get<1>(each), std::get<2>(each), true, true};
    const Labelled whole = checked_points(network, solve(network, {options.set}));
    const int stops = resume_until_complete(checkpoint, [&](const RunOptions& run) {
      options.run = run;
      const Front front = solve(network, options, {nullptr, 0});
      const Labelled points = checked_points(network, front);
      BOOST_REQUIRE(front.complete()
                        ? points == whole
                        : std::includes(whole.begin(), whole.end(), points.begin(), points.end()));
      return front.complete();
    });
    BOOST_CHECK_GT(stops, 0);
  }
}

BOOST_AUTO_TEST_CASE(points_outlive_the_tasks_of_another_release) {
  for (const Network& network : {ring_network(1, 40, 200, 60, 20), ring_network(1, 10, 40, 6, 9, 3)}) {
    SolveOptions options{.set = Set::nondominated, .with_flows = true};
    const Labelled whole = checked_points(network, solve(network, options));
    Labelled before;
    resume_until_complete(checkpoint, [&](const RunOptions& run) {
      options.run = run;
      const Front front = solve(network, options, {nullptr, 0});
      const Labelled points = checked_points(network, front);
      BOOST_REQUIRE(std::ranges::includes(points, before) && std::ranges::includes(whole, points));
      before = points;
      runtime::CheckpointFile file(
          checkpoint, runtime::checksum(describe_job(network, points_request(network, options))));
      runtime::BatchStore batches;
      runtime::Checkpoint stored = *file.load(batches);
      ++stored.task_version;
      stored.tasks = "of another release";
      file.save(stored, batches);
      return front.complete();
    });
    BOOST_CHECK(before == whole);
  }
}

BOOST_AUTO_TEST_CASE(counts_and_best_costs_resume) {
  for (const int objectives : {2, 3}) {
    const Network network = ring_network(2, 12, 60, 10, 3, objectives);
    const Int whole = std::stol(count_flows(network).digits);
    for (const Method method : {Method::automatic, Method::all_flows}) {
      resume_until_complete(checkpoint, [&](const RunOptions& run) {
        const FlowCount count = count_flows(network, {method, true, run}, {nullptr, 0});
        BOOST_REQUIRE(count.complete ? std::stol(count.digits) == whole : std::stol(count.digits) <= whole);
        return count.complete;
      });
    }
  }
  const Network network = ring_network(2, 12, 40, 10, 1000);
  const Front whole = distinct_costs(network, {.best = 50});
  resume_until_complete(checkpoint, [&](const RunOptions& run) {
    const Front start = distinct_costs(network, {.best = 50, .run = run}, {nullptr, 0});
    for (std::size_t i = 0; i < start.size(); ++i) BOOST_REQUIRE_EQUAL(start.cost(i)[0], whole.cost(i)[0]);
    BOOST_REQUIRE(!start.complete() || start.size() == 50);
    return start.complete();
  });
}

BOOST_AUTO_TEST_CASE(a_visitor_that_stops_and_resumes_sees_each_flow_once) {
  const Network network = second_example(7, 5);
  std::vector<std::string> lines;
  const auto visit = [&](std::span<const Int> cost, const Flow& flow) {
    lines.push_back(text_of(cost, flow));
    return lines.size() % 40 != 0;
  };
  int runs = 1;
  while (!for_each_flow(network, visit, {.run = {.threads = 2, .checkpoint = checkpoint}})) ++runs;
  std::sort(lines.begin(), lines.end());
  BOOST_CHECK(lines == Oracle(network).flows_of(Set::supported));
  BOOST_CHECK_EQUAL(runs, 252 / 40 + 1);
}

BOOST_AUTO_TEST_CASE(an_infeasible_network_leaves_no_checkpoint) {
  Network network = first_example(5, 1, 1);
  network.set_supply(0, -2);
  network.set_supply(4, 2);
  BOOST_CHECK_THROW(solve(network, {.run = {.checkpoint = checkpoint}}), Error);
  BOOST_CHECK(!fs::exists(checkpoint));
}

BOOST_AUTO_TEST_CASE(split_messages_carry_jobs_results_and_errors) {
  LoopbackRanks ranks({.size = 3, .allows_threads = false, .max_piece = 7},
                      [](runtime::Cluster& cluster) { flowfront::serve(cluster, {}, nullptr); });
  Network network = ring_network(1, 20, 80, 12, 12);
  Statistics statistics;
  const SolveOptions options{Set::nondominated, Method::automatic, true, true, {.statistics = &statistics}};
  const Labelled alone = checked_points(network, solve(network, options));
  // On a busy machine, a job may end before any worker has asked for a task.
  for (int jobs = 0; statistics.moved_tasks == 0 && jobs < 1000; ++jobs)
    BOOST_CHECK(checked_points(network, solve(network, options, {ranks.master(), 0})) == alone);
  BOOST_CHECK_GT(statistics.moved_tasks, 0);
  network.add_arc({1, 2, 1000, 1000}, {0, 0});
  BOOST_CHECK_EXCEPTION(solve(network, options, {ranks.master(), 0}), Error,
                        [](const Error& error) { return error.cause() == Error::Cause::infeasible; });
  BOOST_CHECK_EQUAL(solve(second_example(5, 5), options, {ranks.master(), 0}).size(), 6);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
