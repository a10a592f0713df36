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

  explicit SearchTrial(unsigned seed) : SearchTrial(random_circulation(seed), seed) {}
  SearchTrial(Circulation flows, unsigned seed) : graph(std::move(flows)), random(seed) {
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
      search->suspend();
      if (given.empty()) continue;
      ++gifts;
      auto gift = decode<Subproblem>(encode(problem));
      gift.parts = given;
      work_on(gift, in_pieces, true);
      problem.given_up = problem.given_up || gift.given_up;
      problem.parts.insert(problem.parts.end(), gift.parts.begin(), gift.parts.end());
    }
  }

  /// Returns false if the search gave up.
  bool run(Subproblem& problem, bool in_pieces) {
    work_on(problem, in_pieces, false);
    for (const auto& [cost, flow] : found.points) BOOST_REQUIRE(is_flow_of(graph, flow, cost));
    return !problem.given_up;
  }

  /// Some corners at and beside the points of the front.
  Subproblem corners() {
    std::vector<Point> corners(1 + random() % 4);
    Wide level = least;
    for (Point& corner : corners) {
      corner = any_point();
      raise_to(corner, any_point());
      for (Int& bound : corner) bound -= static_cast<Int>(random() % 2);
      level = std::max(level, dot(weights, corner));
    }
    Subproblem problem = source.listing(level, far_cost);
    problem.algorithm = Algorithm::branch_and_bound;
    problem.corners = corners;
    return problem;
  }

  [[nodiscard]] bool has_found_all_under(const std::vector<Point>& corners) const {
    return std::ranges::all_of(front, [&](const Point& point) {
      return found.points.contains(point) ||
             std::ranges::none_of(corners, [&](const Point& corner) { return is_within(point, corner); });
    });
  }
};

void check_listing(Algorithm algorithm) {
  unsigned listed = 0;
  int gifts = 0;
  // Few block sums have anything to give, so fewer seeds go on until one has.
  for (unsigned seed = 0; seed < scaled(600) || (gifts == 0 && seed < 600); ++seed) {
    SearchTrial trial(seed);
    const Wide level = dot(trial.weights, trial.any_point());
    Subproblem listing = trial.source.listing(level, far_cost);
    listing.algorithm = algorithm;
    if (!trial.run(listing, seed % 5 < 3)) continue;
    ++listed;
    gifts += trial.gifts;
    for (const Point& point : trial.front)
      BOOST_REQUIRE_MESSAGE(dot(trial.weights, point) > level || trial.found.points.contains(point),
                            "seed " << seed);
  }
  BOOST_CHECK_GT(listed, scaled(600) / 2);
  BOOST_CHECK_GT(gifts, 0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(searches)

BOOST_AUTO_TEST_CASE(the_walk_lists_every_point_up_to_its_level) { check_listing(Algorithm::walk); }
BOOST_AUTO_TEST_CASE(block_sums_list_every_point_up_to_their_level) { check_listing(Algorithm::block_sums); }

BOOST_AUTO_TEST_CASE(the_branch_and_bound_finds_every_point_under_its_corners) {
  int gifts = 0;
  for (unsigned seed = 0; seed < scaled(1200); ++seed) {
    SearchTrial trial(seed % 2 == 0 ? random_circulation(seed / 2) : circulation_of_modes(seed), seed);
    Subproblem problem = trial.corners();
    BOOST_REQUIRE(trial.run(problem, seed % 5 < 3));
    BOOST_REQUIRE_MESSAGE(trial.has_found_all_under(problem.corners), "seed " << seed);
    BOOST_REQUIRE(finished_corners(problem) == problem.corners);
    gifts += trial.gifts;
  }
  BOOST_CHECK_GT(gifts, 0);
}

// With these four objectives of 53 bits, a slack gets an amount of 10^28. The sanitizers would see it moved.
BOOST_AUTO_TEST_CASE(the_branch_and_bound_survives_a_nearly_singular_basis) {
  SearchTrial trial(random_circulation(431), 862);
  Subproblem problem = trial.corners();
  BOOST_CHECK(trial.run(problem, true) && trial.has_found_all_under(problem.corners));
}

BOOST_AUTO_TEST_CASE(a_branch_and_bound_that_is_put_down_claims_only_the_corners_that_it_has_finished) {
  int partly_finished = 0;
  for (unsigned seed = 0; seed < scaled(600); ++seed) {
    SearchTrial trial(circulation_of_modes(seed), seed);
    Subproblem problem = trial.corners();
    trial.work_on(problem, true, true);
    const std::vector<Point> finished = finished_corners(problem);
    BOOST_REQUIRE_MESSAGE(trial.has_found_all_under(finished), "seed " << seed);
    partly_finished += !finished.empty() && finished != problem.corners ? 1 : 0;
  }
  BOOST_CHECK_GT(partly_finished, 0);
}

BOOST_AUTO_TEST_CASE(a_search_gives_way_where_the_share_of_memory_has_no_room) {
  const MemoryShare share([] { return 0.; });
  Circulation graph{1, 2};
  for (int loop = 0; loop < 19; ++loop) graph.add_arc(0, 0, 1, 0, Point{Int{1} << loop, -(Int{1} << loop)});
  for (const MemoryShare* const memory : {static_cast<const MemoryShare*>(nullptr), &share}) {
    Subproblem problem{.algorithm = Algorithm::block_sums, .weights = {1, 1}, .memory = memory};
    problem.near = std::make_shared<const NearKernel>(
        NearKernel{{unpresolved(graph), {}, Point(2)}, Amounts(graph.arcs())});
    const Stop stop;
    EveryPoint found;
    std::uint64_t nodes = 0;
    for (const auto search = search_on_kernel(problem, false, stop);
         found.points.empty() && !search->advance(1000, found, nodes);)
      continue;
    BOOST_TEST(problem.given_up == (memory != nullptr));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
