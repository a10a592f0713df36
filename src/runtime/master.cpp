// Rank 0's own thread keeps the books, passes tasks between the ranks' pools, and saves checkpoints.
//
// A checkpoint must hold each piece of work exactly once, as a result or as an open task. So it is a
// consistent snapshot (Chandy and Lamport, 1985): each pool writes down its tasks, the master adds those that
// were on their way, and reports of later turns wait until the books have been saved.
#include "runtime/master.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runtime/dispatcher.hpp"
#include "system/usage.hpp"

namespace flowfront::runtime {
namespace {

/// Without other ranks, the master wakes up this often to look at the clock.
constexpr double longest_wait = 0.01;

class Master {
 public:
  /// `dispatcher` is there if `cluster` is.
  Master(const Job& job, Books& books, const RunOptions& options, const Policy& policy, Cluster* cluster,
         Dispatcher* dispatcher, Stop& stop)
      : job_(job),
        books_(books),
        options_(options),
        policy_(policy),
        cluster_(cluster),
        dispatcher_(dispatcher),
        stop_(stop),
        packer_(job, 0) {}

  Summary run(std::uint64_t fingerprint) {
    if (!options_.checkpoint.empty()) file_.emplace(options_.checkpoint, fingerprint);
    begin();
    last_save_ = last_progress_ = quiet_since_ = now();
    while (!pool_->has_root_ended() && !stop_.requested()) {
      exchange();
      if (file_ && !cut_ && is_unsaved_ && now() - last_save_ >= options_.checkpoint_every) begin_snapshot();
      if (cut_ && cut_->awaited == 0) save_or_warn(end_snapshot());
      if (now() - last_progress_ >= progress_every) {
        last_progress_ = now();
        log(fmt::format("progress: {}; {} MiB{}", books_.progress(), resident_bytes() >> 20,
                        cluster_ != nullptr ? " on rank 0" : ""));
      }
    }
    halt();
    if (failure_) give_up();
    if (file_ && summary_.complete)
      save_or_warn({books_.save(), summary_.effort, true, books_.task_version(), {}, summary_.steps});
    if (file_ && !summary_.complete) {
      begin_snapshot();
      save(await_snapshot());
    }
    summary_.trace.end = now();
    take_account(0, {cpu_seconds() - cpu_at_start_,
                     options_.statistics != nullptr ? peak_resident_bytes() : 0,
                     {std::move(timeline_), pool_->take_timelines()}});
    return std::move(summary_);
  }

 private:
  /// A snapshot that is being put together.
  struct Cut {
    Snapshot snapshot{};
    int awaited = 0;
    std::vector<char> is_marked{};  ///< per rank: its later parcels are in its own snapshot
  };

  void log(const std::string& line) const {
    if (options_.log) options_.log(line);
  }

  void begin() {
    std::optional<Checkpoint> loaded = file_ ? file_->load(books_.batches()) : std::nullopt;
    const bool restores = loaded && loaded->task_version == books_.task_version();
    TaskPointer root;
    if (restores) {
      books_.resume(loaded->books);
    } else {
      root = loaded ? books_.take_over(*loaded) : books_.start();
    }
    if (loaded) {
      summary_.effort = loaded->effort;
      summary_.steps = loaded->steps;
      log(fmt::format("resuming from {}: {}", options_.checkpoint.string(), books_.progress()));
    }
    note_stage();
    if (restores) saved_ = std::move(*loaded);
    if (file_ && !loaded) {
      Snapshot start;
      add_to(start, packer_.pack({first_name_of(0)}, root.get()));
      save(checkpoint_of(start));  // a place that cannot be written should fail now, not hours later
    }
    pool_.emplace(job_, packer_, policy_, 0, start_threads(), stop_);
    if (restores && !saved_->is_finished) return pool_->restore(decode<Snapshot>(saved_->tasks));
    if (root && loaded && !loaded->tasks.empty() && !books_.lasting_types().empty())
      return pool_->restore(lasting_tasks(*loaded, *root));
    pool_->start(std::move(root));
  }

  /// The new root, and under it those tasks of another version that the books cannot do without.
  Snapshot lasting_tasks(const Checkpoint& checkpoint, Task& root) {
    constexpr Name name_of_root = ~Name{0};
    auto snapshot = decode<Snapshot>(checkpoint.tasks);
    const std::vector<std::string_view> types = books_.lasting_types();
    std::erase_if(snapshot.parcels, [&](const Parcel& parcel) {
      return parcel.lineage.has_ended() ||
             std::ranges::count(types, decode<std::string_view>(parcel.task)) == 0;
    });
    for (Parcel& parcel : snapshot.parcels) parcel.lineage.parent = name_of_root;
    snapshot.parcels.push_back(packer_.pack({name_of_root}, &root));
    return snapshot;
  }

  /// Returns how many this rank is to start.
  int start_threads() {
    std::vector<ThreadChoice> ranks =
        dispatcher_ != nullptr ? dispatcher_->thread_choices() : std::vector<ThreadChoice>(1);
    const int sharing = cluster_ != nullptr ? cluster_->shape().ranks_on_my_cpus : 1;
    if (cluster_ == nullptr || cluster_->shape().allows_threads)
      ranks[0] = choose_threads(options_.threads, sharing, cluster_ == nullptr);
    has_threads_ = ranks[0].threads > 0;
    // A rank without threads works on its calling thread, unless that has other ranks to coordinate.
    only_coordinates_ = cluster_ != nullptr && !has_threads_;
    bool warned = false;
    for (int rank = 0; rank < count_of(ranks); ++rank) {
      if (!ranks[rank].warning.empty() && !std::exchange(warned, true))
        log(fmt::format("warning: rank {}: {}", rank, ranks[rank].warning));
      summary_.ranks.push_back({std::max(ranks[rank].threads, rank == 0 && only_coordinates_ ? 0 : 1)});
    }
    timeline_ = Timeline(ceil_div(policy_.spans_in_trace, ranks[0].threads + 1));
    summary_.trace.ranks.resize(ranks.size(), {.clock_lag = Stop::never});
    summary_.trace.ranks[0].clock_lag = 0;
    const auto [fewest, most] = std::ranges::minmax(summary_.ranks, {}, &Statistics::Rank::threads);
    log(fmt::format("{} rank{} x {}{} thread{}", ranks.size(), ranks.size() == 1 ? "" : "s",
                    fewest.threads == most.threads ? "" : fmt::format("{} to ", fewest.threads), most.threads,
                    most.threads == 1 ? "" : "s"));
    return ranks[0].threads;
  }

  /// Takes what all pools have to tell, and passes work on. Pauses if there was nothing.
  void exchange() {
    bool was_busy = !has_threads_ && pool_->run_turn(only_coordinates_);
    const double start = now();
    bool has_news = false;
    if (dispatcher_ != nullptr) {
      // All ranks get a hearing before any is fed, so that a broadcast reaches many at once.
      for (int heard = 0; heard < count_of(summary_.ranks) && take_news(); ++heard) has_news = true;
      pool_->ask(stop_.requested() ? 0 : std::max(dispatcher_->shortage(), 0));
      if (only_coordinates_) pool_->split_for_others();
    }
    has_news = take(0, pool_->collect()) || has_news;
    if (dispatcher_ != nullptr) deal();
    if (has_news) note_busy("messages", start);
    if (was_busy || has_news) {
      quiet_since_ = now();
      return;
    }
    const double pause = cluster_ != nullptr ? Cluster::pause_after(now() - quiet_since_) : longest_wait;
    if (has_threads_) pool_->wait(pause);
    if (only_coordinates_) cluster_->sleep(pause);
  }

  bool take_news() {
    std::optional<std::pair<int, News>> next = dispatcher_->poll();
    if (!next) return false;
    auto& [rank, news] = *next;
    if (news.is_stopped) stop_.request();
    if (news.marks_snapshot && cut_) cut_->is_marked[rank] = 1;
    // The quickest message tells best how the two clocks differ.
    double& lag = summary_.trace.ranks[rank].clock_lag;
    if (timeline_.is_kept()) lag = std::min(lag, now() - news.sent_at);
    if (news.account) take_account(rank, std::move(*news.account));
    take(rank, std::move(news.outbox));
    return true;
  }

  void take_account(int rank, Account account) {
    summary_.ranks[rank].cpu_seconds = account.cpu_seconds;
    summary_.ranks[rank].peak_memory_bytes = account.peak_memory_bytes;
    account.trace.clock_lag = summary_.trace.ranks[rank].clock_lag;
    summary_.trace.ranks[rank] = std::move(account.trace);
  }

  void note_busy(std::string_view activity, double start) {
    const double end = now();
    summary_.master_seconds += end - start;
    timeline_.add(activity, start, end);
  }

  void note_stage() {
    if (policy_.spans_in_trace > 0)
      summary_.trace.begin_stage(books_.stage().empty() ? "start" : books_.stage(), now());
  }

  /// Returns whether the outbox held more than counts.
  bool take(int rank, Outbox outbox) {
    const bool has_news = outbox.has_news();
    if (outbox.failure && !failure_) failure_ = std::move(outbox.failure);
    summary_.effort.add(outbox.effort);
    summary_.steps += outbox.steps;
    summary_.ranks[rank].tasks += outbox.tasks;
    summary_.ranks[rank].busy_seconds += outbox.busy_seconds;
    is_unsaved_ = is_unsaved_ || outbox.busy_seconds > 0 || dispatcher_ != nullptr;
    Int bytes = 0;
    for (Bytes& report : outbox.reports) {
      bytes += std::ssize(report);
      if (!books_.take(std::move(report))) stop_.request();
    }
    if (bytes > 0 && rank == 0) note_stage();
    if (bytes > 0) rank == 0 ? pool_->note_taken(bytes) : dispatcher_->note_taken(rank, bytes);
    for (Bytes& report : outbox.early_reports) books_.take_early(std::move(report));
    for (Parcel& parcel : outbox.parcels) {
      if (cut_ && !cut_->is_marked[rank]) add_to(cut_->snapshot, parcel);
      summary_.moved_tasks += parcel.lineage.has_ended() ? 0 : 1;
      if (parcel.lineage.has_ended() && rank_of(parcel.lineage.parent) == 0) {
        pool_->accept(parcel);
      } else {
        dispatcher_->route(std::move(parcel));
      }
    }
    if (outbox.snapshot) {
      for (Parcel& parcel : *outbox.snapshot) add_to(cut_->snapshot, std::move(parcel));
      --cut_->awaited;
    }
    return has_news;
  }

  void deal() {
    int hunger = only_coordinates_ ? 0 : pool_->hunger();
    for (; hunger > 0 && dispatcher_->shortage() < 0; --hunger) {
      if (const std::optional<Parcel> parcel = dispatcher_->take_from_stock()) pool_->accept(*parcel);
    }
    dispatcher_->deal(packer_, std::min(hunger, 1));
  }

  void add_to(Snapshot& snapshot, Parcel parcel) {
    for (Parcel::Attachment& attachment : parcel.attachments) {
      if (!attachment.bytes) attachment.bytes = packer_.bytes_of(attachment.name);
    }
    snapshot.add(std::move(parcel));
  }

  void begin_snapshot() {
    cut_ = {{}, count_of(summary_.ranks), std::vector<char>(summary_.ranks.size())};
    cut_->is_marked[0] = 1;
    // The root may drop a broadcast value before the tasks that need it have been written down.
    held_values_ = packer_.living_values();
    pool_->begin_snapshot();
    if (dispatcher_ == nullptr) return;
    dispatcher_->command_all(Command::begin_snapshot);
    for (const Parcel& parcel : dispatcher_->stock()) add_to(cut_->snapshot, parcel);
  }

  Checkpoint checkpoint_of(const Snapshot& snapshot) {
    return {books_.save(), summary_.effort, false, books_.task_version(), encode(snapshot), summary_.steps};
  }

  Checkpoint end_snapshot() {
    Checkpoint checkpoint = checkpoint_of(cut_->snapshot);
    cut_.reset();
    held_values_.clear();
    pool_->end_snapshot();
    if (dispatcher_ != nullptr) dispatcher_->command_all(Command::end_snapshot);
    return checkpoint;
  }

  Checkpoint await_snapshot() {
    while (cut_->awaited > 0 && !failure_) exchange();
    if (failure_) give_up();
    return end_snapshot();
  }

  void save(Checkpoint checkpoint) {
    const double start = now();
    file_->save(checkpoint, books_.batches());
    saved_ = std::move(checkpoint);
    note_busy("checkpoint", start);
  }

  /// A run that goes on, or has its answer, is worth more than one checkpoint.
  void save_or_warn(Checkpoint checkpoint) {
    try {
      save(std::move(checkpoint));
      has_save_failed_ = false;
    } catch (const LostBatch&) {
      throw;
    } catch (const Error& error) {
      if (!std::exchange(has_save_failed_, true))
        log(fmt::format("warning: {}; the previous one is kept", error.what()));
    }
    is_unsaved_ = false;
    last_save_ = now();
  }

  /// Brings all pools to rest, and takes all that they have to tell.
  void halt() {
    stop_.request();
    while (cut_ && cut_->awaited > 0 && !failure_) exchange();
    if (cut_ && !failure_) end_snapshot();
    if (dispatcher_ != nullptr) dispatcher_->command_all(Command::halt);
    while (!pool_->halt()) exchange();
    take(0, pool_->collect());
    while (dispatcher_ != nullptr && !dispatcher_->have_halted()) exchange();
    summary_.complete = pool_->has_root_ended();
  }

  /// A task that failed may be in any state, so the last save keeps the new batches but the old tasks.
  [[noreturn]] void give_up() {
    pool_.reset();  // which frees the tasks' memory
    if (file_ && failure_->cause == Error::Cause::infeasible) {
      file_->remove();  // it holds no work, and would stand in the way of the mended instance
    } else if (saved_) {
      try {
        save(*saved_);
        log(fmt::format("saved {} before the error: {}", options_.checkpoint.string(), books_.progress()));
      } catch (...) {
        log(fmt::format("warning: {}; the previous checkpoint is kept", Failure::current().message));
      }
    }
    failure_->raise();
  }

  const Job& job_;
  Books& books_;
  const RunOptions& options_;
  const Policy& policy_;
  Cluster* cluster_;
  Dispatcher* dispatcher_;
  Stop& stop_;
  Packer packer_;
  std::optional<Pool> pool_;
  std::optional<CheckpointFile> file_;
  std::optional<Checkpoint> saved_;  ///< the last that the file holds
  std::optional<Cut> cut_;
  std::vector<SharedNames::Pointer> held_values_;
  std::optional<Failure> failure_;  ///< the first
  Summary summary_;
  Timeline timeline_;
  double cpu_at_start_ = cpu_seconds();
  bool has_threads_ = false;
  bool only_coordinates_ = false;
  bool is_unsaved_ = false;
  bool has_save_failed_ = false;
  double last_save_ = 0;
  double last_progress_ = 0;
  double quiet_since_ = 0;
};

}  // namespace

Summary run_job(const JobSource& source, const RunOptions& options, Cluster* cluster, Policy policy,
                Stop& stop) {
  const double start = now();
  if (!options.trace.empty())
    policy.spans_in_trace = ceil_div(most_spans_in_trace, cluster != nullptr ? cluster->shape().size : 1);
  std::uint64_t fingerprint = 0;
  std::optional<Dispatcher> dispatcher;
  if (cluster != nullptr || !options.checkpoint.empty()) {
    const Bytes identity = source.identify();
    if (!options.checkpoint.empty()) fingerprint = checksum(identity);
    if (cluster != nullptr) dispatcher.emplace(*cluster, policy, source.settings + identity, options.threads);
  }
  const auto [job, books] = source.build();
  Summary summary = Master(job, books, options, policy, cluster, dispatcher ? &*dispatcher : nullptr, stop)
                        .run(fingerprint);
  summary.trace.start = start;
  return summary;
}

}  // namespace flowfront::runtime
