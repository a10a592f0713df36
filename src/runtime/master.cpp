#include "runtime/master.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "runtime/checkpoint.hpp"
#include "runtime/ledger.hpp"
#include "runtime/ranks.hpp"
#include "runtime/thread_executor.hpp"

namespace flowfront::runtime {
namespace {

constexpr double progress_every = 5;

class Master {
 public:
  /// `remote` is there if `cluster` is.
  Master(Job& job, std::uint64_t fingerprint, const RunOptions& options, Cluster* cluster,
         std::unique_ptr<RankExecutor> remote, double slice_seconds, Stop& stop)
      : job_(job),
        fingerprint_(fingerprint),
        options_(options),
        cluster_(cluster),
        remote_(std::move(remote)),
        slice_seconds_(slice_seconds),
        stop_(stop) {}

  Summary run() {
    open_ledger();
    start_executors();
    last_save_ = last_progress_ = quiet_since_ = now();
    while (step()) {
      if (saves() && now() - last_save_ >= options_.checkpoint_every && unsaved_) save_or_warn();
      if (now() - last_progress_ >= progress_every) {
        last_progress_ = now();
        log(fmt::format("progress: {}; {} tasks open", job_.progress(),
                        ledger_.waiting() + ledger_.running()));
      }
    }
    if (saves()) summary_.complete ? save_or_warn() : save();
    return summary_;
  }

 private:
  [[nodiscard]] bool saves() const { return !options_.checkpoint.empty(); }
  [[nodiscard]] double now() const { return cluster_ != nullptr ? cluster_->now() : clock_seconds(); }
  void log(const std::string& line) const {
    if (options_.log) options_.log(line);
  }

  void open_ledger() {
    if (!saves()) return job_.begin(std::nullopt);
    if (std::optional<Checkpoint> checkpoint = load_checkpoint(options_.checkpoint, fingerprint_)) {
      job_.begin(std::move(checkpoint->state));
      ledger_.add(std::move(checkpoint->tasks));
      log(fmt::format("resuming from {}: {}", options_.checkpoint.string(), job_.progress()));
    } else {
      job_.begin(std::nullopt);
      save();  // a place that cannot be written should fail now, not hours later
    }
  }

  void save() {
    save_checkpoint(options_.checkpoint, {fingerprint_, job_.save(), ledger_.open_tasks()});
    unsaved_ = false;
  }

  /// A run that goes on, or has its answer, is worth more than one checkpoint.
  void save_or_warn() {
    const Checkpoint checkpoint{fingerprint_, job_.save(), ledger_.open_tasks()};
    try {
      save_checkpoint(options_.checkpoint, checkpoint);
      save_failed_ = false;
    } catch (const Error& error) {
      if (!std::exchange(save_failed_, true))
        log(fmt::format("warning: {}; the previous one is kept", error.what()));
    }
    unsaved_ = false;
    last_save_ = now();
  }

  void start_executors() {
    std::vector<ThreadChoice> ranks = remote_ ? remote_->workers() : std::vector<ThreadChoice>(1);
    // Where MPI forbids threads, rank 0 only coordinates. Alone on one thread, it has nobody to coordinate.
    threaded_ = cluster_ == nullptr || cluster_->shape().allows_threads;
    const int sharing = cluster_ != nullptr ? cluster_->shape().ranks_on_my_cpus : 1;
    ranks[0] = threaded_ ? choose_threads(options_.threads, sharing) : ThreadChoice{0};
    const int threads = ranks[0].threads;
    local_.emplace(job_, cluster_ == nullptr && threads == 1 ? 0 : threads, stop_);

    int fewest = ranks.back().threads;
    int most = 0;
    bool warned = false;
    for (int rank = 0; rank < static_cast<int>(ranks.size()); ++rank) {
      const ThreadChoice& choice = ranks[rank];
      if (!choice.warning.empty() && !std::exchange(warned, true)) {
        log(fmt::format("warning: rank {}: {}", rank, choice.warning));
      }
      summary_.ranks.push_back({choice.threads});
      fewest = std::min(fewest, choice.threads);
      most = std::max(most, choice.threads);
    }
    for (int thread = 0; thread < most; ++thread) {
      for (int rank = 0; rank < static_cast<int>(ranks.size()); ++rank) {
        if (thread < ranks[rank].threads) idle_.push_back(rank);
      }
    }
    slots_ = static_cast<int>(idle_.size());
    log(fmt::format("{} rank{} x {}{} thread{}", ranks.size(), ranks.size() == 1 ? "" : "s",
                    fewest == most ? "" : fmt::format("{} to ", fewest), most, most == 1 ? "" : "s"));
  }

  /// Returns false once the job is done or has come to rest after a stop.
  bool step() {
    if (!stop_.requested()) refill();
    while (!idle_.empty() && ledger_.waiting() > 0 && !stop_.requested()) dispatch();
    if (ledger_.running() == 0) return !summary_.complete && !stop_.requested();
    if (!idle_.empty()) call_for_work();
    // One remote report per round: its rank gets new work at once, and results never pile up here.
    std::optional<Report> remote = remote_ ? remote_->poll() : std::nullopt;
    const double pause = remote ? 0 : next_pause();
    if (remote) settle(std::move(*remote));
    if (!threaded_ && pause > 0) cluster_->sleep(pause);
    for (Report& report : local_->collect(threaded_ ? pause : 0)) settle(std::move(report));
    return true;
  }

  /// A local report ends the pause early. Each look for a remote one interrupts a thread of this rank, so
  /// they get rarer while everybody works on long tasks.
  [[nodiscard]] double next_pause() const {
    if (!remote_) return idle_.empty() ? 0.25 : 0.01;
    const double quiet = now() - quiet_since_;
    return std::max(Cluster::pause_after(quiet), idle_.empty() ? std::min(quiet / 32, 0.004) : 0);
  }

  void refill() {
    if (ledger_.waiting() >= static_cast<int>(idle_.size())) return;
    const bool drained = ledger_.waiting() + ledger_.running() == 0;
    std::vector<Bytes> tasks = job_.supply(slots_ - ledger_.waiting(), drained, stop_);
    summary_.complete = drained && tasks.empty() && !stop_.requested();
    ledger_.add(std::move(tasks));
  }

  /// Tasks that are costly to hand back outlast their slice until they are called.
  void call_for_work() {
    if (slice_seconds_ <= 0 || now() - last_call_ < slice_seconds_) return;
    for (const int rank : ledger_.ranks_busy_since(now() - 2 * slice_seconds_)) {
      rank == 0 ? local_->call() : remote_->call(rank);
      last_call_ = now();
    }
  }

  void dispatch() {
    const int rank = idle_.front();
    idle_.pop_front();
    Assignment assignment = ledger_.lend(rank, now());
    const int unfed = static_cast<int>(idle_.size()) - ledger_.waiting();
    assignment.starving = unfed > 0 || slice_seconds_ <= 0;
    if (assignment.starving) {
      assignment.seconds = slice_seconds_ / 16;
      assignment.parts = std::clamp(unfed + 1, 2, 8);
    } else if (slots_ > 1) {
      assignment.seconds = slice_seconds_;
      assignment.parts = 2 * ledger_.waiting() < slots_ ? 2 : 1;
    } else {
      const double longest = 40 * slice_seconds_;
      assignment.seconds = saves() ? std::clamp(options_.checkpoint_every, slice_seconds_, longest) : longest;
    }
    rank == 0 ? local_->submit(std::move(assignment)) : remote_->submit(rank, assignment);
  }

  void settle(Report report) {
    if (report.failure) {
      // It holds no work, and would stand in the way of the mended instance.
      std::error_code ignored;
      if (saves() && report.failure->cause == Error::Cause::infeasible) remove(options_.checkpoint, ignored);
      report.failure->raise();
    }
    if (!job_.commit(report.outcome.result)) stop_.request();
    // The first part of a rest can be its longest, and this rank can start on it at once.
    const bool goes_on = !report.outcome.rest.empty();
    const int rank = ledger_.settle(report.id, std::move(report.outcome.rest));
    goes_on ? idle_.push_front(rank) : idle_.push_back(rank);
    ++summary_.ranks[rank].tasks;
    summary_.ranks[rank].busy_seconds += report.busy_seconds;
    quiet_since_ = now();
    unsaved_ = true;
  }

  Job& job_;
  std::uint64_t fingerprint_;
  const RunOptions& options_;
  Cluster* cluster_;
  std::unique_ptr<RankExecutor> remote_;
  double slice_seconds_;
  Stop& stop_;
  Ledger ledger_;
  std::optional<ThreadExecutor> local_;
  std::deque<int> idle_;  ///< a rank for each thread that has no task
  int slots_ = 0;
  bool threaded_ = true;
  Summary summary_;
  bool unsaved_ = false;
  bool save_failed_ = false;
  double last_call_ = -Stop::never;
  double last_save_ = 0;
  double last_progress_ = 0;
  double quiet_since_ = 0;
};

}  // namespace

Summary run_job(const JobSource& source, const RunOptions& options, Cluster* cluster, double slice_seconds,
                Stop& stop) {
  const bool saves = !options.checkpoint.empty();
  std::uint64_t fingerprint = 0;
  std::unique_ptr<RankExecutor> remote;
  if (cluster != nullptr || saves) {
    Bytes description = source.describe();
    if (saves) fingerprint = checksum(description);
    if (cluster != nullptr)
      remote = std::make_unique<RankExecutor>(*cluster, std::move(description), options.threads, stop);
  }
  Job& job = source.build();
  return Master(job, fingerprint, options, cluster, std::move(remote), slice_seconds, stop).run();
}

}  // namespace flowfront::runtime
