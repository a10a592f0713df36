#include "runtime/peer.hpp"

#include <utility>

#include "system/cpus.hpp"
#include "system/memory.hpp"

namespace flowfront::runtime {

Peer::Peer(const Job& job, const Policy& policy, Cluster* cluster, int threads, Stop& stop)
    : policy_(policy),
      cluster_(cluster),
      rank_(cluster != nullptr ? cluster->shape().rank : 0),
      has_threads_(threads > 0),
      packer_(job, rank_),
      pool_(job, packer_, policy, rank_, threads, stop),
      lifelines_(rank_, cluster != nullptr ? cluster->shape().size : 1),
      timeline_(ceil_div(policy.spans_in_trace, threads + 1)),
      cpu_at_start_(cpu_seconds()) {}

void Peer::give_order(const Order& order) {
  if (cluster_ != nullptr) cluster_->broadcast(Tag::order, std::make_shared<const Bytes>(encode(order)));
  obey({order.command});
}

void Peer::obey(const Order& order) {
  ++orders_;
  for (const Publication& value : order.values) packer_.hold(value);
  for (const Name name : order.dead_values) packer_.release(name);
  if (order.command == Command::begin_snapshot) {
    snapshot_order_ = orders_;
    news_.parcel_balance = parcel_balance_;
    pool_.begin_snapshot();
  } else if (order.command == Command::end_snapshot) {
    snapshot_order_.reset();
    pool_.end_snapshot();
  }
  open_letters();
}

void Peer::take_letter(const Message& message) {
  unopened_.emplace_back(message.source, decode<Letter>(message.bytes));
  open_letters();
}

// A letter waits for the orders that its sender had seen. So the values of its tasks are here, and no task
// that is in its sender's snapshot gets into this rank's too.
void Peer::open_letters() {
  for (; !unopened_.empty() && unopened_.front().second.orders <= orders_; unopened_.pop_front()) {
    auto& [sender, letter] = unopened_.front();
    if (letter.wish) lifelines_.note_wish(sender, *letter.wish);
    if (letter.taken_bytes > 0) pool_.note_taken(letter.taken_bytes);
    for (Parcel& parcel : letter.parcels) {
      pool_.accept(parcel);
      --parcel_balance_;
      if (!parcel.lineage.has_ended()) lifelines_.note_gift(sender);
      if (snapshot_order_ && letter.orders < *snapshot_order_)
        news_.late_parcels.push_back(std::move(parcel));
    }
  }
}

void Peer::note_taken(int rank, Int bytes) {
  if (rank == rank_) return pool_.note_taken(bytes);
  Int& untold = taken_bytes_[rank];
  untold += bytes;
  if (untold > policy_.most_untaken_bytes / 2) unsent_[rank].taken_bytes += std::exchange(untold, 0);
}

bool Peer::trade(double time) {
  int wanted = 0;
  for (const auto& [thief, tasks] : lifelines_.thieves()) wanted += tasks;
  Pool::Collected collected = pool_.collect(count_of(lifelines_.thieves()), wanted);
  news_.outbox.append(std::move(collected.outbox));
  if (cluster_ == nullptr || orders_ == 0) return false;

  has_idle_threads_ = collected.idle_threads > 0;
  for (const auto& [rank, tasks] : lifelines_.ask(collected.idle_threads, collected.is_dry, time))
    unsent_[rank].wish = tasks;
  for (Pool::OutgoingTask& answer : collected.answers) {
    const int parents_rank = rank_of(answer.first.parent);
    add_parcel(parents_rank, std::move(answer));
  }
  // Each gift goes as soon as it is packed, so that its taker can split it while the next is.
  const std::vector<int> takers = lifelines_.deal(count_of(collected.gifts));
  for (std::size_t gift = 0; gift < takers.size(); ++gift) {
    add_parcel(takers[gift], std::move(collected.gifts[gift]));
    send_letters();
  }
  news_.gifts += takers.size();
  if (collected.is_at_rest && balance_at_rest_ != parcel_balance_)
    news_.balance_at_rest = balance_at_rest_ = parcel_balance_;
  return send_letters() || !takers.empty();
}

void Peer::add_parcel(int rank, Pool::OutgoingTask outgoing) {
  Parcel parcel = packer_.pack(outgoing.first, outgoing.second.get());
  if (rank_ == 0) publish_values(parcel);
  unsent_[rank].parcels.push_back(std::move(parcel));
  ++parcel_balance_;
}

bool Peer::send_letters() {
  for (auto& [rank, letter] : unsent_) {
    letter.orders = orders_;
    cluster_->send(rank, Tag::letter, encode(letter));
  }
  return !std::exchange(unsent_, {}).empty();
}

// The root's values go to all ranks at once, so they spread while its tasks are still being split.
void Peer::publish_values(Parcel& parcel) {
  std::vector<Publication> values;
  packer_.publish(parcel, values);
  if (values.empty()) return;
  Order order;
  std::size_t bytes = 0;
  for (Publication& value : values) {
    if (bytes >= bytes_in_order) give_order(std::exchange(order, {}));
    bytes = (order.values.empty() ? 0 : bytes) + value.bytes->size();
    order.values.push_back(std::move(value));
  }
  // A snapshot may hold tasks that have ended since, and it takes their values from this rank.
  if (!snapshot_order_) order.dead_values = packer_.withdraw_dead_values();
  give_order(order);
}

void Peer::pause(bool was_busy, double time) {
  if (was_busy) {
    quiet_since_ = time;
  } else if (cluster_ == nullptr) {
    if (has_threads_) pool_.wait(pause_of_lone_master);
  } else {
    const double pause =
        std::max(pause_between_polls(time - quiet_since_), has_idle_threads_ ? 0 : pause_of_busy_rank);
    has_threads_ ? pool_.wait(pause) : cluster_->sleep(pause);
  }
}

Account Peer::account(bool with_memory) {
  return {cpu_seconds() - cpu_at_start_,
          with_memory ? peak_resident_bytes() : 0,
          {std::exchange(timeline_, Timeline()), pool_.take_timelines()}};
}

}  // namespace flowfront::runtime
