// The live tasks of one rank, and the threads that give them turns.
//
// A thread stays with its task until that ends or waits, and then takes the newest one that is ready, which
// keeps few tasks open. While a thread or another rank is idle, running tasks give work away. Other ranks
// get the oldest ready tasks, which tend to be the largest. A task with children or their answers is *pinned*
// to its rank. Nobody else can take it, and much may depend on it, so a thread leaves any other task for it.
// A task that waits joins the answers so far whenever a thread is idle, so that few are left for the end.
#pragma once

#include <atomic>
#include <deque>
#include <mutex>
#include <optional>
#include <set>

#include "runtime/failure.hpp"
#include "runtime/parcel.hpp"
#include "runtime/policy.hpp"
#include "runtime/threads.hpp"
#include "runtime/trace.hpp"

namespace flowfront::runtime {

/// All that a pool has to tell the master, in the order in which the master must take it.
struct Outbox {
  std::vector<Bytes> reports{};
  std::vector<Bytes> early_reports{};
  std::optional<std::vector<Parcel>> snapshot{};
  std::optional<Failure> failure{};
  Effort effort{};
  std::uint64_t tasks = 0;  ///< that were given a first turn here
  std::uint64_t steps = 0;
  double busy_seconds = 0;

  /// The counts can wait until something else is sent.
  [[nodiscard]] bool has_news() const {
    return !reports.empty() || !early_reports.empty() || snapshot || failure;
  }
  void append(Outbox later);
};

/// Only the thread that owns a pool calls its public functions. The pool's own threads give the turns.
class Pool {
 public:
  using OutgoingTask = std::pair<Lineage, TaskPointer>;
  struct Collected {
    Outbox outbox{};
    std::vector<OutgoingTask> gifts{};    ///< the oldest first
    std::vector<OutgoingTask> answers{};  ///< tasks that have ended, and whose parents are on other ranks
    int idle_threads = 0;                 ///< none while it may not work
    bool is_dry = false;                  ///< all threads are idle
    bool is_at_rest = false;              ///< it has stopped, and will have no more gifts or answers
  };

  /// Without threads, tasks get their turns from `run_turn`. Keeps its references.
  Pool(const Job& job, Packer& packer, const Policy& policy, int rank, int threads, Stop& stop);
  /// Stops the turns that still run, and waits for them.
  ~Pool();
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  void start(TaskPointer root);
  void restore(const Snapshot& snapshot);
  /// Takes a task from another rank: one to work on, or one that has ended and whose parent is here.
  void accept(const Parcel& parcel);

  /// Gives one task a turn on this thread, if there is one.
  bool run_turn();
  /// Waits until there is news or the work has run out, for at most so long.
  void wait(double seconds);

  [[nodiscard]] bool has_root_ended() const;
  /// The master has taken so many more bytes of reports.
  void note_taken(Int bytes);
  /// So many other ranks want work, and at most so many tasks in all. Running tasks go on giving to those
  /// ranks that get none now.
  Collected collect(int thieves, int most_gifts);

  /// Writes down every task as it is now, or, if it is running, as its turn leaves it. Work goes on, but the
  /// reports of later turns are held back until `end_snapshot`, so the books then match the tasks.
  void begin_snapshot();
  void end_snapshot();
  /// After a stop: once no turn is running, has each task `report_early`, and returns true.
  bool halt();
  /// After `halt`: one for each thread.
  std::vector<Timeline> take_timelines() { return std::move(timelines_); }

 private:
  /// The shares of a task's children that are not back yet.
  struct Shares {
    int whole = 0;
    std::set<int> halves_back{};

    void take_back(int halvings);
  };
  struct Node {
    Lineage lineage{};
    TaskPointer task{};
    Shares children{};
    std::vector<TaskPointer> answers{};  ///< to be joined at the start of its next turn
    Offer offer{};
    bool is_running = false;
    bool is_asleep = false;  ///< it waits, and is in no queue but `joining_`
    /// A child has ended or a snapshot has begun, so the next turn must take the lock.
    std::atomic<bool> must_check_in = false;
    bool is_new = true;
    bool saves_after_turn = false;
    Int reload_credit = 0;
    Int quiet_steps = 0;  ///< of turns that are not booked yet
    int thread = 0;       ///< that has it, while it is not queued

    [[nodiscard]] bool can_move() const {
      return lineage.parent != 0 && children.whole == 0 && answers.empty();
    }
  };
  enum class Taker : std::uint8_t { nobody, thread, rank };
  /// What the pool wants of running tasks, which take the lock only if they can meet it.
  enum class Demand : std::uint8_t { nothing, gift, anything };
  using Lock = std::unique_lock<std::mutex>;

  Node& add_node(Lineage lineage, TaskPointer task);
  void deliver(const Lineage& lineage, TaskPointer answer);
  void enqueue(Node& node);
  /// Null if no task may have a turn.
  Node* dequeue();
  [[nodiscard]] bool may_work() const;
  /// Negative if ready tasks wait for a thread.
  [[nodiscard]] int spare_threads() const;
  [[nodiscard]] bool has_gifts() const;
  [[nodiscard]] int unfed_threads() const;
  [[nodiscard]] int unfed_ranks() const;
  [[nodiscard]] bool must_yield() const;
  [[nodiscard]] Taker taker_of(const Node& node) const;
  void update_demand();
  void wake_threads();
  void work(int thread);
  void run(Node& node, Lock& lock, bool for_one_turn);
  void give_while_wanted(Node& node, Lock& lock);
  Progress advance(Node& node, Turn& turn, int most_turns) const;
  /// Returns whether the node wants another turn, and has not been queued or removed.
  template <class Action>
  bool take_turn(Node& node, Lock& lock, Taker taker, Action action);
  void book(Node& node, Turn& turn, Taker taker);
  OutgoingTask take_out(Node& node);
  void reload_if_due(Node& node);
  void add_to_snapshot(Node& node);
  void fail(Failure failure);
  void wake_owner();

  const Job& job_;
  Packer& packer_;
  const Policy& policy_;
  int rank_;
  int thread_count_;
  int slots_;          ///< the turns that can run at once, which is one on a rank without threads
  Stop& stop_;         ///< no more turns start
  Stop interruption_;  ///< those under way give up

  mutable std::mutex mutex_;
  std::unordered_map<Name, Node> nodes_;
  Name next_name_;
  std::deque<Node*> ready_;    ///< those that can move, the newest last
  std::deque<Node*> pinned_;   ///< the others that are ready, in their turn
  std::deque<Node*> joining_;  ///< those that wait, and have answers
  std::vector<OutgoingTask> gifts_;
  std::vector<OutgoingTask> answers_;
  std::vector<Int> offers_;  ///< the work that each thread's task last offered
  std::atomic<Demand> demand_ = Demand::nothing;
  Outbox outbox_;
  int threads_started_ = 0;  ///< and not yet back
  int running_ = 0;
  int giving_to_threads_ = 0;
  int giving_to_ranks_ = 0;
  int thieves_ = 0;
  Int untaken_bytes_ = 0;
  bool has_root_ended_ = false;
  bool has_failed_ = false;
  std::vector<Parcel> snapshot_;
  int unsaved_turns_ = 0;
  std::optional<std::vector<Bytes>> held_reports_;
  std::vector<Timeline> timelines_;
  std::set<int> free_threads_;  ///< their numbers, of which the least is used first
  std::unique_ptr<Threads> threads_;
};

}  // namespace flowfront::runtime
