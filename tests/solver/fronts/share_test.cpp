#include "solver/fronts/share.hpp"

#include <boost/test/unit_test.hpp>

#include "solver/fronts/portfolio.hpp"
#include "support/searches.hpp"

namespace flowfront::test {
namespace {

/// A walk of a million steps in eight parts, and sums that have had their sixteenth.
Region region_with_long_walk() {
  Region region = Region::under({9, 9}, {0, 0});
  region.progress.habits.contested = 1e9;
  Visit& visit = region.progress.visit.emplace(Visit{.clock = 1e6, .review = 1.5e6, .has_boxes = false});
  visit.contenders = {
      {{.algorithm = Algorithm::walk, .parts = std::vector<Bytes>(8), .steps = 1'000'000}, 1e6},
      {{.algorithm = Algorithm::block_sums, .steps = 70'000}, 1.12e6}};
  return region;
}

Int steps_on_offer(Region region) {
  const Circulation graph = random_circulation(1);
  const Stop stop;
  Optimiser optimiser(graph, Point(graph.objectives));
  const auto source = network_source(optimiser, false, stop);
  return Portfolio(*region.progress.visit, region.progress.habits, *source, 10'000).steps_to_share(false);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(shares)

BOOST_AUTO_TEST_CASE(more_shares_divide_the_same_allowance) {
  const Stop stop;
  for (const int wanted : {2, 4, 8}) {
    Region region = region_with_long_walk();
    const std::vector<Share> dealt = share_out(region, wanted, {stop});
    BOOST_REQUIRE_EQUAL(count_of(dealt), wanted);
    Int allowed = 0;
    for (const Share& share : dealt) allowed += share.allowance - share.problem.steps;
    BOOST_CHECK_LE(magnitude(allowed - 4'000'000), wanted);
  }
}

BOOST_AUTO_TEST_CASE(a_walk_is_not_shared_again_before_the_sums_have_caught_up) {
  Region region = region_with_long_walk();
  BOOST_REQUIRE_EQUAL(steps_on_offer(region), 1'000'000);
  std::vector<ShareReturn> returns(4, {.parts = std::vector<Bytes>(1), .steps = 1'100'000, .work = 100'000});
  take_back(region, returns);
  Visit& visit = *region.progress.visit;
  BOOST_CHECK_EQUAL(visit.contenders[0].problem.steps, 1'400'000);
  BOOST_CHECK_EQUAL(steps_on_offer(region), 0);
  visit.contenders[1].due = 1.5e6;
  BOOST_CHECK_EQUAL(steps_on_offer(region), 1'400'000);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
