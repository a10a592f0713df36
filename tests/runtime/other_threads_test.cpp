#include "runtime/other_threads.hpp"

#include <atomic>
#include <boost/test/unit_test.hpp>
#include <future>
#include <thread>

namespace flowfront::test {

BOOST_AUTO_TEST_CASE(a_running_thread_is_awaited_and_a_sleeping_one_is_not) {
  std::atomic<bool> started = false;
  std::atomic<bool> busy = true;
  std::promise<void> wake;
  const std::future<void> woken = wake.get_future();
  std::thread helper([&] {
    for (started = true; busy;) {
    }
    woken.wait();
  });
  while (!started) std::this_thread::yield();
  BOOST_CHECK(!runtime::await_other_threads(0.01));
  busy = false;
  BOOST_CHECK(runtime::await_other_threads(100));
  wake.set_value();
  helper.join();
}

}  // namespace flowfront::test
