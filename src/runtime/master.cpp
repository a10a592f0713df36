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
    if (failure_) give_up();
    if (saves() && summary_.complete) save_or_warn();
    if (saves() && !summary_.complete) save();
    return summary_;
  }

 private:
  [[nodiscard]] bool saves() const { return !options_.checkpoint.empty(); }
  [[nodiscard]] double now() const { return cluster_ != nullptr ? cluster_->now() : clock_seconds(); }
  void log(const std::string& line) const {
    if (options_.log) options_.log(line);
  }

  void count_as_busy_since(double start) { summary_.master_seconds += now() - start; }

  void open_ledger() {
    if (saves()) file_.emplace(options_.checkpoint);
    if (std::optional<Checkpoint> checkpoint = saves() ? file_->load(fingerprint_) : std::nullopt) {
      if (checkpoint->read_version < Checkpoint::version) {
        checkpoint->tasks = job_.upgrade(checkpoint->state, checkpoint->tasks);
      }
      job_.begin(std::move(checkpoint->state));
      ledger_.add(std::move(checkpoint->tasks));
      log(fmt::format("resuming from {}: {}", options_.checkpoint.string(), job_.progress()));
    } else {
      job_.begin(std::nullopt);
      if (saves()) save();  // a place that cannot be written should fail now, not hours later
    }
  }

  void save() {
    const double start = now();
    file_->save({fingerprint_, job_.save(), ledger_.open_tasks()});
    count_as_busy_since(start);
    unsaved_ = false;
  }

  /// A run that goes on, or has its answer, is worth more than one checkpoint.
  void save_or_warn() {
    const double start = now();
    const Checkpoint checkpoint{fingerprint_, job_.save(), ledger_.open_tasks()};
    try {
      file_->save(checkpoint);
      save_failed_ = false;
    } catch (const Error& error) {
      if (!std::exchange(save_failed_, true))
        log(fmt::format("warning: {}; the previous one is kept", error.what()));
    }
    unsaved_ = false;
    count_as_busy_since(start);
    last_save_ = now();
  }

  /// Once the other tasks have come to rest, and have freed their memory.
  [[noreturn]] void give_up() {
    if (saves() && failure_->cause == Error::Cause::infeasible) {
      file_->remove();  // it holds no work, and would stand in the way of the mended instance
    } else if (saves() && unsaved_) {
      try {
        save();
        log(fmt::format("saved {} before the error: {}", options_.checkpoint.string(), job_.progress()));
      } catch (...) {
        log(fmt::format("warning: {}; the previous checkpoint is kept", Failure::current().message));
      }
    }
    failure_->raise();
  }

  void start_executors() {
    std::vector<ThreadChoice> ranks = remote_ ? remote_->workers() : std::vector<ThreadChoice>(1);
    const int sharing = cluster_ != nullptr ? cluster_->shape().ranks_on_my_cpus : 1;
    if (cluster_ == nullptr || cluster_->shape().allows_threads) {
      ranks[0] = choose_threads(options_.threads, sharing, cluster_ == nullptr);
    }
    local_.emplace(job_, ranks[0].threads, stop_);
    // A rank without threads works on its calling thread, unless that has other ranks to coordinate.
    only_coordinates_ = cluster_ != nullptr && ranks[0].threads == 0;
    for (std::size_t rank = only_coordinates_ ? 1 : 0; rank < ranks.size(); ++rank) {
      ranks[rank].threads = std::max(ranks[rank].threads, 1);
    }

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
    const double start = now();
    std::optional<Report> remote = remote_ ? remote_->poll() : std::nullopt;
    const double pause = remote ? 0 : next_pause();
    if (remote) settle(std::move(*remote), start);
    if (only_coordinates_ && pause > 0) cluster_->sleep(pause);
    for (Report& report : local_->collect(only_coordinates_ ? 0 : pause)) settle(std::move(report), now());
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
    const double start = now();
    const bool drained = ledger_.waiting() + ledger_.running() == 0;
    // A long stock of tasks would hold up the urgent ones that the job comes to have.
    const int stock = is_a_crowd(slots_) ? static_cast<int>(idle_.size()) : slots_;
    std::vector<Bytes> tasks = job_.supply(stock - ledger_.waiting(), drained, stop_);
    summary_.complete = drained && tasks.empty() && !stop_.requested();
    // Like a poll that finds nothing, asking in vain only fills the time while tasks run.
    if (drained || !tasks.empty()) count_as_busy_since(start);
    ledger_.add(std::move(tasks));
  }

  /// Tasks that are costly to hand back outlast their slice until they are called.
  void call_for_work() {
    if (slice_seconds_ <= 0 || now() - last_call_ < slice_seconds_) return;
    for (const int rank : ledger_.ranks_busy_since(now() - 2 * slice_seconds_)) {
      if (rank == 0) {
        local_->call();
      } else {
        remote_->call(rank);
      }
      last_call_ = now();
    }
  }

  void dispatch() {
    const int rank = idle_.front();
    idle_.pop_front();
    const double start = now();
    const auto [id, task] = ledger_.lend(rank, start);
    Assignment assignment{id};
    const int unfed = static_cast<int>(idle_.size()) - ledger_.waiting();
    assignment.workers = slots_;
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
    if (rank != 0) remote_->submit(rank, assignment, task);
    if (rank == 0) assignment.task = *task;
    count_as_busy_since(start);
    if (rank == 0) local_->submit(std::move(assignment));  // may run the task
  }

  /// `start` is when the master turned to the report.
  void settle(Report report, double start) {
    if (report.failure) {
      if (!failure_) failure_ = std::move(report.failure);
      stop_.request();
      ledger_.take_back(report.id);
      return;
    }
    if (!job_.commit(report.outcome.result)) stop_.request();
    // The first part of a rest can be its longest, and this rank can start on it at once.
    const bool goes_on = !report.outcome.rest.empty();
    const int rank = ledger_.settle(report.id, std::move(report.outcome.rest));
    idle_.insert(goes_on ? idle_.begin() : idle_.end(), rank);
    ++summary_.ranks[rank].tasks;
    summary_.ranks[rank].busy_seconds += report.busy_seconds;
    count_as_busy_since(start);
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
  std::optional<CheckpointFile> file_;
  Ledger ledger_;
  std::optional<ThreadExecutor> local_;
  std::deque<int> idle_;  ///< a rank for each thread that has no task
  int slots_ = 0;
  bool only_coordinates_ = false;
  std::optional<Failure> failure_;  ///< the first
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
