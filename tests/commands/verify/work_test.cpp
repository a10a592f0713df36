// The verifier's work on inputs that are long, but simple. It is counted, so that no clock decides.
#include "commands/verify/corners.hpp"
#include "commands/verify/plain_simplex.hpp"
#include "support/files.hpp"

namespace flowfront::io::test {
namespace {

template <class Work>
Int work_of(Work work) {
  const Stop never;
  std::atomic<Int> left = unlimited;
  Meter meter(never, left);
  work(meter);
  meter.check();
  return unlimited - left;
}

/// One unit along stages of two arcs whose costs conflict. A dear arc around all of them makes the chain one
/// block.
Network chain_of(int stages, bool has_bypass) {
  Network network(stages + 1, 2);
  network.set_supply(0, 1);
  network.set_supply(stages, -1);
  for (int stage = 0; stage < stages; ++stage) {
    network.add_arc({.tail = stage, .head = stage + 1, .capacity = 1}, {1, 2});
    if (!has_bypass) network.add_arc({.tail = stage, .head = stage + 1, .capacity = 1}, {2, 1});
  }
  if (has_bypass) network.add_arc({.tail = 0, .head = stages}, {3 * stages, 3 * stages});
  return network;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verifier_work)

BOOST_AUTO_TEST_CASE(a_chain_of_ten_times_the_length_takes_at_most_twenty_times_the_work) {
  for (const bool has_bypass : {false, true}) {
    const auto work_on = [&](int stages) {
      const Subnetwork whole = Subnetwork::whole(chain_of(stages, has_bypass));
      return work_of([&](Meter& meter) {
        PlainSimplex simplex(whole, meter);
        BOOST_CHECK(simplex.minimize({1, 0})[0] == stages);
        BOOST_CHECK(simplex.minimize({0, 1})[1] == (has_bypass ? 2 : 1) * stages);
      });
    };
    BOOST_TEST(work_on(2000) <= 20 * work_on(200));
  }
}

BOOST_AUTO_TEST_CASE(so_do_ten_times_as_many_collinear_points) {
  const auto work_on = [](int count) {
    std::vector<BigPoint> points(count);
    std::vector<const BigPoint*> listed(count);
    for (int step = 0; step < count; ++step) {
      points[step] = {step, -step, 2 * step};
      listed[step] = &points[step];
    }
    return work_of([&](Meter& meter) {
      BOOST_TEST(count_of(corners_of(listed, BigPoint(3), BigPoint(3, beyond_any_cost), meter)) ==
                 2 * count + 1);
    });
  };
  BOOST_TEST(work_on(2000) <= 20 * work_on(200));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
