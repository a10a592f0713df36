// Where Cbc can be trusted: its answers against the exact search's, as the numbers grow.
// `test_parts -t cbc_range/survey -l message` prints the table that the limits were read from.
#include <boost/test/unit_test.hpp>
#include <random>

#include "solver/paper/epsilon_model.hpp"
#include "support/blocks.hpp"
#include "support/searches.hpp"

namespace flowfront::test {
namespace {

struct Tally {
  int solved = 0;
  int wrong = 0;  ///< an answer that passes the integer check, and is not the optimum
  int undecided = 0;
};

/// Rounding bites where a bound misses a flow's cost by one, so each bound after the first does that.
Tally compare(Int max_cost, Int max_room, int blocks, bool only_trusted) {
  std::mt19937_64 random(max_cost + max_room);
  Tally tally;
  for (int block = 0; block < blocks; ++block) {
    const Circulation graph = random_block(random, max_cost, max_room, block % 4 < 2 && max_room < 10);
    const EpsilonModel model(graph, block % 2 == 0 ? Formulation::arcs : Formulation::cycles);
    if (only_trusted && !model.trusted()) continue;
    Point bounds{unlimited, 0};
    for (int step = 0; step < 3; ++step) {
      const std::optional<Point> least = least_under(graph, {far_cost, bounds[1]});
      EpsilonModel::Answer answer;
      try {
        answer = model.solve(0, bounds, Stop(nullptr, clock_seconds() + 2));
      } catch (const Interrupted&) {
        answer.status = EpsilonModel::Status::undecided;
      }
      ++tally.solved;
      if (answer.status == EpsilonModel::Status::undecided) {
        ++tally.undecided;
      } else if (answer.status == EpsilonModel::Status::infeasible) {
        tally.wrong += least ? 1 : 0;
      } else {
        tally.wrong += least && (*least)[0] == graph.cost_of(answer.flow)[0] ? 0 : 1;
      }
      if (!least) break;
      bounds[1] = (*least)[1] - 1;
    }
  }
  return tally;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cbc_range)

BOOST_AUTO_TEST_CASE(cbc_is_right_up_to_the_edge_of_the_trusted_range) {
  for (const auto& [cost, room] : {std::pair<Int, Int>{EpsilonModel::max_cost, 3},
                                   {EpsilonModel::max_cost / 3, 3},
                                   {100, EpsilonModel::max_total / 1000}}) {
    const Tally tally = compare(cost, room, 40, true);
    BOOST_CHECK_GT(tally.solved, 20);
    BOOST_CHECK_EQUAL(tally.wrong, 0);
  }
}

BOOST_AUTO_TEST_CASE(trust_ends_at_the_limits_after_division_by_the_gcd) {
  const auto trusted = [](Int first, Int second, Int room) {
    Circulation graph{1, 1};
    graph.add_arc(0, 0, room, 0, {&first, 1});
    graph.add_arc(0, 0, 1, 0, {&second, 1});
    return EpsilonModel(graph, Formulation::cycles).trusted();
  };
  BOOST_CHECK(trusted(EpsilonModel::max_cost, 1, 1));
  BOOST_CHECK(!trusted(EpsilonModel::max_cost + 1, 1, 1));
  BOOST_CHECK(trusted(3'000'000'000'000, 7'000'000'000'000, 1));
  BOOST_CHECK(!trusted(2, 1, EpsilonModel::max_total / 2));
}

// Such a bound is a last row without entries, which must not get lost on the way to Cbc.
BOOST_AUTO_TEST_CASE(a_bound_on_a_constant_objective_counts) {
  Circulation graph{2, 2};
  graph.add_arc(0, 1, 2, 0, Point{-1, 0});
  graph.add_arc(1, 0, 2, 0, Point{0, 0});
  const Stop never;
  Quota quota{never};
  for (const Formulation formulation :
       {formulation_of(Method::epsilon), formulation_of(Method::compact_epsilon)}) {
    const EpsilonModel model(graph, formulation);
    BOOST_TEST((model.minimise(0, {unlimited, -1}, quota).status == EpsilonModel::Status::infeasible));
    for (const Int bound : {Int{0}, unlimited})
      BOOST_TEST(model.minimise(0, {unlimited, bound}, quota).flow == Amounts({2, 2}));
  }
}

BOOST_AUTO_TEST_CASE(survey, *boost::unit_test::disabled()) {
  for (const Int room : {3, 1000}) {
    for (Int cost = 1000; cost <= 10'000'000'000; cost *= 10) {
      const Tally tally = compare(cost, room, 1000, false);
      BOOST_TEST_MESSAGE("costs " << cost << ", room " << room << ": " << tally.wrong << " wrong and "
                                  << tally.undecided << " undecided of " << tally.solved);
      if (cost <= EpsilonModel::max_cost) BOOST_CHECK_EQUAL(tally.wrong, 0);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
