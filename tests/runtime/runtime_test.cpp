#include <boost/test/unit_test.hpp>
#include <thread>

#include "runtime/master.hpp"
#include "support/files.hpp"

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

/// Counts down from 100, one number per task.
class CountdownJob final : public runtime::Job {
 public:
  explicit CountdownJob(int out_of_memory_at) : out_of_memory_at_(out_of_memory_at) {}

  int sum = 0;
  int commits = 0;

  [[nodiscard]] runtime::Outcome run(std::string_view task, const Slice& /*slice*/) const override {
    const int number = decode<int>(task);
    if (number == out_of_memory_at_) throw std::bad_alloc();
    return {encode(number), std::vector<Bytes>(number > 1 ? 1 : 0, encode(number - 1))};
  }

  void begin(const std::optional<Bytes>& saved) override { sum = saved ? decode<int>(*saved) : 0; }
  std::vector<Bytes> supply(int /*wanted*/, bool drained, const Stop& /*stop*/) override {
    return std::vector<Bytes>(drained && sum == 0 ? 1 : 0, encode(100));
  }
  bool commit(std::string_view result) override {
    sum += decode<int>(result);
    ++commits;
    return true;
  }
  Bytes save() override { return encode(sum); }
  [[nodiscard]] std::string progress() const override { return {}; }

 private:
  int out_of_memory_at_;
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_task_that_runs_out_of_memory_leaves_a_last_checkpoint, io::test::Folder) {
  for (const int threads : {1, 2}) {
    const auto run = [&](CountdownJob& job) {
      Stop stop;
      const RunOptions options{.threads = threads, .checkpoint = folder / std::to_string(threads)};
      runtime::run_job({[] { return Bytes(); }, [&]() -> runtime::Job& { return job; }}, options, nullptr, 1,
                       stop);
    };
    CountdownJob failing(30);
    io::test::check_refused([&] { run(failing); }, "out of memory", Error::Cause::system);
    CountdownJob resumed(0);
    run(resumed);
    BOOST_TEST(resumed.commits == 30);
    BOOST_TEST(resumed.sum == 5050);
  }
}

BOOST_AUTO_TEST_CASE(a_running_task_hears_that_a_worker_has_become_idle) {
  LopsidedJob job;
  Stop stop;
  const runtime::JobSource source{[] { return Bytes(); }, [&]() -> runtime::Job& { return job; }};
  BOOST_CHECK(runtime::run_job(source, {.threads = 2}, nullptr, 0.001, stop).complete);
  BOOST_CHECK(job.results == std::vector<Bytes>({"done", "called"}));
}

}  // namespace flowfront::test
