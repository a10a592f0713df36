// Short runs add up: every question ends in a chain of runs that all have the same time limit.
#include "solve/questions.hpp"
#include "support/files.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

/// The answer as text, or nothing if it is partial.
using ChainedQuestion = std::function<std::optional<std::string>(const RunOptions&)>;

Network assignment_network(int size, int objectives, Int max_cost) {
  std::mt19937_64 random(1);
  Network network(2 * size, objectives);
  Costs costs(objectives);
  for (int worker = 0; worker < size; ++worker) {
    network.set_supply(worker, 1);
    network.set_supply(size + worker, -1);
    for (int job = 0; job < size; ++job) {
      for (Int& cost : costs) cost = static_cast<Int>(1 + random() % max_cost);
      network.add_arc({worker, size + job, 0, 1}, costs);
    }
  }
  return network;
}

std::optional<std::string> text_if_complete(const Front& front) {
  std::string text;
  for (std::size_t index = 0; index < front.size(); ++index)
    text += text_of(front.cost(index), {}).append(name(front.kind(index)));
  return front.complete() ? std::optional(text) : std::nullopt;
}

ChainedQuestion solving(const Network& network, const SolveOptions& asked) {
  return [=](const RunOptions& run) {
    SolveOptions options = asked;
    options.run = run;
    return text_if_complete(solve(network, options));
  };
}

ChainedQuestion counting(const Network& network, Method method) {
  return [=](const RunOptions& run) {
    const FlowCount count = count_flows(network, {method, true, run});
    return count.complete ? std::optional(count.digits) : std::nullopt;
  };
}

ChainedQuestion listing(const Network& network) {
  return [=, flows = std::make_shared<Int>()](const RunOptions& run) {
    const bool complete =
        for_each_flow(network, [&](std::span<const Int>, const Flow&) { return ++*flows > 0; }, {.run = run});
    return complete ? std::optional(std::to_string(std::exchange(*flows, 0))) : std::nullopt;
  };
}

ChainedQuestion costing(const Network& network, std::optional<Int> best) {
  return [=](const RunOptions& run) {
    return text_if_complete(distinct_costs(network, {.best = best, .run = run}));
  };
}

std::map<std::string, ChainedQuestion> chained_questions() {
  const Network pair = ring_network(1, 200, 2000, 200, 100);
  const Network wide = ring_network(1, 20, 60, 12, 1000, 2, true);
  const Network triple = ring_network(1, 30, 200, 30, 20, 3);
  const Network large_triple = ring_network(1, 150, 1200, 150, 100, 3);
  const Set all = Set::nondominated;
  return {{"sweep", solving(ring_network(1, 2000, 20'000, 2000, 100), {Set::extreme})},
          {"wide face", solving(wide, {Set::supported})},
          {"distinct-cost",
           solving(ring_network(1, 10, 26, 4, 30, 2, true), {Set::supported, Method::distinct_cost})},
          {"epsilon", solving(ring_network(2, 12, 70, 10, 20), {all, Method::compact_epsilon})},
          {"front of two", solving(pair, {all})},
          {"front of three", solving(triple, {all})},
          {"front of eight", solving(assignment_network(7, 8, 20), {all})},
          {"route", solving(ring_network(1, 300, 6000, 1, 1000, 5), {all})},
          {"cells", solving(large_triple, {Set::extreme})},
          {"faces of three", solving(large_triple, {Set::supported})},
          {"faces of seven", solving(assignment_network(6, 7, 100), {Set::supported, Method::all_flows})},
          {"supported of seven", solving(assignment_network(7, 7, 100), {Set::supported})},
          {"budget", solving(triple, {.set = all, .selection = {.budgets = {{0, 800}}}})},
          {"best", solving(large_triple, {.selection = {{{1, 20'000}, {2, 20'000}}, 0}})},
          {"within", solving(triple, {.set = all, .selection = {.within = 1}})},
          {"count by a programme", counting(assignment_network(13, 2, 1), Method::automatic)},
          {"count of three", counting(triple, Method::automatic)},
          {"count one by one", counting(first_example(8, 10, 5), Method::all_flows)},
          {"listing", listing(first_example(8, 10, 5))},
          {"all costs", costing(wide, std::nullopt)},
          {"best costs", costing(ring_network(1, 200, 2000, 200, 100'000), 3000)}};
}

}  // namespace

// A run gets a quarter of what the whole takes. The bound on their number is far above that, since the
// machine may be busy: it only tells a chain that goes on from one that stands still.
BOOST_FIXTURE_TEST_CASE(every_question_ends_in_a_chain_of_runs_of_one_length, io::test::Folder) {
  constexpr int most_runs = 300;
  constexpr double shortest_run = 0.01;
  for (const auto& [question, ask] : chained_questions()) {
    Statistics whole;
    const std::optional<std::string> expected = ask({.threads = 1, .statistics = &whole});
    const RunOptions run{.threads = 1,
                         .time_limit = std::max(whole.solve_seconds / 4, shortest_run),
                         .checkpoint = folder / question};
    std::optional<std::string> answer;
    int runs = 0;
    for (; !answer && runs < most_runs; ++runs) answer = ask(run);
    BOOST_TEST_MESSAGE(question << ": " << whole.solve_seconds << " s, or " << runs << " runs");
    BOOST_CHECK_MESSAGE(answer == expected, question << ", after " << runs << " runs");
  }
}

}  // namespace flowfront::test
