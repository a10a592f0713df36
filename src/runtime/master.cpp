// Rank 0's own thread starts the root task, keeps the books, saves checkpoints and ends the job.
//
// A checkpoint must hold each piece of work exactly once, as a result or as an open task. So it is a
// consistent snapshot (Lai and Yang, 1987). Each pool writes down its tasks, and holds the reports of later
// turns back until the books have been saved. A rank that gets a parcel from before the snapshot sends the
// master a copy, and the ranks' counts of parcels tell when the last such copy has come.
#include "runtime/master.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runtime/peer.hpp"
#include "runtime/worker.hpp"
#include "system/memory.hpp"

namespace flowfront::runtime {
namespace {

Snapshot snapshot_of(const Checkpoint& checkpoint) {
  auto snapshot = decode<Snapshot>(checkpoint.tasks);
  snapshot.values.insert(checkpoint.values.begin(), checkpoint.values.end());
  return snapshot;
}

Snapshot first_snapshot(const Job& job, Task* root) {
  Snapshot snapshot;
  Packer packer(job, 0);
  packer.add_to(snapshot, packer.pack({first_name_of(0)}, root));
  return snapshot;
}

/// The new root, and under it the tasks of these `types` from a checkpoint of another version.
Snapshot lasting_tasks(const Job& job, const Checkpoint& checkpoint,
                       const std::vector<std::string_view>& types, Task& root) {
  constexpr Name name_of_root = ~Name{0};
  Snapshot snapshot = snapshot_of(checkpoint);
  std::erase_if(snapshot.parcels, [&](const Parcel& parcel) {
    return parcel.lineage.has_ended() ||
           std::ranges::count(types, decode<std::string_view>(parcel.task)) == 0;
  });
  for (Parcel& parcel : snapshot.parcels) {
    parcel.lineage.parent = name_of_root;
    // The new root does not hold their values, so these must travel with them.
    for (Parcel::Attachment& attachment : parcel.attachments) attachment.is_broadcast = false;
  }
  snapshot.parcels.push_back(Packer(job, 0).pack({name_of_root}, &root));
  return snapshot;
}

class Master {
 public:
  /// `workers` are there if `cluster` is.
  Master(const Job& job, Books& books, const RunOptions& options, const Policy& policy, Cluster* cluster,
         const Workers* workers, Stop& stop)
      : job_(job),
        books_(books),
        options_(options),
        policy_(policy),
        cluster_(cluster),
        workers_(workers),
        stop_(stop) {}

  Summary run(std::uint64_t fingerprint) {
    if (!options_.checkpoint.empty()) file_.emplace(options_.checkpoint, fingerprint);
    begin();
    last_save_ = last_progress_ = now();
    while (!peer_->pool().has_root_ended() && !stop_.requested()) {
      exchange();
      if (file_ && !pending_ && now() - last_save_ >= options_.checkpoint_every) begin_snapshot();
      if (pending_ && pending_->is_whole() && !failure_) {
        save_or_warn(end_snapshot());
        take_own_news();  // the root's held reports open the stage that those of other ranks belong to
      }
      if (options_.log && now() - last_progress_ >= progress_every) log_progress();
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
    take_account(0, peer_->account(options_.statistics != nullptr));
    return std::move(summary_);
  }

 private:
  struct PendingSnapshot {
    Snapshot snapshot{};
    int awaited_ranks = 0;
    Int awaited_parcels = 0;  ///< known once no rank is awaited

    [[nodiscard]] bool is_whole() const { return awaited_ranks == 0 && awaited_parcels == 0; }
  };

  void log(const std::string& line) const {
    if (options_.log) options_.log(line);
  }

  void log_progress() {
    last_progress_ = now();
    const std::size_t ranks = summary_.ranks.size();
    log(fmt::format("progress: {}; {} MiB{}", books_.progress(), (resident_bytes() + workers_bytes_) >> 20,
                    ranks > 1 ? fmt::format(" on {} ranks", ranks) : ""));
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
      if (options_.log)
        log(fmt::format("resuming from {}: {}", options_.checkpoint.string(), books_.progress()));
    }
    note_stage();
    if (restores) saved_ = std::move(*loaded);
    // A place that cannot be written should fail now, not hours later.
    if (file_ && !loaded) save(checkpoint_of(first_snapshot(job_, root.get())));
    peer_.emplace(job_, policy_, cluster_, start_threads(), stop_);
    peer_->give_order({});
    if (restores && !saved_->is_finished) return peer_->pool().restore(snapshot_of(*saved_));
    if (root && loaded && !loaded->tasks.empty() && !books_.lasting_types().empty())
      return peer_->pool().restore(lasting_tasks(job_, *loaded, books_.lasting_types(), *root));
    peer_->pool().start(std::move(root));
  }

  /// Returns how many this rank is to start.
  int start_threads() {
    std::vector<ThreadChoice> ranks =
        workers_ != nullptr ? workers_->thread_choices() : std::vector<ThreadChoice>(1);
    const int sharing = cluster_ != nullptr ? cluster_->shape().ranks_on_my_cpus : 1;
    if (cluster_ == nullptr || cluster_->shape().allows_threads)
      ranks[0] = choose_threads(options_.threads, sharing, cluster_ == nullptr);
    bool warned = false;
    for (int rank = 0; rank < count_of(ranks); ++rank) {
      if (!ranks[rank].warning.empty() && !std::exchange(warned, true))
        log(fmt::format("warning: rank {}: {}", rank, ranks[rank].warning));
      summary_.ranks.push_back({std::max(ranks[rank].threads, 1)});
    }
    summary_.trace.ranks.resize(ranks.size(), {.clock_lag = Stop::never});
    summary_.trace.ranks[0].clock_lag = 0;
    const auto [fewest, most] = std::ranges::minmax(summary_.ranks, {}, &Statistics::Rank::threads);
    log(fmt::format("{} rank{} x {}{} thread{}", ranks.size(), ranks.size() == 1 ? "" : "s",
                    fewest.threads == most.threads ? "" : fmt::format("{} to ", fewest.threads), most.threads,
                    most.threads == 1 ? "" : "s"));
    return ranks[0].threads;
  }

  /// Takes what all ranks have to tell, and trades as they do. Pauses if there was nothing.
  void exchange() {
    const bool has_worked = peer_->work();
    const double start = now();
    bool has_news = false;
    // The limit leaves this rank's own pool a hearing, however fast the others send.
    for (int heard = 1; heard < count_of(summary_.ranks) && take_message(); ++heard) has_news = true;
    has_news = peer_->trade(start) || has_news;
    has_news = has_news || peer_->news().outbox.has_news();
    take(0, std::exchange(peer_->news(), {}));
    if (has_news) note_busy("messages", start);
    peer_->pause(has_worked || has_news, start);
  }

  void take_own_news() {
    peer_->trade(now());
    take(0, std::exchange(peer_->news(), {}));
  }

  bool take_message() {
    const std::optional<Message> message = cluster_->poll();
    if (message && message->tag == Tag::letter) peer_->take_letter(*message);
    if (message && message->tag == Tag::news) take(message->source, decode<News>(message->bytes));
    return message.has_value();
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
    if (peer_) peer_->timeline().add(activity, start, end);
  }

  void note_stage() {
    if (policy_.spans_in_trace > 0)
      summary_.trace.begin_stage(books_.stage().empty() ? "start" : books_.stage(), now());
  }

  void take(int rank, News news) {
    Outbox& outbox = news.outbox;
    if (outbox.failure && !failure_) failure_ = std::move(outbox.failure);
    if (news.is_stopped || failure_) stop_.request();
    // The quickest message tells best how the two clocks differ.
    double& lag = summary_.trace.ranks[rank].clock_lag;
    if (rank != 0 && policy_.spans_in_trace > 0) lag = std::min(lag, now() - news.sent_at);
    if (news.account) take_account(rank, std::move(*news.account));
    halted_workers_ += news.account ? 1 : 0;
    if (news.balance_at_rest) balances_at_rest_[rank] = *news.balance_at_rest;
    workers_bytes_ += news.memory_growth;
    summary_.moved_tasks += news.gifts;
    summary_.effort.add(outbox.effort);
    summary_.steps += outbox.steps;
    summary_.ranks[rank].tasks += outbox.tasks;
    summary_.ranks[rank].busy_seconds += outbox.busy_seconds;
    Int bytes = 0;
    for (Bytes& report : outbox.reports) {
      bytes += std::ssize(report);
      if (!books_.take(std::move(report))) stop_.request();
    }
    if (bytes > 0 && rank == 0) note_stage();
    if (bytes > 0) peer_->note_taken(rank, bytes);
    for (Bytes& report : outbox.early_reports) books_.take_early(std::move(report));
    if (!pending_ || failure_) return;
    pending_->awaited_parcels += news.parcel_balance - count_of(news.late_parcels);
    for (Parcel& parcel : news.late_parcels) peer_->packer().add_to(pending_->snapshot, std::move(parcel));
    if (!outbox.snapshot) return;
    for (Parcel& parcel : *outbox.snapshot) peer_->packer().add_to(pending_->snapshot, std::move(parcel));
    --pending_->awaited_ranks;
  }

  void begin_snapshot() {
    pending_ = {{}, count_of(summary_.ranks)};
    peer_->give_order({Command::begin_snapshot});
  }

  Checkpoint checkpoint_of(Snapshot snapshot) {
    Checkpoint::Values values = std::exchange(snapshot.values, {});
    return {books_.save(),  summary_.effort,  false, books_.task_version(), encode(snapshot),
            summary_.steps, std::move(values)};
  }

  Checkpoint end_snapshot() {
    Checkpoint checkpoint = checkpoint_of(std::move(pending_->snapshot));
    pending_.reset();
    peer_->give_order({Command::end_snapshot});
    return checkpoint;
  }

  Checkpoint await_snapshot() {
    while (!pending_->is_whole() && !failure_) exchange();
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
    last_save_ = now();
  }

  [[nodiscard]] bool are_all_at_rest() const {
    Int under_way = 0;
    for (const auto& [rank, balance] : balances_at_rest_) under_way += balance;
    return balances_at_rest_.size() == summary_.ranks.size() && under_way == 0;
  }

  /// Brings all pools to rest, and takes all that they have to tell.
  void halt() {
    stop_.request();
    // Only its parent can report early what an answer holds, so all parcels must arrive before the halt.
    if (cluster_ != nullptr && !peer_->pool().has_root_ended()) {
      peer_->give_order({Command::stop});
      while (!are_all_at_rest() && !failure_) exchange();
    }
    // A rank's account is its last news, so the reports that a snapshot holds back must be released first.
    while (pending_ && !pending_->is_whole() && !failure_) exchange();
    if (pending_ && !failure_) end_snapshot();
    peer_->give_order({Command::halt});
    take_own_news();
    while (!peer_->pool().halt()) exchange();
    take_own_news();
    while (halted_workers_ + 1 < count_of(summary_.ranks)) exchange();
    summary_.complete = peer_->pool().has_root_ended();
  }

  /// A task that failed may be in any state, so the last save keeps the new batches but the old tasks.
  [[noreturn]] void give_up() {
    peer_.reset();  // which frees the tasks' memory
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
  const Workers* workers_;
  Stop& stop_;
  std::optional<Peer> peer_;
  std::optional<CheckpointFile> file_;
  std::optional<Checkpoint> saved_;  ///< the last that the file holds
  std::optional<PendingSnapshot> pending_;
  std::optional<Failure> failure_;  ///< the first
  Summary summary_;
  std::map<int, Int> balances_at_rest_;  ///< by rank
  Int workers_bytes_ = 0;                ///< the memory that the other ranks use
  int halted_workers_ = 0;
  bool has_save_failed_ = false;
  double last_save_ = 0;
  double last_progress_ = 0;
};

}  // namespace

Summary run_job(const JobSource& source, const RunOptions& options, Cluster* cluster, Policy policy,
                Stop& stop) {
  const double start = now();
  if (!options.trace.empty())
    policy.spans_in_trace = ceil_div(most_spans_in_trace, cluster != nullptr ? cluster->shape().size : 1);
  std::uint64_t fingerprint = 0;
  std::optional<Workers> workers;
  if (cluster != nullptr || !options.checkpoint.empty()) {
    const Bytes identity = source.identify();
    if (!options.checkpoint.empty()) fingerprint = checksum(identity);
    if (cluster != nullptr) workers.emplace(*cluster, policy, source.settings + identity, options.threads);
  }
  const auto [job, books] = source.build();
  Summary summary =
      Master(job, books, options, policy, cluster, workers ? &*workers : nullptr, stop).run(fingerprint);
  summary.trace.start = start;
  return summary;
}

}  // namespace flowfront::runtime
