#include "solver/routes/label_set.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

namespace flowfront::test {

// The labels lie near a plane and drift along it, so that both answers are common and the lanes must coarsen.
BOOST_AUTO_TEST_CASE(a_set_of_labels_agrees_with_a_plain_scan) {
  for (const Int unit : {Int{1}, Int{1000}, Int{1} << 40}) {
    for (const int objectives : {2, 3, 8}) {
      std::mt19937_64 random(objectives);
      LabelSet set(objectives);
      std::vector<Point> labels;
      int covered = 0;
      for (Int count = 0; count < 1300; ++count) {
        Point cost(objectives);
        for (Int& each : cost) each = static_cast<Int>(random() % 20) * unit + static_cast<Int>(random() % 2);
        cost[0] += count * unit;
        cost[1] -= count * unit;
        const auto first = static_cast<int>(count % 3 == 0 ? random() % (count + 1) : 0);
        const auto is_under = [&](const Point& label) { return is_within(label, cost); };
        const bool expected = std::ranges::any_of(labels, is_under);
        Int steps = 0;
        if (std::none_of(labels.begin(), labels.begin() + first, is_under))
          BOOST_REQUIRE_EQUAL(set.covers(cost.data(), first, steps), expected);
        covered += expected ? 1 : 0;
        set.add(cost.data());
        labels.push_back(cost);
      }
      BOOST_CHECK(covered > 10 && covered < 1290);
    }
  }
}

}  // namespace flowfront::test
