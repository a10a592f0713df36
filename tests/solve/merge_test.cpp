#include "solve/merge.hpp"

#include <boost/test/unit_test.hpp>

#include "solve/point_sample.hpp"
#include "support/oracle.hpp"
#include "support/points.hpp"

namespace flowfront::test {
namespace {

/// Single points and runs, many of which are in several batches.
struct RandomBatches {
  std::vector<Bytes> batches;
  std::vector<BatchHead> heads;
  std::map<Point, Kind> points;

  RandomBatches(std::mt19937_64& random, int objectives) {
    const auto below = [&](Int end) { return static_cast<Int>(random() % end); };
    for (Int left = below(9); left > 0; --left) {
      BatchWriter writer;
      Point point(objectives);
      point[0] = below(60);
      for (Int rows = 1 + below(6); rows > 0; --rows) {
        Point step(objectives);
        for (Int& each : step) each = below(2);
        step[below(objectives)] = 1;
        const Int count = below(2) == 0 ? 1 : 1 + below(20);
        const auto kind = static_cast<Kind>(below(4));
        writer.add_run(point, step, count, kind);
        for (Int index = 0; index < count; ++index, point = plus(point, step))
          points[point] = std::min(points.try_emplace(point, kind).first->second, kind);
      }
      heads.push_back(decode<BatchHead>(batches.emplace_back(writer.finish(BatchFlows::absent, {}))));
    }
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(merging)

BOOST_AUTO_TEST_CASE(pieces_hold_each_point_once_in_order_with_its_most_special_kind) {
  std::mt19937_64 random(1);
  for (unsigned trial = 0; trial < scaled(500); ++trial) {
    const int objectives = 1 + static_cast<int>(trial % 3);
    const RandomBatches made(random, objectives);
    std::vector<std::pair<const Point, Kind>> merged;
    for (Merge merge(made.heads, [&](std::size_t index) { return made.batches[index]; });
         !merge.has_ended();) {
      Front piece(std::vector<Objective>(objectives), Set::nondominated);
      merge.fill(piece, 1 + random() % 30, nullptr);
      for (std::size_t index = 0; index < piece.size(); ++index)
        merged.emplace_back(to_point(piece.cost(index)), piece.kind(index));
    }
    BOOST_REQUIRE(std::ranges::equal(merged, made.points));
    BOOST_REQUIRE_LE(least_points_of(made.heads), merged.size());
  }
}

BOOST_AUTO_TEST_CASE(batches_that_follow_each_other_are_counted_exactly) {
  BOOST_CHECK_EQUAL(least_points_of({{11, {10}, {20}}, {11, {0}, {10}}, {2, {5}, {25}}, {5, {30}, {40}}}),
                    26);
}

BOOST_AUTO_TEST_CASE(a_sample_of_an_endless_run_is_small_and_even) {
  constexpr Int count = 1'000'000'000'000'000;
  BatchWriter writer;
  writer.add_run(Point{0, 0}, Point{1, -1}, count, Kind::supported);
  PointSample sample(100);
  sample.add(writer.finish(BatchFlows::absent, {}));
  BOOST_REQUIRE(sample.spaced().size() >= 50 && sample.spaced().size() <= 100);
  Int previous = 0;
  for (const Point& point : sample.spaced()) {
    BOOST_CHECK_LE(point[0] - previous, count / 25);
    previous = point[0];
  }
  BOOST_CHECK_GE(previous, count - count / 25);
  BOOST_CHECK_EQUAL(sample.outermost()[1][0], count - 1);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
