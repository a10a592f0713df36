#include "solver/points/point_list.hpp"

#include <boost/test/unit_test.hpp>
#include <random>
#include <set>

#include "solver/points/pair_merge.hpp"
#include "solver/points/point_store.hpp"
#include "solver/points/search_region.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

/// With many ties, in a few clumps, or over the whole range of costs.
std::vector<Point> scattered_points(std::mt19937_64& random, int objectives) {
  const Int spread = std::array<Int, 4>{3, 40, 100'000, Int{1} << 59}[random() % 4];
  const Int clumps = std::array<Int, 2>{0, Int{1} << 59}[random() % 2];
  std::vector<Point> points(random() % 400, Point(objectives));
  for (Point& point : points) {
    for (Int& cost : point)
      cost = static_cast<Int>(random() % (2 * spread)) - spread + clumps * static_cast<Int>(random() % 3);
  }
  return points;
}

PointList flat_list(const std::vector<Point>& points) {
  PointList list;
  for (const Point& point : points) list.push_back(point);
  return list;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(point_lists)

BOOST_AUTO_TEST_CASE(a_list_is_stored_like_a_vector_of_points) {
  std::mt19937_64 random(1);
  for (unsigned trial = 0; trial < scaled(100); ++trial) {
    const std::vector<Point> points = scattered_points(random, 1 + static_cast<int>(trial % 4));
    BOOST_REQUIRE(encode(flat_list(points)) == encode(points));
    BOOST_REQUIRE(decode<PointList>(encode(points)).to_vector() == points);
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

BOOST_AUTO_TEST_CASE(merged_batches_give_each_point_once_from_left_to_right) {
  std::mt19937_64 random(3);
  for (unsigned trial = 0; trial < scaled(200); ++trial) {
    std::vector<FoundPoints> batches(trial % 7);
    for (FoundPoints& batch : batches) {
      const auto offset = static_cast<Int>(random() % 200);
      for (const Point& point : scattered_points(random, 2))
        batch.points.push_back(plus(point, Point{offset, 0}));
    }
    std::set<std::pair<int, int>> seen;
    Int previous = -unlimited;
    for (PairMerge merge(batches); merge.peek() != nullptr; merge.pop()) {
      const auto [first, second, batch, index] = *merge.peek();
      BOOST_REQUIRE(to_point(batches[batch].points[index]) == Point({first, second}));
      BOOST_REQUIRE(seen.emplace(batch, index).second && std::exchange(previous, first) <= first);
    }
    BOOST_REQUIRE_EQUAL(seen.size(), count_points(batches));
  }
}

BOOST_AUTO_TEST_CASE(a_store_keeps_the_first_of_each_point_across_a_resume) {
  std::mt19937_64 random(4);
  PointStore store;
  std::set<Point> known;
  std::vector<Point> expected;
  for (int batch = 0; batch < 60; ++batch) {
    const std::vector<Point> points = scattered_points(random, 3);
    std::ranges::copy_if(points, std::back_inserter(expected),
                         [&](const Point& point) { return known.insert(point).second; });
    store.add({flat_list(points)}, false, [](int) { return Kind::extreme; });
    if (batch % 20 == 9) store = decode<PointStore>(encode(store));
  }
  BOOST_CHECK(store.found().points.to_vector() == expected);
}

BOOST_AUTO_TEST_CASE(stored_corners_keep_the_farthest_bounds) {
  OpenCorners open{Prism({1, 2})};
  open.add_corner(Point{far_cost - 1, -far_cost});
  open.add_corner(Point{-5, far_cost - 1});
  const auto stored = decode<OpenCorners>(encode(open));
  BOOST_CHECK(stored.points == open.points && stored.corners == open.corners);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
