#include "solver/simplex/warm_starts.hpp"

#include <boost/test/unit_test.hpp>

#include "solver/hull/hull_growth.hpp"
#include "solver/simplex/optimiser.hpp"
#include "support/networks.hpp"

namespace flowfront::test {
namespace {

const Point& least_optimum(Optimiser& optimiser, const Point& weights) {
  optimiser.minimise(weights, Stop());
  optimiser.break_ties(Stop());
  return optimiser.cost();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(warm_starts)

// Small costs make ties, and some of the weights are zero.
BOOST_AUTO_TEST_CASE(optimisers_that_share_them_find_the_lexicographic_optima_in_fewer_pivots) {
  for (const int objectives : {2, 3}) {
    const Network network = ring_network(1, 1500, 6000, 500, 30, objectives);
    const Problem problem(network, unit_weights(objectives), {});
    WarmStarts starts;
    std::array<Optimiser, 2> sharing{Optimiser(problem, &starts), Optimiser(problem, &starts)};
    Optimiser alone(problem);
    std::mt19937_64 random(1);
    for (int solve = 0; solve < 100; ++solve) {
      std::vector<Point> order{Point(objectives)};
      for (Int& weight : order[0]) weight = static_cast<Int>(random() % 3);
      ++order[0][solve % objectives];
      std::ranges::copy(unit_weights(objectives), std::back_inserter(order));
      Basis basis = feasible_basis(problem, order[0], Stop());
      minimise_in_order(basis, order, Stop());
      BOOST_REQUIRE(least_optimum(sharing.at(solve % 2), order[0]) == problem.cost_of(basis.flow()));
      BOOST_REQUIRE(least_optimum(alone, order[0]) == problem.cost_of(basis.flow()));
    }
    BOOST_CHECK_LT(3 * (sharing[0].simplex().pivots() + sharing[1].simplex().pivots()),
                   2 * alone.simplex().pivots());
  }
}

BOOST_AUTO_TEST_CASE(many_at_one_place_do_not_crowd_out_a_distant_one) {
  WarmStarts starts;
  const auto basis = std::make_shared<const StoredBasis>();
  starts.add({{0, 1}, 0.125, basis});
  for (int added = 0; added < 1000; ++added) starts.add({{1, 0}, 0.125, basis});
  BOOST_CHECK(starts.better_than(1, {0.25, 0.75}).value().shares == std::vector<double>({0, 1}));
  BOOST_CHECK(!starts.better_than(0.625, {0.25, 0.75}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
