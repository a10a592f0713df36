// Each search alone against a visit to every flow, in one go and put down after every few steps.
#include "support/searches.hpp"

#include <boost/test/unit_test.hpp>

#include "solver/searches/flow_source.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

struct SearchTrial {
  Circulation graph;
  std::vector<Point> front = nondominated_points(graph);
  Stop stop;
  Optimiser optimiser{graph, Point(graph.objectives)};
  std::unique_ptr<FlowSource> source = network_source(optimiser, true, stop);
  std::mt19937_64 random;
  Point weights;
  Collector found;

  explicit SearchTrial(unsigned seed) : graph(random_circulation(seed)), random(seed) {
    for (int k = 0; k < graph.objectives; ++k) weights.push_back(static_cast<Int>(random() % 5));
    source->move_to(weights);
  }

  const Point& any_point() { return front[random() % front.size()]; }

  /// Each part goes on alone, from its stored form. Returns none if the search gave up.
  std::optional<Point> run(const Subproblem& whole, bool in_pieces) {
    Point corner = whole.corner;
    std::uint64_t nodes = 0;
    for (std::vector<Bytes> open{encode(whole)}; !open.empty();) {
      auto problem = decode<Subproblem>(open.back());
      open.pop_back();
      const std::unique_ptr<Search> search = source->take_up(problem);
      const bool ended =
          search->advance(in_pieces ? 1 + static_cast<Int>(random() % 40) : far_cost, found, nodes);
      if (problem.given_up) return std::nullopt;
      lower_to(corner, problem.corner);
      if (ended) continue;
      search->put_down(3);
      for (Bytes& part : std::exchange(problem.parts, {})) {
        problem.parts = {std::move(part)};
        open.push_back(encode(problem));
      }
    }
    for (const auto& [cost, flow] : found.points) BOOST_REQUIRE(is_flow_of(graph, flow, cost));
    return corner;
  }
};

void check_listing(Algorithm algorithm) {
  unsigned listed = 0;
  for (unsigned seed = 0; seed < scaled(600); ++seed) {
    SearchTrial trial(seed);
    const Wide level = dot(trial.weights, trial.any_point());
    for (const Subproblem& listing : trial.source->listings(level)) {
      if (listing.algorithm != algorithm || !trial.run(listing, seed % 5 < 3)) continue;
      ++listed;
      for (const Point& point : trial.front) {
        BOOST_REQUIRE_MESSAGE(dot(trial.weights, point) > level || trial.found.points.contains(point),
                              "seed " << seed);
      }
    }
  }
  BOOST_CHECK_GT(listed, scaled(600) / 2);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(searches)

BOOST_AUTO_TEST_CASE(the_walk_lists_every_point_up_to_its_level) { check_listing(Algorithm::walk); }
BOOST_AUTO_TEST_CASE(block_sums_list_every_point_up_to_their_level) { check_listing(Algorithm::block_sums); }

BOOST_AUTO_TEST_CASE(the_branch_and_bound_finds_the_least_point_under_a_corner) {
  for (unsigned seed = 0; seed < scaled(600); ++seed) {
    SearchTrial trial(seed);
    Point corner = trial.any_point();
    const Point other = trial.any_point();
    for (std::size_t k = 0; k < corner.size(); ++k)
      corner[k] = std::max(corner[k], other[k]) - static_cast<Int>(trial.random() % 2);
    if (dot(trial.weights, corner) < dot(trial.weights, trial.optimiser.cost())) continue;
    Subproblem box = *trial.source->box(corner);
    box.objective = static_cast<int>(trial.random() % corner.size());
    const Point empty = *trial.run(box, seed % 5 < 3);
    Point expected = corner;
    for (const Point& point : trial.front) {
      if (is_within(point, corner))
        expected[box.objective] = std::min(expected[box.objective], point[box.objective] - 1);
    }
    BOOST_REQUIRE_MESSAGE(empty == expected, "seed " << seed);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
