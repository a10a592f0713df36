// Checkpoints of every released format, taken at the start and in the middle of every phase, must resume to
// the whole answer. A new format adds its own with `test_solver -t stored_checkpoints/record`. Stored ones
// never change, and nor do the questions below.
#include <fmt/format.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <future>
#include <set>

#include "runtime/checkpoint.hpp"
#include "solve/session.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

namespace fs = std::filesystem;

/// Returns the answer as text.
using StoredQuestion = std::function<std::string(const RunOptions&)>;

const Session step_by_step{nullptr, 0};

StoredQuestion points_of(const Network& network, Set set, Method method, const Selection& selection = {}) {
  return [=](const RunOptions& run) {
    std::string text;
    const Front front = solve(network, {set, method, true, true, run, selection}, step_by_step);
    for (const auto& [cost, kind] : checked_points(network, front)) {
      text += fmt::format("{} {}\n", text_of(cost, {}), name(kind));
    }
    return text;
  };
}

StoredQuestion number_of_flows(const Network& network, Method method) {
  return [=](const RunOptions& run) {
    return count_flows(network, {method, true, run}, step_by_step).digits;
  };
}

StoredQuestion best_costs(const Network& network) {
  return [=](const RunOptions& run) {
    std::string text;
    const Front front = distinct_costs(network, {.best = 20, .with_flows = true, .run = run}, step_by_step);
    for (std::size_t i = 0; i < front.size(); ++i) {
      text += fmt::format("{} {}\n", front.cost(i)[0], cost_if_feasible(network, front.flow(i)).at(0));
    }
    return text;
  };
}

std::map<std::string, StoredQuestion> stored_questions() {
  const Network pair = ring_network(2, 12, 70, 10, 20);
  const Network wide = ring_network(1, 12, 30, 2, 20, 2, true);
  const Network small = ring_network(1, 6, 12, 2, 9, 2, true);
  const Network triple = ring_network(1, 8, 40, 4, 9, 3);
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
          {"costs", best_costs(pair)}};
}

struct StoredFiles {
  fs::path folder = fs::path(FLOWFRONT_SOURCE_DIR) / "tests/solve/fixtures";
  fs::path scratch = fs::temp_directory_path() / ("flowfront-stored-" + std::to_string(getpid()));

  ~StoredFiles() { fs::remove(scratch); }

  void keep(const std::string& name, const Bytes& checkpoint) const {
    const fs::path path = folder / fmt::format("{}.version-{}", name, runtime::Checkpoint::version);
    if (!fs::exists(path)) std::ofstream(path, std::ios::binary) << checkpoint;
  }

  /// Per phase, the checkpoints with open tasks that a run was seen to save.
  [[nodiscard]] std::map<int, std::vector<Bytes>> watch(const StoredQuestion& ask) const {
    fs::remove(scratch);
    auto run = std::async(std::launch::async, ask, RunOptions{4, {}, nullptr, scratch, 0});
    std::map<int, std::vector<Bytes>> seen;
    while (run.wait_for(std::chrono::microseconds(20)) != std::future_status::ready) {
      std::ifstream file(scratch, std::ios::binary);
      const Bytes bytes(std::istreambuf_iterator<char>(file), {});
      if (bytes.empty()) continue;
      const runtime::Checkpoint checkpoint = runtime::decode_checkpoint(bytes);
      if (!checkpoint.tasks.empty()) seen[decode<int>(checkpoint.state)].push_back(bytes);
    }
    return seen;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(stored_checkpoints, StoredFiles)

BOOST_AUTO_TEST_CASE(every_released_checkpoint_resumes) {
  const auto questions = stored_questions();
  std::set<std::string> asked;
  for (const fs::path& stored : fs::directory_iterator(folder)) {
    BOOST_TEST_CONTEXT(stored.filename()) {
      const std::string file = stored.filename().string();
      const StoredQuestion& ask = questions.at(*asked.insert(file.substr(0, file.find('.'))).first);
      fs::copy_file(stored, scratch, fs::copy_options::overwrite_existing);
      BOOST_CHECK(ask({.threads = 1, .checkpoint = scratch}) == ask({.threads = 1}));
    }
  }
  BOOST_CHECK_EQUAL(asked.size(), questions.size());
}

BOOST_AUTO_TEST_CASE(record, *boost::unit_test::disabled()) {
  for (const auto& [question, ask] : stored_questions()) {
    const auto seen = watch(ask);
    BOOST_REQUIRE_MESSAGE(!seen.empty(), question << " ended unseen");
    keep(question + ".start", seen.begin()->second.front());
    for (const auto& [phase, checkpoints] : seen)
      keep(fmt::format("{}.phase-{}", question, phase), checkpoints[checkpoints.size() / 2]);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
