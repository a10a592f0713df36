// One rank's pool among the others. It trades tasks with them, sends answers to their parents' ranks, and
// gathers the news for the master. Rank 0 is a peer like the rest, but for giving the orders.
#pragma once

#include "runtime/cluster.hpp"
#include "runtime/lifelines.hpp"
#include "runtime/messages.hpp"

namespace flowfront::runtime {

class Peer {
 public:
  /// `cluster` is null if there are no other ranks. Keeps its references.
  Peer(const Job& job, const Policy& policy, Cluster* cluster, int threads, Stop& stop);

  Pool& pool() { return pool_; }
  [[nodiscard]] const Packer& packer() const { return packer_; }
  Timeline& timeline() { return timeline_; }
  /// All that the master has not been told. Whoever tells it empties this.
  News& news() { return news_; }

  void obey(const Order& order);
  void take_letter(const Message& message);
  /// On a rank without threads, gives a task a turn. Returns whether it did.
  bool work() { return !has_threads_ && pool_.run_turn(); }
  /// Empties the pool's outbox, and sends what is due to other ranks. Returns whether there was any such.
  bool trade(double time);
  /// Waits for the pool or for messages, unless the last pass `was_busy`.
  void pause(bool was_busy, double time);
  /// After `Pool::halt`. Reading the peak of memory takes longer than a tiny solve, so it is optional.
  Account account(bool with_memory);

  /// These two are for the master.
  void give_order(const Order& order);
  void note_taken(int rank, Int bytes);

 private:
  void open_letters();
  void publish_values(Parcel& parcel);
  void add_parcel(int rank, Pool::OutgoingTask outgoing);
  bool send_letters();

  const Policy& policy_;
  Cluster* cluster_;
  int rank_;
  bool has_threads_;
  Packer packer_;
  Pool pool_;
  Lifelines lifelines_;
  Timeline timeline_;
  News news_;
  std::deque<std::pair<int, Letter>> unopened_;  ///< with their senders
  std::map<int, Letter> unsent_;
  std::map<int, Int> taken_bytes_;  ///< that each rank has not been told of
  Int orders_ = 0;
  Int parcel_balance_ = 0;
  std::optional<Int> balance_at_rest_;  ///< as the master was last told
  std::optional<Int> snapshot_order_;   ///< its number, while a snapshot is being taken
  bool has_idle_threads_ = true;
  double quiet_since_ = now();
  double cpu_at_start_;
};

}  // namespace flowfront::runtime
