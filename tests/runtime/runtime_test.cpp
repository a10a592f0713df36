// The runtime on a job that knows no flows: it adds up numbers, and reports each of them.
#include <boost/test/unit_test.hpp>
#include <numeric>

#include "runtime/master.hpp"
#include "runtime/worker.hpp"
#include "support/files.hpp"
#include "support/loopback.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

struct Counting final : runtime::Job, Workplace {
  [[nodiscard]] const Workplace& workplace() const override { return *this; }
  [[nodiscard]] TaskPointer make_task(std::string_view type) const override;

  int out_of_memory_at = -1;
  /// A task then works only once so many tasks have begun.
  int awaited_tasks = 0;
  mutable std::atomic<int> begun_tasks = 0;
  /// Is asked in each turn whether the task may work.
  std::function<bool()> lets_work = [] { return true; };
  std::function<void(Turn&)> on_turn = [](Turn&) {};
};

/// Is called when a task is saved or loaded on this thread.
thread_local std::function<void()> on_saving;

/// Gives halves away by forking and by spawning in turn. Each number is multiplied by a shared factor.
class SumTask final : public StoredTask<SumTask> {
 public:
  static constexpr std::string_view name = "sum";

  SumTask() = default;
  SumTask(int first, int end, Shared<int> factor) : next_(first), end_(end), factor_(std::move(factor)) {}
  auto fields() {
    if (on_saving) on_saving();
    return std::tie(next_, end_, factor_, sum_, gifts_, has_begun_, waits_);
  }

  Progress advance(Turn& turn) override {
    if (std::exchange(waits_, false) && turn.has_children)
      throw std::logic_error("woken before its children ended");
    const auto& job = static_cast<const Counting&>(turn.workplace);
    job.on_turn(turn);
    if (!factor_) factor_ = turn.share(3);
    if (!std::exchange(has_begun_, true)) ++job.begun_tasks;
    if (job.begun_tasks < job.awaited_tasks || !job.lets_work()) return Progress::working;
    if (next_ == job.out_of_memory_at) throw std::bad_alloc();
    std::this_thread::yield();  // so that the ranks' threads overlap, even on one core
    if (next_ < end_) {
      turn.spend(7);
      sum_ += *factor_ * next_;
      turn.report(encode(false, next_++));
      return Progress::working;
    }
    waits_ = turn.has_children;
    if (waits_) return Progress::waiting;
    if (turn.is_root) turn.report(encode(true, sum_));
    return turn.is_root ? Progress::done : Progress::answered;
  }
  void join(Task& child) override { sum_ += dynamic_cast<SumTask&>(child).sum_; }
  void report_early(Turn& turn) override { turn.report(encode(sum_)); }
  [[nodiscard]] Offer offer() const override { return {factor_ ? (end_ - next_) / 2 * Int{100'000} : 0}; }
  void give_away(Turn& turn) override {
    SumTask half((next_ + end_) / 2, end_, factor_);
    end_ = half.next_;
    turn.is_root || ++gifts_ % 2 == 0 ? turn.fork(std::move(half)) : turn.spawn(std::move(half));
  }

 private:
  int next_ = 0;
  int end_ = 0;
  Shared<int> factor_;
  int sum_ = 0;
  int gifts_ = 0;
  bool has_begun_ = false;
  bool waits_ = false;
};

TaskPointer Counting::make_task(std::string_view /*type*/) const { return std::make_unique<SumTask>(); }

struct SumBooks final : runtime::Books {
  static constexpr int numbers = 400;

  runtime::BatchStore store;
  std::vector<int> reported;
  int sum = 0;
  int early_sum = 0;
  int reports_until_stop = std::numeric_limits<int>::max();
  std::function<void()> on_last_report;
  std::function<void()> on_saving;

  [[nodiscard]] int task_version() const override { return 1; }
  runtime::BatchStore& batches() override { return store; }
  TaskPointer start() override { return std::make_unique<SumTask>(0, numbers, Shared<int>()); }
  void resume(std::string_view saved) override { Decoder(saved).get(std::tie(reported, sum)); }
  TaskPointer take_over(runtime::Checkpoint& /*checkpoint*/) override { return start(); }
  bool take(Bytes report) override {
    Decoder in(report);
    in.get(in.next<bool>() ? sum : reported.emplace_back());
    if (--reports_until_stop == 0 && on_last_report) on_last_report();
    return reports_until_stop > 0;
  }
  void take_early(Bytes report) override { early_sum += decode<int>(report); }
  Bytes save() override {
    if (on_saving) on_saving();
    return encode(reported, sum);
  }
  [[nodiscard]] std::string progress() override { return {}; }

  void check_whole() {
    std::ranges::sort(reported);
    BOOST_CHECK(reported == indices_below(numbers));
    BOOST_CHECK_EQUAL(sum, 3 * numbers * (numbers - 1) / 2);
  }
};

runtime::Summary run_counting(const Counting& job, SumBooks& books, const RunOptions& options,
                              const runtime::Policy& policy = {}, runtime::Cluster* cluster = nullptr) {
  Stop stop;
  const auto build = [&]() -> std::pair<const runtime::Job&, runtime::Books&> { return {job, books}; };
  return runtime::run_job({[] { return Bytes(); }, {}, build}, options, cluster, policy, stop);
}

void serve_counting(runtime::Cluster& cluster) {
  runtime::serve(
      cluster, [](std::string_view) { return std::make_unique<Counting>(); }, nullptr);
}

/// No task works before rank 1 has one, or rank 0 might finish alone. If it `keeps` its tasks, they never
/// end.
struct RankOneFirst {
  std::unique_ptr<Counting> job_of(int rank) {
    auto job = std::make_unique<Counting>();
    job->lets_work = [this, rank] {
      if (rank == 1) has_begun = true;
      std::this_thread::yield();
      return has_begun && !(keeps && rank == 1);
    };
    return job;
  }
  void serve(runtime::Cluster& cluster) {
    runtime::serve(
        cluster, [&](std::string_view) { return job_of(cluster.shape().rank); }, nullptr);
  }

  bool keeps = false;
  std::atomic<bool> has_begun = false;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pools, io::test::Folder)

BOOST_AUTO_TEST_CASE(an_idle_thread_is_given_work) {
  Counting job;
  job.awaited_tasks = 3;
  SumBooks books;
  BOOST_CHECK(run_counting(job, books, {.threads = 3}).complete);
  books.check_whole();
}

BOOST_AUTO_TEST_CASE(stopped_runs_on_any_ranks_and_threads_report_everything_once) {
  std::mt19937 random(1);
  for (unsigned chain = 0; chain < scaled(12); ++chain) {
    for (bool is_complete = false; !is_complete;) {
      std::optional<LoopbackRanks> ranks;
      const runtime::Cluster::Shape shape{.size = 2 + static_cast<int>(random() % 4),
                                          .allows_threads = random() % 2 == 0};
      if (random() % 3 != 0) ranks.emplace(shape, serve_counting, random());
      SumBooks books;
      books.reports_until_stop = 1 + static_cast<int>(random() % 100);
      const RunOptions options{.threads = 1 + static_cast<int>(random() % 3),
                               .checkpoint = folder / std::to_string(chain)};
      const runtime::Summary summary =
          run_counting({}, books, options, runtime::Policy::restless(), ranks ? ranks->master() : nullptr);
      is_complete = summary.complete;
      if (is_complete) books.check_whole();
      if (!is_complete)
        BOOST_CHECK_EQUAL(books.early_sum, 3 * std::reduce(books.reported.begin(), books.reported.end()));
      BOOST_CHECK_EQUAL(summary.steps, 7 * books.reported.size());
      if (ranks) BOOST_CHECK(ranks->is_every_message_taken());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_stop_interrupts_a_turn_that_a_snapshot_waits_for) {
  std::atomic<bool> is_in_long_turn = false;
  std::atomic<bool> was_interrupted = false;
  const auto make_slow = [&](std::string_view) {
    auto job = std::make_unique<Counting>();
    job->on_turn = [&](Turn& turn) {
      if (is_in_long_turn.exchange(true)) return;
      for (const Stop patience(nullptr, clock_seconds() + 20); !patience.requested() && !was_interrupted;) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        was_interrupted = turn.stop.requested();
      }
    };
    return job;
  };
  // Only rank 1 has a thread, so that it takes orders during its turn.
  Loopback::Post post;
  Loopback master(post, {.size = 2, .allows_threads = false});
  const std::jthread worker([&] {
    Loopback cluster(post, {.rank = 1, .size = 2});
    runtime::serve(cluster, make_slow, nullptr);
  });
  Stop stop;
  Counting job;
  SumBooks books;
  // The master gives a turn in each pass, so after many turns without a save it is waiting for rank 1.
  int turns_since_save = 0;
  books.on_saving = [&] { turns_since_save = 0; };
  job.lets_work = [&] {
    if (is_in_long_turn && ++turns_since_save > 1000) stop.request();
    return false;
  };
  const auto build = [&]() -> std::pair<const runtime::Job&, runtime::Books&> { return {job, books}; };
  const RunOptions options{.threads = 1, .checkpoint = folder / "state", .checkpoint_every = 0};
  runtime::run_job({[] { return Bytes(); }, {}, build}, options, &master, {}, stop);
  master.broadcast(runtime::Tag::shutdown);
  BOOST_CHECK(was_interrupted);
}

BOOST_AUTO_TEST_CASE(jobs_follow_each_other_on_the_same_ranks) {
  LoopbackRanks ranks({.size = 8, .allows_threads = false}, serve_counting);
  for (unsigned job = 0; job < scaled(40); ++job) {
    SumBooks books;
    BOOST_CHECK(run_counting({}, books, {.threads = 1}, {}, ranks.master()).complete);
    books.check_whole();
    BOOST_REQUIRE(ranks.is_every_message_taken());
  }
}

BOOST_AUTO_TEST_CASE(every_checkpoint_taken_while_ranks_trade_holds_each_piece_of_work_once) {
  int copies = 0;
  for (unsigned trial = 0; trial < scaled(12); ++trial) {
    const std::filesystem::path checkpoint = folder / ("run " + std::to_string(trial));
    // Ranks with threads share those of this process, so a task that waited for rank 1 might keep it from
    // any.
    const bool has_threads = trial % 3 == 0;
    RankOneFirst jobs{.has_begun = has_threads};
    LoopbackRanks ranks(
        {.size = 3 + static_cast<int>(trial % 5), .allows_threads = has_threads},
        [&](runtime::Cluster& cluster) { jobs.serve(cluster); }, trial);
    SumBooks books;
    books.on_saving = [&, most = copies + 20] {
      if (copies < most && exists(checkpoint)) copy_file(checkpoint, folder / std::to_string(copies++));
    };
    const RunOptions options{.threads = 2, .checkpoint = checkpoint, .checkpoint_every = 0};
    const runtime::Summary summary =
        run_counting(*jobs.job_of(0), books, options, runtime::Policy::restless(), ranks.master());
    BOOST_CHECK(summary.moved_tasks > 0 || has_threads);
    books.check_whole();
  }
  for (int copy = 0; copy < copies; ++copy) {
    SumBooks resumed;
    BOOST_CHECK(
        run_counting({}, resumed, {.threads = 1, .checkpoint = folder / std::to_string(copy)}).complete);
    resumed.check_whole();
  }
}

BOOST_AUTO_TEST_CASE(a_master_that_throws_leaves_no_message_untaken) {
  LoopbackRanks ranks({.size = 6, .allows_threads = false}, serve_counting);
  for (unsigned job = 0; job < scaled(20); ++job) {
    SumBooks books;
    books.reports_until_stop = 1 + static_cast<int>(job * 17 % SumBooks::numbers);
    books.on_last_report = [] { throw std::bad_alloc(); };
    BOOST_CHECK_THROW(run_counting({}, books, {.threads = 1}, runtime::Policy::restless(), ranks.master()),
                      std::bad_alloc);
    BOOST_REQUIRE(ranks.is_every_message_taken());
  }
}

BOOST_AUTO_TEST_CASE(a_rank_that_fails_leaves_a_checkpoint_that_goes_on) {
  for (unsigned trial = 0; trial < scaled(12); ++trial) {
    const std::filesystem::path checkpoint = folder / std::to_string(trial);
    const auto serve_failing = [trial](runtime::Cluster& cluster) {
      const auto make = [trial](std::string_view) {
        auto job = std::make_unique<Counting>();
        job->out_of_memory_at = SumBooks::numbers / 2 + 7 * static_cast<int>(trial % 25);
        return job;
      };
      runtime::serve(cluster, make, nullptr);
    };
    SumBooks lost;
    LoopbackRanks ranks({.size = 4, .allows_threads = false}, serve_failing, trial);
    const RunOptions options{.threads = 1, .checkpoint = checkpoint, .checkpoint_every = 0};
    try {
      run_counting({}, lost, options, runtime::Policy::restless(), ranks.master());
    } catch (const Error& error) {
      io::test::check_contains(error.what(), "out of memory");
    }
    BOOST_CHECK(ranks.is_every_message_taken());
    SumBooks resumed;
    BOOST_CHECK(run_counting({}, resumed, {.threads = 2, .checkpoint = checkpoint}).complete);
    resumed.check_whole();
  }
}

BOOST_AUTO_TEST_CASE(a_rank_that_fails_in_the_last_snapshot_leaves_no_message_untaken) {
  runtime::Policy policy = runtime::Policy::restless();
  policy.bytes_reloaded_per_turn = 0;
  for (unsigned trial = 0; trial < scaled(12); ++trial) {
    SumBooks books;
    books.reports_until_stop = 1;
    std::atomic<bool> is_stopping = false;
    RankOneFirst jobs{.keeps = true};
    const auto serve = [&](runtime::Cluster& cluster) {
      on_saving = [&] {
        if (is_stopping && cluster.shape().rank == 1) throw std::bad_alloc();
        if (is_stopping) std::this_thread::sleep_for(std::chrono::milliseconds(1));
      };
      jobs.serve(cluster);
    };
    LoopbackRanks ranks({.size = 4, .allows_threads = false}, serve, trial);
    books.on_last_report = [&] { is_stopping = true; };
    const RunOptions options{.threads = 1, .checkpoint = folder / std::to_string(trial)};
    BOOST_CHECK_THROW(run_counting(*jobs.job_of(0), books, options, policy, ranks.master()), Error);
    BOOST_CHECK(ranks.is_every_message_taken());
  }
}

BOOST_AUTO_TEST_CASE(a_task_that_runs_out_of_memory_leaves_the_last_checkpoint) {
  for (const int threads : {1, 2}) {
    const RunOptions options{
        .threads = threads, .checkpoint = folder / std::to_string(threads), .checkpoint_every = 0};
    Counting failing;
    failing.out_of_memory_at = 150;
    SumBooks lost;
    io::test::check_refused([&] { run_counting(failing, lost, options); }, "out of memory",
                            Error::Cause::system);
    SumBooks resumed;
    if (threads == 1) resumed.reports_until_stop = SumBooks::numbers - 140;
    BOOST_CHECK(run_counting({}, resumed, options).complete);
    resumed.check_whole();
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
