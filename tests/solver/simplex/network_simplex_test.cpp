#include "solver/simplex/network_simplex.hpp"

#include <boost/test/unit_test.hpp>

#include "model/potentials.hpp"
#include "support/blocks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

/// Arcs at either bound, between their bounds, and without any room, at costs of both signs.
Circulation block_of_every_kind_of_arc(unsigned seed) {
  std::mt19937_64 random(seed);
  Circulation graph = random_block(random, 9, 4, false).with_objectives({{1, 1}});
  for (Int& room : graph.room) {
    if (random() % 4 == 0) room = 0;
  }
  return graph;
}

void check_optimum(unsigned seed, std::optional<Int> stall_limit) {
  BOOST_TEST_INFO_SCOPE("seed " << seed);
  const Circulation graph = block_of_every_kind_of_arc(seed);
  Basis basis(graph, spanning_forest(graph).up);
  std::vector<int> arcs(graph.arcs());
  std::iota(arcs.rbegin(), arcs.rend(), 0);
  NetworkSimplex<Int> simplex(stall_limit);
  simplex.minimise_sum(basis, arcs, Point{1}, Stop());

  BOOST_REQUIRE(graph.is_feasible(basis.flow()));
  BOOST_REQUIRE(Potentials(graph).compute(basis.room(), 0, Stop()).empty());
  std::vector<Int> potential;
  basis.compute_potentials(potential, [&](int dart) { return graph.dart_cost(dart, 0); });
  std::vector<int> even;
  for (int i = 0; i < count_of(arcs); ++i) {
    const int dart = forward_dart(arcs[i]);
    const Int reduced = graph.dart_cost(dart, 0) + potential[graph.from(dart)] - potential[graph.to(dart)];
    BOOST_REQUIRE_EQUAL(simplex.reduced(i), reduced);
    if (reduced == 0) even.push_back(arcs[i]);
  }
  simplex.keep_optimal(arcs);
  BOOST_REQUIRE(arcs == even);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(network_simplex)

BOOST_AUTO_TEST_CASE(block_pricing_leaves_no_negative_cycle) {
  for (unsigned seed = 0; seed < scaled(2000); ++seed) check_optimum(seed, std::nullopt);
}

BOOST_AUTO_TEST_CASE(blands_rule_leaves_no_negative_cycle) {
  for (unsigned seed = 0; seed < scaled(2000); ++seed) check_optimum(seed, -1);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
