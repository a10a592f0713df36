#include <boost/test/unit_test.hpp>
#include <thread>

#include "runtime/master.hpp"

namespace flowfront::test {
namespace {

/// One task ends at once. The other holds its work until a worker waits for it.
class LopsidedJob final : public runtime::Job {
 public:
  std::vector<Bytes> results;

  [[nodiscard]] runtime::Outcome run(std::string_view task, const Slice& slice) const override {
    if (task == "short") {
      while (!long_started_) std::this_thread::yield();
      return {"done"};
    }
    long_started_ = true;
    constexpr double hang = 60;
    while (!slice.awaited() && !slice.spent(hang)) std::this_thread::yield();
    return {!slice.starving && slice.awaited() ? "called" : "not called"};
  }

  void begin(const std::optional<Bytes>& /*saved*/) override {}
  std::vector<Bytes> supply(int /*wanted*/, bool /*drained*/, const Stop& /*stop*/) override {
    return std::exchange(tasks_, {});
  }
  bool commit(std::string_view result) override {
    results.emplace_back(result);
    return true;
  }
  Bytes save() override { return {}; }
  [[nodiscard]] std::string progress() const override { return {}; }

 private:
  std::vector<Bytes> tasks_{"long", "short"};
  mutable std::atomic<bool> long_started_ = false;
};

}  // namespace

BOOST_AUTO_TEST_CASE(a_running_task_hears_that_a_worker_has_become_idle) {
  LopsidedJob job;
  Stop stop;
  const runtime::JobSource source{[] { return Bytes(); }, [&]() -> runtime::Job& { return job; }};
  BOOST_CHECK(runtime::run_job(source, {.threads = 2}, nullptr, 0.001, stop).complete);
  BOOST_CHECK(job.results == std::vector<Bytes>({"done", "called"}));
}

}  // namespace flowfront::test
