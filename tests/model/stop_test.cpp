#include "model/stop.hpp"

#include <boost/test/unit_test.hpp>

namespace flowfront::test {

// A programme that Clp has left halfway would otherwise be taken for infeasible.
BOOST_AUTO_TEST_CASE(a_stop_that_was_seen_stays_when_its_flag_is_cleared) {
  std::atomic<bool> flag = false;
  const Stop stop(&flag, Stop::never);
  BOOST_CHECK(!stop.requested());
  flag = true;
  BOOST_CHECK(stop.requested());
  flag = false;
  BOOST_CHECK_THROW(stop.check(), Interrupted);
}

}  // namespace flowfront::test
