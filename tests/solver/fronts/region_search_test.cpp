// A region against a visit to every flow, with each search as the favourite, put down, split and shared out
// after every step.
#include "solver/fronts/region_search.hpp"

#include <boost/test/unit_test.hpp>

#include "support/networks.hpp"
#include "support/oracle.hpp"
#include "support/searches.hpp"

namespace flowfront::test {
namespace {

struct RegionTrial {
  Circulation graph;
  Stop stop{};
  Effort effort{};
  std::vector<Point> proven{};
  int splits = 0;
  std::array<int, 4> shared{};  ///< per algorithm
  /// Drops what only this release understands, after so many tasks.
  int forgets_after = none;

  std::vector<ShareReturn> run_shares(std::vector<Share> shares) {
    std::vector<ShareReturn> returns;
    while (!shares.empty()) {
      auto share = decode<Share>(encode(shares.back()));
      shares.pop_back();
      ++shared.at(static_cast<std::size_t>(share.problem.algorithm));
      for (Share& rest :
           search_share(std::move(share), true, returns.emplace_back(), {stop, 0, 3, true}, effort)) {
        shares.push_back(std::move(rest));
      }
    }
    return returns;
  }

  void run(Region region, std::vector<ShareReturn> returns = {}) {
    std::vector<Region> others;
    for (bool goes_on = true; goes_on;) {
      Optimiser optimiser(graph, Point(graph.objectives));
      const auto source = network_source(optimiser, true, stop);
      if (returns.empty() && --forgets_after == 0) region.progress = {};
      RegionOutcome outcome = search_region(decode<Region>(encode(region)), std::move(returns),
                                            {*source, true}, {stop, 0, 3, true}, effort);
      for (int i = 0; i < count_of(outcome.proven.found.points); ++i) {
        proven.push_back(to_point(outcome.proven.found.points[i]));
        BOOST_REQUIRE(is_flow_of(graph, outcome.proven.found.flows.at(i), proven.back()));
      }
      returns = run_shares(std::move(outcome.shares));
      goes_on = !outcome.rest.empty();
      if (goes_on) region = std::move(outcome.rest.front());
      if (outcome.rest.size() > 1) others.push_back(std::move(outcome.rest.back()));
    }
    splits += count_of(others);
    for (Region& other : others) run(std::move(other));
  }
};

/// The search nodes and the points of a whole front, after so many rounds of cutting each region in two.
std::pair<std::uint64_t, std::size_t> work_after_cuts(const Problem& problem, int cuts) {
  const Stop stop;
  Effort effort;
  Optimiser optimiser(problem);
  const auto source = network_source(optimiser, false, stop);
  std::size_t points = 0;
  for (std::vector<Region> open{
           Region::under(Point(problem.objectives(), unlimited), problem.graph().cost_bits())};
       !open.empty();) {
    Region region = std::move(open.back());
    open.pop_back();
    const Slice slice{stop, region.progress.splits < cuts ? 0 : Stop::never, 2,
                      region.progress.splits < cuts};
    RegionOutcome outcome = search_region(std::move(region), {}, {*source}, slice, effort);
    BOOST_REQUIRE(outcome.shares.empty());
    points += outcome.proven.found.points.size();
    std::move(outcome.rest.begin(), outcome.rest.end(), std::back_inserter(open));
  }
  return {effort.search_nodes, points};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(region_search)

BOOST_AUTO_TEST_CASE(every_handover_proves_each_point_once) {
  int splits = 0;
  int shared_walks = 0;
  int shared_boxes = 0;
  for (unsigned seed = 0; seed < scaled(300); ++seed) {
    RegionTrial trial{random_circulation(seed)};
    trial.forgets_after = seed % 7 == 0 ? 1 + static_cast<int>(seed % 10) : none;
    Region region = Region::under(Point(trial.graph.objectives, unlimited), trial.graph.cost_bits());
    region.progress.habits = std::array<Habits, 5>{
        {{1},
         {1e9, false, Algorithm::walk, 1e9},
         {1e9, false, Algorithm::block_sums, 1e9},
         {100, true, Algorithm::walk, 0, 100},
         {}}}.at(seed % 5);
    trial.run(std::move(region));
    std::sort(trial.proven.begin(), trial.proven.end());
    BOOST_REQUIRE_MESSAGE(trial.proven == nondominated_points(trial.graph), "seed " << seed);
    splits += trial.splits;
    shared_walks += trial.shared[static_cast<std::size_t>(Algorithm::walk)];
    shared_boxes += trial.shared[static_cast<std::size_t>(Algorithm::branch_and_bound)];
  }
  BOOST_CHECK(splits > 0 && shared_walks > 0 && shared_boxes > 0);
}

BOOST_AUTO_TEST_CASE(a_wall_adds_little_work) {
  for (const Network& network : {ring_network(1, 200, 2000, 200, 100), ring_network(1, 30, 200, 30, 20, 3)}) {
    std::vector<Point> weights(network.objective_count());
    for (int k = 0; k < network.objective_count(); ++k)
      weights[k] = unit_weight(network.objective_count(), k);
    const Problem problem(network, weights, {});
    const auto [whole, points] = work_after_cuts(problem, 0);
    const auto [halves, points_of_halves] = work_after_cuts(problem, 1);
    BOOST_CHECK_EQUAL(points_of_halves, points);
    BOOST_CHECK_GT(whole, 1000);
    BOOST_CHECK_LE(2 * halves, 3 * whole);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
