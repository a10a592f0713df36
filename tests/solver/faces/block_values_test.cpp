// The ways in which `auto` finds a block's values, each alone against a visit to every flow.
#include <boost/test/unit_test.hpp>
#include <set>

#include "solver/faces/cycle_lines.hpp"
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

/// One objective, whose lowest value is that of changing nothing, and the basis of its highest or lowest.
struct Block {
  Circulation graph;
  Values values;

  explicit Block(unsigned seed) {
    std::mt19937_64 random(seed);
    graph = random_block(random, seed % 3 == 0 ? 3 : 60, 5, true).with_objectives({{1}});
    const Amounts lowest = at_end(1).flow();
    for (int dart = 0; dart < graph.darts(); ++dart) graph.room[dart] -= along(dart, lowest[arc_of(dart)]);
    values = visited_values(graph);
  }

  [[nodiscard]] Basis at_end(Int inwards) const {
    Basis basis(graph, SpanningForest(graph).up);
    minimise_in_order(basis, {{inwards}}, Stop());
    return basis;
  }
  [[nodiscard]] Int highest() const { return *values.rbegin(); }
  [[nodiscard]] Values within(Int depth, Int inwards) const {
    return inwards > 0 ? Values(values.begin(), values.upper_bound(depth))
                       : Values(values.lower_bound(highest() - depth), values.end());
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(block_values)

BOOST_AUTO_TEST_CASE(the_programme_finds_every_value) {
  for (unsigned seed = 0; seed < scaled(100); ++seed) {
    const Block block(seed);
    ValueLog log(seed % 2 == 0);
    BOOST_REQUIRE(find_values_by_programme(block.graph, 100'000'000, log, nullptr, Stop()));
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

BOOST_AUTO_TEST_CASE(lines_find_every_value_within_a_depth_or_none) {
  const Stop stop;
  unsigned refused = 0;
  for (unsigned seed = 0; seed < scaled(200); ++seed) {
    const Block block(seed);
    for (const Int inwards : {1, -1}) {
      const Basis basis = block.at_end(inwards);
      for (const Int patience : {1, 1'000'000}) {
        const Int depth = block.highest() / (1 + seed % 5);
        ValueLog log(seed % 2 == 0);
        const bool settled = CycleLines(basis, inwards, log, stop).settle_all(depth, patience);
        refused += settled ? 0 : 1;
        BOOST_REQUIRE(settled || patience == 1 || block.highest() == 0);
        const Values expected = settled ? block.within(depth, inwards) : Values{};
        BOOST_REQUIRE_MESSAGE(logged_values(block.graph, log) == expected, "seed " << seed);
      }
    }
  }
  BOOST_CHECK_GT(refused, 0);
}

BOOST_AUTO_TEST_CASE(lines_that_give_up_half_way_miss_nothing_before_that) {
  const Stop stop;
  unsigned half_way = 0;
  for (unsigned seed = 0; seed < scaled(200); ++seed) {
    const Block block(seed);
    for (const Int inwards : {1, -1}) {
      const Basis basis = block.at_end(inwards);
      ValueLog log(seed % 2 == 0);
      const Int depth = CycleLines(basis, inwards, log, stop).settle_gaps(block.highest(), 1 + seed % 20);
      if (depth == 0) continue;
      half_way += depth < block.highest() ? 1 : 0;
      BOOST_REQUIRE_MESSAGE(logged_values(block.graph, log) == block.within(depth, inwards), "seed " << seed);
    }
  }
  BOOST_CHECK_GT(half_way, 10);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
