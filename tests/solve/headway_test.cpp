#include "solve/headway.hpp"

#include <boost/test/unit_test.hpp>

namespace flowfront::test {
namespace {

Bytes batch_of_rows(Int first, Int end) {
  BatchWriter writer;
  for (Int cost = first; cost < end; ++cost) writer.add(Point{cost, -cost * cost}, Kind::supported);
  return writer.finish(BatchFlows::absent, {});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(headway)

BOOST_AUTO_TEST_CASE(a_point_of_several_batches_counts_once) {
  PointCount count;
  BOOST_CHECK_EQUAL(count.text(), "");
  count.add(batch_of_rows(0, 700));
  count.add(batch_of_rows(300, 1000));
  BOOST_CHECK_EQUAL(count.text(), "; 1000 points proven");

  count.add(batch_of_rows(0, 200'000));
  count.add(batch_of_rows(100'000, 300'000));
  const std::string about = "; about ";
  BOOST_REQUIRE(count.text().starts_with(about));
  BOOST_CHECK_CLOSE(std::stod(count.text().substr(about.size())), 300'000, 2);
}

BOOST_AUTO_TEST_CASE(a_long_run_counts_in_one_step) {
  BatchWriter writer;
  writer.add_run(Point{0, 0}, Point{1, -1}, 1'000'000'000'000, Kind::supported);
  PointCount count;
  count.add(writer.finish(BatchFlows::absent, {}));
  BOOST_CHECK_EQUAL(count.text(), "; about 1000000000000 points proven");
}

BOOST_AUTO_TEST_CASE(the_time_left_follows_the_steps_of_the_present_stage) {
  StageClock clock;
  clock.note({2, 1, 10}, 0);
  BOOST_CHECK_EQUAL(clock.text(1), "");
  clock.note({3, 4, 100, "listings"}, 10);
  BOOST_CHECK_EQUAL(clock.text(11), "; 4 of 4 listings open");
  clock.note({2, 1, 50}, 12);
  clock.note({3, 3, 25}, 12);
  BOOST_CHECK_EQUAL(clock.text(15), "; 1 of 4 listings open, about 15 s to go");
  clock.note({3, 1, 75}, 20);
  BOOST_CHECK_EQUAL(clock.text(20), "");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
