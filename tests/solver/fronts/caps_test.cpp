#include "solver/fronts/caps.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

namespace flowfront::test {

BOOST_AUTO_TEST_SUITE(caps)

// The numbers are small enough to be exact in single precision, once the origin is taken away.
BOOST_AUTO_TEST_CASE(the_highest_plane_over_a_point_is_that_of_a_scan_in_integers) {
  std::mt19937_64 random(1);
  const auto below = [&](Int end) { return static_cast<Int>(random() % end); };
  for (int objectives = 1; objectives <= max_objectives; ++objectives) {
    const Point origin(objectives, 1'000'000'000'000);
    Caps caps(origin);
    std::vector<Support> planes;
    for (int count = 0; count < 100; ++count) {
      Point point = origin;
      Caps::Target target{};
      for (int k = 0; k < objectives; ++k) target[k] = caps.coordinate(k, point[k] += below(100), 0);
      const auto excess = [&](const Support& plane) { return plane.level - dot(plane.weights, point); };
      Wide most = -1;
      for (const Support& plane : planes) most = std::max(most, excess(plane));
      const int highest = caps.highest_over(target);
      BOOST_CHECK(most < 0 ? highest == none : highest != none && excess(planes.at(highest)) == most);

      Point weights(objectives);
      for (Int& weight : weights) weight = 1 + below(9);
      caps.add(planes.emplace_back(Support{weights, dot(weights, origin) + below(Int{150} * objectives)}), 1);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
