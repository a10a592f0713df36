#include <boost/test/unit_test.hpp>

#include "model/bytes.hpp"
#include "model/potentials.hpp"
#include "solver/simplex/cost_scaling.hpp"
#include "solver/simplex/optimiser.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

const std::vector<Point> both_objectives{{1, 0}, {0, 1}};

bool is_strongly_feasible(const Basis& basis) {
  const std::vector<int> up = basis.up_darts();
  return std::ranges::all_of(up, [&](int dart) { return dart == none || basis.room()[dart] > 0; });
}

/// The hub's arcs cost more than any path.
std::vector<Int> first_costs(const Problem& problem) {
  std::vector<Int> cost(problem.graph().arcs(), problem.path_bound(0) + 1);
  for (int arc = 0; arc < problem.real_arcs(); ++arc) cost[arc] = problem.graph().cost(arc, 0);
  return cost;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cold_starts)

BOOST_AUTO_TEST_CASE(a_large_network_with_few_terminals_shows_its_full_cut) {
  Network network = ring_network(2, 4100, 30'000, 4, 100);
  network.set_supply(0, 1002);
  network.set_supply(4100 / 3, -1000);
  const Problem problem(network, both_objectives, {});
  BOOST_CHECK_EXCEPTION(feasible_basis(problem, {1, 1}, Stop()), Error,
                        [](const Error& error) { return error.cause() == Error::Cause::infeasible; });
}

BOOST_AUTO_TEST_CASE(cost_scaling_gives_a_strongly_feasible_basis_near_the_optimum) {
  for (unsigned seed = 0; seed < scaled(400); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Network network = seed % 2 == 0 ? random_network(seed, {}) : ring_network(seed, 30, 120, 60, 9);
    const Problem problem(network, both_objectives, {});
    const Basis basis = basis_by_cost_scaling(problem, first_costs(problem), Stop()).value();
    Basis optimal = feasible_basis(problem, {1, 0}, Stop());
    minimise_in_order(optimal, {{1, 0}}, Stop());
    BOOST_REQUIRE_EQUAL(problem.cost_of(basis.flow())[0], problem.cost_of(optimal.flow())[0]);
    BOOST_REQUIRE(problem.graph().is_feasible(basis.flow()) && is_strongly_feasible(basis));
    for (int arc = 0; arc < problem.graph().arcs(); ++arc) {
      const int dart = forward_dart(arc);
      BOOST_REQUIRE(arc < problem.real_arcs() || basis.room()[reverse(dart)] == 0);
      BOOST_REQUIRE(basis.in_tree(dart) || basis.room()[dart] == 0 || basis.room()[reverse(dart)] == 0);
    }
  }
}

// Each of the two plants has thousands of children in any tree. Shop i costs i more from the first.
BOOST_AUTO_TEST_CASE(few_plants_for_many_shops_are_solved_or_found_infeasible) {
  constexpr int shops = 4000;
  Network network(shops + 2, 2);
  for (int shop = 0; shop < shops; ++shop) {
    network.add_arc({shops, shop, 0, 1}, {1 + shop, 0});
    network.add_arc({shops + 1, shop, 0, 1}, {1, 0});
    network.set_supply(shop, -1);
  }
  network.set_supply(shops, 100);
  network.set_supply(shops + 1, shops - 100);
  const Front front = solve(network, {.set = Set::extreme});
  BOOST_REQUIRE_EQUAL(front.size(), 1);
  BOOST_CHECK_EQUAL(front.cost(0)[0], shops + 99 * 100 / 2);

  network.set_supply(0, -3);
  network.set_supply(shops, 102);
  const Problem problem(network, both_objectives, {});
  BOOST_CHECK(!basis_by_cost_scaling(problem, first_costs(problem), Stop()));
  BOOST_CHECK_EXCEPTION(solve(network), Error,
                        [](const Error& error) { return error.cause() == Error::Cause::infeasible; });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
