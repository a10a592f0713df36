// The ways in which `auto` finds a block's values, each alone against a visit to every flow.
#include <boost/test/unit_test.hpp>
#include <set>

#include "solver/faces/cycle_walk.hpp"
#include "solver/faces/programme.hpp"
#include "solver/simplex/optimum.hpp"
#include "support/blocks.hpp"
#include "support/oracle.hpp"
#include "support/searches.hpp"

namespace flowfront::test {
namespace {

using Values = std::set<Int>;

Values visited_values(const Circulation& block) {
  Values values;
  for (const Point& cost : costs_of_all_flows(block)) values.insert(cost[0]);
  return values;
}

/// Also requires a feasible witness of each value, if the log keeps them.
Values logged_values(const Circulation& block, ValueLog& log) {
  const FoundValues found = log.finish();
  Values values;
  for (const Run& run : found.runs) {
    for (Int value = run.first; value <= run.last; ++value) values.insert(value);
  }
  BOOST_REQUIRE_EQUAL(found.witnessed.size(), log.with_flows() ? values.size() : 0);
  for (int index = 0; index < count_of(found.witnessed); ++index) {
    Amounts flow(block.arcs());
    for (const auto& [arc, amount] : found.witnesses.at(index)) flow[arc] = amount;
    BOOST_REQUIRE(block.is_feasible(flow) && block.cost_of(flow)[0] == found.witnessed[index]);
  }
  return values;
}

/// One objective, whose lowest value is that of changing nothing.
struct Block {
  Circulation graph;
  Values values;

  explicit Block(unsigned seed) {
    std::mt19937_64 random(seed);
    graph = random_block(random, seed % 3 == 0 ? 3 : 60, 5, true).with_objectives({{1}});
    Basis basis(graph, spanning_forest(graph).up);
    minimise_in_order(basis, {{1}}, Stop());
    const Amounts& lowest = basis.flow();
    for (int dart = 0; dart < graph.darts(); ++dart) graph.room[dart] -= along(dart, lowest[arc_of(dart)]);
    values = visited_values(graph);
  }

  [[nodiscard]] Int highest() const { return *values.rbegin(); }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(block_values)

BOOST_AUTO_TEST_CASE(the_programme_finds_every_value) {
  for (unsigned seed = 0; seed < scaled(100); ++seed) {
    const Block block(seed);
    ValueLog log(seed % 2 == 0);
    BOOST_REQUIRE(find_values_by_programme(block.graph, {100'000'000}, log, nullptr, Stop()));
    BOOST_REQUIRE_MESSAGE(logged_values(block.graph, log) == block.values, "seed " << seed);
  }
}

BOOST_AUTO_TEST_CASE(the_walk_finds_only_true_values_and_most_of_them) {
  const Stop stop;
  std::size_t walked = 0;
  std::size_t all = 0;
  for (unsigned seed = 0; seed < scaled(100); ++seed) {
    const Block block(seed);
    ValueLog log(seed % 2 == 0);
    Quota quota{stop};
    BOOST_REQUIRE_EQUAL(walk_along_cycles(block.graph, {0, block.highest()}, 100, log, quota),
                        block.highest() + 1);
    const Values values = logged_values(block.graph, log);
    BOOST_REQUIRE_MESSAGE(std::ranges::includes(block.values, values), "seed " << seed);
    walked += values.size();
    all += block.values.size();
  }
  BOOST_CHECK_GT(10 * walked, 9 * all);
}

BOOST_AUTO_TEST_CASE(a_programme_that_merges_too_many_runs_logs_nothing) {
  Circulation loops{1, 1};
  for (int loop = 0; loop < 3; ++loop) loops.add_arc(0, 0, 1000, 0, Point{1000 + 7 * loop});
  ValueLog log(false);
  BOOST_CHECK(!find_values_by_programme(loops, {1'000'000, 1000}, log, nullptr, Stop()));
  BOOST_CHECK(log.values().runs().empty());
  BOOST_CHECK(find_values_by_programme(loops, {1'000'000}, log, nullptr, Stop()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
