// The paper's eight sets, and streams of points, against brute force on one rank and on three.
#include <boost/test/unit_test.hpp>

#include "model/big_integer.hpp"
#include "runtime/checkpoint.hpp"
#include "solve/questions.hpp"
#include "solve/requests.hpp"
#include "support/files.hpp"
#include "support/loopback.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

constexpr Set four_sets[] = {Set::extreme, Set::supported, Set::weakly_supported, Set::nondominated};
const RunContext restless{nullptr, 0};

/// Appends the flows to `lines`, and returns whether that was all.
bool list_flows(const Network& network, const FlowsOptions& options, const RunContext& context,
                std::vector<std::string>& lines, std::size_t most = SIZE_MAX) {
  const auto visit = [&](std::span<const Int> cost, const Flow& flow) {
    lines.push_back(text_of(cost, flow));
    return --most > 0;
  };
  const bool is_complete = for_each_flow(network, visit, options, context);
  std::ranges::sort(lines);
  return is_complete;
}

Labelled streamed_points(const Network& network, const SolveOptions& options, RunContext context) {
  Labelled points;
  context.visit_point = [&](std::span<const Int> cost, Kind kind) {
    return points.emplace(Costs(cost.begin(), cost.end()), kind).second;
  };
  BOOST_REQUIRE_MESSAGE(solve(network, options, context).complete(), "a point has come twice");
  return points;
}

void check_eight_sets(const Network& network, const Oracle& oracle, unsigned seed,
                      const RunContext& context) {
  const RunOptions run{.threads = seed % 8 == 7 ? 2 : 1};
  const bool presolve = seed % 5 != 0;
  for (const Set set : four_sets) {
    BOOST_TEST_INFO_SCOPE("seed " << seed << ", " << name(set) << (context.cluster ? ", 3 ranks" : ""));
    const Front front = solve(network, {set, Method::automatic, presolve, true, run}, context);
    BOOST_REQUIRE(front.complete() && front.set() == set);
    BOOST_REQUIRE(checked_points(network, front) == oracle.points(set));
    if (context.cluster == nullptr)
      BOOST_REQUIRE(streamed_points(network, {.set = set, .presolve = presolve, .run = run}, context) ==
                    oracle.points(set));
    std::vector<std::string> lines;
    BOOST_REQUIRE(list_flows(network, {Method::automatic, presolve, run, set}, context, lines));
    BOOST_REQUIRE(lines == oracle.flows_of(set));
    const FlowsOptions counting{seed % 7 == 0 ? Method::all_flows : Method::automatic, presolve, run, set};
    BOOST_REQUIRE_EQUAL(count_flows(network, counting, context).digits, std::to_string(lines.size()));
  }
}

/// Goes on until it has met a point that is only weakly supported, where there can be one.
void check_sets_of(const Shape& shape, unsigned seeds) {
  LoopbackRanks ranks({.size = 3, .allows_threads = false},
                      [](runtime::Cluster& cluster) { flowfront::serve(cluster, visitor_encoder, nullptr); });
  bool has_met_weak_point = shape.objectives < 3;
  for (unsigned seed = 0; seed < scaled(seeds) || !has_met_weak_point; ++seed) {
    const Network network = random_network(seed, shape);
    const Oracle oracle(network);
    const bool has_weak_point = oracle.points(Set::weakly_supported) != oracle.points(Set::supported);
    if (seed < scaled(seeds) || has_weak_point)
      check_eight_sets(network, oracle, seed, seed % 2 == 0 ? RunContext{} : restless);
    if (has_weak_point ? !has_met_weak_point : seed < scaled(seeds) && seed % 16 == 3)
      check_eight_sets(network, oracle, seed, {ranks.master(), 0});
    has_met_weak_point = has_met_weak_point || has_weak_point;
  }
}

/// One unit passes so many stages, each by one of three arcs. The middle one is off the line of the others.
Network three_way_stages(int stages) {
  Network network(stages + 1, 2);
  network.set_supply(0, 1);
  network.set_supply(stages, -1);
  for (int stage = 0; stage < stages; ++stage) {
    for (const Costs& costs : {Costs{0, 4}, Costs{3, 2}, Costs{4, 0}})
      network.add_arc({stage, stage + 1, 0, 1}, costs);
  }
  return network;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(sets, io::test::Folder)

BOOST_AUTO_TEST_CASE(of_one_objective) { check_sets_of({.objectives = 1, .cost = 1}, 10); }
BOOST_AUTO_TEST_CASE(of_two_objectives) {
  check_sets_of({.nodes = 6, .arcs = 10, .capacity = 2, .cost = 2}, 60);
  check_sets_of({.nodes = 7, .arcs = 12, .capacity = 2, .cost = 30}, 40);
  check_sets_of({.nodes = 4, .arcs = 5, .capacity = 9, .cost = 4}, 30);
  check_sets_of({.arcs = 8, .capacity = 2, .cost = 1'000'000'000'000'000}, 20);
  check_sets_of({.nodes = 4, .arcs = 8, .capacity = 2, .as_real_data = true}, 40);
}
BOOST_AUTO_TEST_CASE(of_three_objectives) {
  check_sets_of({.objectives = 3, .arcs = 8, .capacity = 2, .cost = 1}, 60);
  check_sets_of({.objectives = 3, .arcs = 7, .capacity = 2, .cost = 4}, 60);
  check_sets_of({.objectives = 3, .nodes = 4, .arcs = 7, .capacity = 2, .as_real_data = true}, 60);
}
BOOST_AUTO_TEST_CASE(of_four_objectives) {
  check_sets_of({.objectives = 4, .nodes = 5, .arcs = 6, .capacity = 1, .cost = 2}, 60);
  check_sets_of({.objectives = 4, .nodes = 3, .arcs = 5, .capacity = 1, .as_real_data = true}, 40);
}
BOOST_AUTO_TEST_CASE(of_five_objectives) {
  check_sets_of({.objectives = 5, .nodes = 3, .arcs = 4, .capacity = 1, .cost = 2}, 20);
}

// A flow with two middle arcs is dominated, so each point has those with none or with one.
BOOST_AUTO_TEST_CASE(counts_pass_every_integer_type) {
  constexpr int stages = 130;
  Network network = three_way_stages(stages);
  BigInt flows = (BigInt(stages + 2) << (stages - 1));
  BOOST_CHECK_EQUAL(count_flows(network, {.set = Set::nondominated}).digits, flows.str());
  constexpr Int wide = 1'000'000'000'000;
  network.add_arc({3, 3, 0, wide}, {0, 0});
  flows *= wide + 1;
  BOOST_CHECK_EQUAL(count_flows(network, {.set = Set::nondominated}).digits, flows.str());
  BOOST_CHECK_EQUAL(count_flows(network, {.set = Set::extreme}).digits, std::to_string(2 * (wide + 1)));
}

BOOST_AUTO_TEST_CASE(a_listing_of_endless_ties_begins) {
  std::vector<std::string> lines;
  BOOST_CHECK(!list_flows(three_way_stages(40), {.run = {.threads = 1}, .set = Set::nondominated}, restless,
                          lines, 100));
  BOOST_CHECK(lines.size() == 100 && std::ranges::adjacent_find(lines) == lines.end());
}

BOOST_AUTO_TEST_CASE(listings_and_counts_resume_even_in_another_release) {
  const std::filesystem::path checkpoint = folder / "state";
  for (const Network& network : {three_way_stages(6), ring_network(1, 8, 24, 4, 3, 3)}) {
    for (const Set set : {Set::extreme, Set::weakly_supported, Set::nondominated}) {
      std::vector<std::string> whole;
      list_flows(network, {.set = set}, {}, whole);
      for (const Question question : {Question::flows, Question::count}) {
        FlowsOptions options{.run = {.threads = 1, .time_limit = 1e-4, .checkpoint = checkpoint}, .set = set};
        Request request = flows_request(network, question, options);
        request.format = question == Question::flows ? "visitor" : "";
        const std::uint64_t fingerprint = runtime::checksum(describe_job(network, request));
        std::filesystem::remove(checkpoint);
        std::vector<std::string> lines;
        for (int stops = 0;; ++stops, *options.run.time_limit *= 1.3) {
          if (question == Question::flows && list_flows(network, options, restless, lines, 20)) break;
          const FlowCount count =
              question == Question::count ? count_flows(network, options, restless) : FlowCount{"0", false};
          BOOST_REQUIRE(count.complete ? std::stoul(count.digits) == whole.size()
                                       : std::stoul(count.digits) <= whole.size());
          if (count.complete) break;
          if (stops % 3 != 0 || !runtime::is_checkpoint_of(checkpoint, fingerprint)) continue;
          runtime::CheckpointFile file(checkpoint, fingerprint);
          runtime::BatchStore batches;
          runtime::Checkpoint stored = *file.load(batches);
          ++stored.task_version;
          file.save(stored, batches);
        }
        BOOST_CHECK(question == Question::count || lines == whole);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_listing_leaves_the_checkpoint_of_a_solve_alone) {
  const RunOptions run{.checkpoint = folder / "state"};
  solve(three_way_stages(3), {.set = Set::nondominated, .run = run});
  BOOST_CHECK_THROW(count_flows(three_way_stages(3), {.run = run, .set = Set::nondominated}), Error);
  BOOST_CHECK(exists(run.checkpoint));
}

BOOST_AUTO_TEST_CASE(streams_of_larger_fronts_have_each_point_once) {
  for (const Network& network : {ring_network(1, 40, 200, 60, 20), ring_network(1, 8, 28, 24, 9, 3)}) {
    for (const Set set : four_sets) {
      BOOST_CHECK(streamed_points(network, {.set = set, .run = {.threads = 2}}, {}) ==
                  checked_points(network, solve(network, {set})));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_stream_ends_with_its_reader) {
  for (const int objectives : {2, 3}) {
    constexpr Int supply = 1'000'000'000;
    Network network(2, objectives);
    network.set_supply(0, supply);
    network.set_supply(1, -supply);
    for (int k = 0; k < objectives; ++k) network.add_arc({0, 1}, unit_weight(objectives, k));
    int points = 0;
    BOOST_CHECK(!for_each_point(network, [&](std::span<const Int>, Kind) { return ++points < 10'000; }));
    BOOST_CHECK_EQUAL(points, 10'000);
    const PointVisitor take_all = [](std::span<const Int>, Kind) { return true; };
    BOOST_CHECK(!for_each_point(network, take_all, {.run = {.time_limit = 0.01}}));
    BOOST_CHECK_THROW(for_each_point(network, take_all, {.with_flows = true}), Error);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
