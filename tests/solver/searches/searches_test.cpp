// Each search alone against a visit to every flow, in one go, and put down or split after every few steps.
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
  NetworkSource source{Optimiser(graph, Point(graph.objectives)), true};
  std::mt19937_64 random;
  Point weights;
  Wide least = 0;
  EveryPoint found;
  int gifts = 0;

  explicit SearchTrial(unsigned seed) : graph(random_circulation(seed)), random(seed) {
    for (int k = 0; k < graph.objectives; ++k) weights.push_back(static_cast<Int>(random() % 5));
    source.watch(stop);
    least = source.move_to(weights);
  }

  const Point& any_point() { return front[random() % front.size()]; }

  /// Works on a subproblem, and on each gift from its stored form. A helper stops early, and hands the rest
  /// back.
  void work_on(Subproblem& problem, bool in_pieces, bool is_helper) {
    std::uint64_t nodes = 0;
    for (bool has_ended = false; !has_ended && !problem.given_up && (!is_helper || random() % 4 != 0);) {
      const std::unique_ptr<Search> search = search_on_kernel(problem, true, stop);
      has_ended = search->advance(in_pieces ? 1 + static_cast<Int>(random() % 40) : far_cost, found, nodes);
      const std::vector<Bytes> given =
          !has_ended && random() % 2 == 0 ? search->give_away() : std::vector<Bytes>();
      search->put_down();
      if (given.empty()) continue;
      ++gifts;
      auto gift = decode<Subproblem>(encode(problem));
      gift.parts = given;
      work_on(gift, in_pieces, true);
      lower_to(problem.corner, gift.corner);
      problem.given_up = problem.given_up || gift.given_up;
      problem.parts.insert(problem.parts.end(), gift.parts.begin(), gift.parts.end());
    }
  }

  /// Returns the corner at the end, or none if the search gave up.
  std::optional<Point> run(Subproblem problem, bool in_pieces) {
    work_on(problem, in_pieces, false);
    for (const auto& [cost, flow] : found.points) BOOST_REQUIRE(is_flow_of(graph, flow, cost));
    return problem.given_up ? std::nullopt : std::optional(problem.corner);
  }
};

void check_listing(Algorithm algorithm) {
  unsigned listed = 0;
  int gifts = 0;
  for (unsigned seed = 0; seed < scaled(600); ++seed) {
    SearchTrial trial(seed);
    const Wide level = dot(trial.weights, trial.any_point());
    for (const Subproblem& listing : trial.source.listings(level)) {
      if (listing.algorithm != algorithm || !trial.run(listing, seed % 5 < 3)) continue;
      ++listed;
      gifts += trial.gifts;
      for (const Point& point : trial.front) {
        BOOST_REQUIRE_MESSAGE(dot(trial.weights, point) > level || trial.found.points.contains(point),
                              "seed " << seed);
      }
    }
  }
  BOOST_CHECK_GT(listed, scaled(600) / 2);
  BOOST_CHECK_GT(gifts, 0);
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
    if (dot(trial.weights, corner) < trial.least) continue;
    Subproblem box = *trial.source.box(corner);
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
