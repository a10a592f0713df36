// However the weights are cut up, and whichever way each part runs, the same faces come out once each.
#include "solver/simplex/sweep.hpp"

#include <boost/test/unit_test.hpp>

#include "model/bytes.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

/// The costs at both ends of a face.
using SweptFace = std::vector<Int>;

/// Also requires each reduced network to reach from its face's left end to the right one, and no further.
std::vector<SweptFace> faces_between(const Problem& problem, Int position, Int end, SweepWindows windows) {
  const Stop stop;
  const WeightGrid grid(problem);
  const Point weight = grid.weight(position).point();
  Basis basis = feasible_basis(problem, weight, stop);
  minimise_in_order(basis, {weight, {0, 1}}, stop);
  const Point cost = problem.cost_of(basis.flow());
  Sweep sweep(grid, std::move(basis), {cost[0], cost[1]}, position, end, windows);
  std::vector<SweptFace> faces;
  const auto visit = [&](CostPair left, CostPair right) {
    faces.push_back({left.first, left.second, right.first, right.second});
    const Circulation graph = sweep.reduced_network(false).graph;
    const auto furthest = [&](Int sign) {
      Basis extreme(graph, spanning_forest(graph).up);
      minimise_in_order(extreme, {{-sign, 0}}, stop);
      return graph.cost_of(extreme.flow());
    };
    BOOST_REQUIRE(furthest(-1) == (Point{0, 0}));
    BOOST_REQUIRE(furthest(1) == (right - left).point());
  };
  while (sweep.ticks_left() > 0) sweep.advance(visit, stop);
  BOOST_REQUIRE_EQUAL(sweep.position(), end);
  std::sort(faces.begin(), faces.end());
  return faces;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sweeps)

// With costs this small, many faces lie exactly at an eighth of the weights, where ranges and windows end.
BOOST_AUTO_TEST_CASE(a_range_has_the_same_faces_either_way) {
  std::size_t seen = 0;
  for (unsigned seed = 0; seed < scaled(24); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Network ring = ring_network(seed, 30, 240, 60, 2 + seed % 6);
    const Network network = with_costs(ring, [&](int arc, int objective) {
      return ring.cost(arc, objective) * (seed % 4 == 3 && objective == 1 ? 1000 : 1);
    });
    const Problem problem(network, {{1, 0}, {0, 1}}, {});
    const Int eighth = WeightGrid(problem).ticks() / 8;
    const SweepWindows windows{1.0 / (8 << seed % 3)};
    for (Int left = 0; left < 7; ++left) {
      const Int right = std::min<Int>(7, left + 1 + seed % 3);
      const auto faces = faces_between(problem, left * eighth, right * eighth, windows);
      BOOST_REQUIRE(faces_between(problem, right * eighth, left * eighth, windows) == faces);
      seen += faces.size();
    }
  }
  BOOST_CHECK_GT(seen, 3 * scaled(24));
}

BOOST_AUTO_TEST_CASE(a_reversed_trail_has_the_same_flows) {
  std::mt19937_64 random(1);
  for (const int length : {0, 1, 2, 200}) {
    Amounts flow(12, 1);
    std::vector<Bytes> flows;
    FlowList trail;
    while (count_of(flows) < length) {
      flow[random() % flow.size()] = static_cast<Int>(random() % 3);
      trail.add(to_sparse(flow));
      flows.push_back(encode(to_sparse(flow)));
    }
    trail.reverse();
    BOOST_REQUIRE_EQUAL(trail.size(), length);
    for (int index = 0; index < length; ++index)
      BOOST_REQUIRE(encode(trail.at(index)) == flows[length - 1 - index]);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
