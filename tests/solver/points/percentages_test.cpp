#include "solver/points/percentages.hpp"

#include <boost/test/unit_test.hpp>

namespace flowfront::test {

BOOST_AUTO_TEST_SUITE(percentages)

BOOST_AUTO_TEST_CASE(a_percentage_is_its_shortest_decimal) {
  // In binary, 0.3 and 1.1e-8 are a little less than these decimals.
  BOOST_CHECK(tolerances_of(0.3, {1000, 999, 0}) == (Point{3, 2, 0}));
  BOOST_CHECK(tolerances_of(1.1e-8, {100'000'000'000}) == Point{11});
  BOOST_CHECK(tolerances_of(1e300, {1}) == Point{far_cost + 1});
  BOOST_CHECK(percent_of(12.5, -81) == 10 && percent_of(250, 7) == 7);
}

BOOST_AUTO_TEST_CASE(grades_rise_and_give_the_tolerances_of_their_percentages) {
  const Point ranges{0, 1, 999, 1'000'000'007, far_cost};
  for (int grade = 0; grade < no_grade; ++grade) {
    BOOST_REQUIRE_LT(percent_at(grade), percent_at(grade + 1));
    BOOST_REQUIRE_MESSAGE(tolerances_at(grade, ranges) == tolerances_of(percent_at(grade), ranges), grade);
  }
}

BOOST_AUTO_TEST_CASE(a_gap_is_rounded_up_to_two_digits) {
  BOOST_CHECK(gap_between(1000, 1000) == 0. && gap_between(1000, 990) == 1. &&
              gap_between(-1000, -1101) == 11.);
  BOOST_CHECK(!gap_between(0, -1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
