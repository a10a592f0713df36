#include "solver/points/point_list.hpp"

#include <boost/test/unit_test.hpp>
#include <random>
#include <set>

#include "support/oracle.hpp"
#include "support/points.hpp"

namespace flowfront::test {

BOOST_AUTO_TEST_SUITE(point_lists)

BOOST_AUTO_TEST_CASE(a_list_is_stored_like_a_vector_of_points) {
  std::mt19937_64 random(1);
  for (unsigned trial = 0; trial < scaled(100); ++trial) {
    const std::vector<Point> points = scattered_points(random, 1 + static_cast<int>(trial % 4));
    BOOST_REQUIRE(encode(flat_list(points)) == encode(points));
    BOOST_REQUIRE(decode<PointList>(encode(points)).to_vector() == points);
    PointList again;
    append_compressed(compressed(flat_list(points)), again);
    BOOST_REQUIRE(again.to_vector() == points);
  }
  BOOST_CHECK_THROW(decode<PointList>(encode(std::vector<Point>{{1, 2}, {1, 2, 3}})), Error);
  BOOST_CHECK_THROW(decode<PointList>(encode(3, 4, 1, 2, 3, 4)), Error);
}

BOOST_AUTO_TEST_CASE(the_order_is_lexicographic_in_the_given_signs) {
  std::mt19937_64 random(2);
  for (unsigned trial = 0; trial < scaled(400); ++trial) {
    Point signs(1 + trial % 4);
    for (Int& sign : signs) sign = random() % 2 == 0 ? 1 : -1;
    std::vector<Point> points = scattered_points(random, count_of(signs));
    const std::vector<int> order = sorted_order(flat_list(points), signs);
    for (Point& point : points) std::ranges::transform(point, signs, point.begin(), std::multiplies<>());
    BOOST_REQUIRE_EQUAL(std::set<int>(order.begin(), order.end()).size(), points.size());
    BOOST_REQUIRE(
        std::is_sorted(order.begin(), order.end(), [&](int a, int b) { return points[a] < points[b]; }));
  }
}

BOOST_AUTO_TEST_CASE(of_equal_points_the_first_is_the_distinct_one) {
  PointList points;
  BOOST_TEST(distinct_among(points).empty());
  for (const Point& point : {Point{3, 1}, {1, 3}, {3, 1}, {3, 3}, {1, 3}}) points.push_back(point);
  BOOST_TEST(distinct_among(points) == std::vector({0, 1, 3}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
