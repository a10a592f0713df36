#include "runtime/worker.hpp"

#include <deque>

#include "runtime/messages.hpp"
#include "runtime/thread_choice.hpp"
#include "system/usage.hpp"

namespace flowfront::runtime {
namespace {

/// Stands in where the job could not be built, so that the rank still answers the master.
class AbsentJob final : public Job, Workplace {
 public:
  [[nodiscard]] const Workplace& workplace() const override { return *this; }
  [[nodiscard]] TaskPointer make_task(std::string_view /*type*/) const override { return nullptr; }
};

class Worker {
 public:
  Worker(Cluster& cluster, const Job& job, const Policy& policy, int threads,
         const std::atomic<bool>* stop_flag, std::optional<Failure> failure)
      : cluster_(cluster),
        has_threads_(threads > 0),
        stop_(stop_flag, Stop::never),
        packer_(job, cluster.shape().rank),
        pool_(job, packer_, policy, cluster.shape().rank, threads, stop_),
        failure_(std::move(failure)) {
    if (failure_) stop_.request();
  }

  /// Returns the next start or the shutdown, if that has come already.
  std::optional<Message> run() {
    for (double quiet_since = now();;) {
      bool was_busy = take_messages();
      if (is_finished_) {
        cluster_.send(0, Tag::news, encode(News{.is_last = true}));
        return std::move(next_job_);
      }
      was_busy = (!has_threads_ && pool_.run_turn()) || was_busy;
      was_busy = send_news() || was_busy;
      if (was_busy) quiet_since = now();
      const double pause = Cluster::pause_after(now() - quiet_since);
      if (has_threads_) {
        pool_.wait(pause);
      } else if (!was_busy) {
        cluster_.sleep(pause);
      }
    }
  }

 private:
  /// A failure goes to the master, which ends the job on all ranks.
  template <class Action>
  void attempt(Action action) {
    try {
      if (!failure_) action();
    } catch (...) {
      failure_ = Failure::current();
      stop_.request();
    }
  }

  bool take_messages() {
    bool has_any = false;
    while (std::optional<Message> message = cluster_.poll()) {
      has_any = true;
      if (message->tag == Tag::value) {
        packer_.keep(message->label, std::move(message->broadcast));
      } else if (message->tag == Tag::order) {
        orders_.push_back(decode<Order>(message->bytes));
      } else {
        next_job_ = std::move(message);  // another rank passes a start on, so it may overtake the last order
      }
    }
    while (!orders_.empty() && has_values_of(orders_.front())) {
      const Order order = std::move(orders_.front());
      orders_.pop_front();
      carry_out(order);
    }
    return has_any;
  }

  /// Broadcast values come by way of other ranks, and may be later than the tasks that need them.
  bool has_values_of(const Order& order) {
    for (const Parcel& parcel : order.parcels) {
      for (const Parcel::Attachment& attachment : parcel.attachments) {
        if (attachment.is_broadcast && !packer_.bytes_of(attachment.name)) return false;
      }
    }
    return true;
  }

  void carry_out(const Order& order) {
    ++orders_taken_;
    is_finished_ = order.command == Command::finish;
    for (const Name name : order.forgotten) packer_.forget(name);
    pool_.note_taken(order.taken_bytes);
    if (order.asked) pool_.ask(*order.asked);
    for (const Parcel& parcel : order.parcels) attempt([&] { pool_.accept(parcel); });
    if (order.command == Command::begin_snapshot) {
      // The snapshot will not hold the unsent parcels, so they go before the mark.
      if (unsent_.has_news()) send({});
      attempt([&] { pool_.begin_snapshot(); });
      send({.marks_snapshot = true});
    } else if (order.command == Command::end_snapshot) {
      pool_.end_snapshot();
    } else if (order.command == Command::halt) {
      stop_.request();
      must_halt_ = true;
    }
  }

  /// Results gather for a moment, since the master's time goes by the message.
  bool send_news() {
    News news{.has_halted = must_halt_};
    attempt([&] {
      news.has_halted = must_halt_ && pool_.halt();
      unsent_.append(pool_.collect());
      news.hunger = pool_.hunger();
    });
    if (failure_ && !std::exchange(has_sent_failure_, true)) unsent_.failure = failure_;
    const bool hunger_changed =
        (news.hunger > 0) != was_hungry_ || (was_hungry_ && orders_sent_ != orders_taken_);
    const bool is_due = unsent_.has_news() && now() >= last_sent_ + pause_between_results;
    if (!is_due && !unsent_.is_urgent() && !news.has_halted && !hunger_changed &&
        stop_.requested() == was_stopped_)
      return false;
    if (news.has_halted)
      news.account = {
          cpu_seconds() - cpu_at_start_, peak_resident_bytes(), {Timeline(), pool_.take_timelines()}};
    must_halt_ = must_halt_ && !news.has_halted;
    send(std::move(news));
    return true;
  }

  void send(News news) {
    news.outbox = std::exchange(unsent_, {});
    news.sent_at = last_sent_ = now();
    was_hungry_ = news.hunger > 0;
    news.orders_taken = orders_sent_ = orders_taken_;
    news.is_stopped = was_stopped_ = stop_.requested();
    cluster_.send(0, Tag::news, encode(news));
  }

  Cluster& cluster_;
  bool has_threads_;
  Stop stop_;
  Packer packer_;
  Pool pool_;
  std::optional<Failure> failure_;  ///< of this thread; those of tasks come from the pool
  std::deque<Order> orders_;
  std::optional<Message> next_job_;
  Outbox unsent_;
  double last_sent_ = 0;
  double cpu_at_start_ = cpu_seconds();
  Int orders_taken_ = 0;
  Int orders_sent_ = 0;
  bool was_hungry_ = false;
  bool was_stopped_ = false;
  bool has_sent_failure_ = false;
  bool must_halt_ = false;
  bool is_finished_ = false;
};

}  // namespace

void serve(Cluster& cluster, const JobFactory& make_job, const std::atomic<bool>* stop_flag) {
  for (Message message = cluster.wait(); message.tag != Tag::shutdown;) {
    Decoder start(*message.broadcast);
    const int asked = start.next<int>();
    const auto policy = start.next<Policy>();
    const Cluster::Shape& shape = cluster.shape();
    const ThreadChoice choice =
        shape.allows_threads ? choose_threads(asked, shape.ranks_on_my_cpus, false) : ThreadChoice{};
    cluster.send(0, Tag::ready, encode(choice));
    cluster.finish_sending();
    std::unique_ptr<Job> job = std::make_unique<AbsentJob>();
    std::optional<Failure> failure;
    try {
      job = make_job(start.rest());
    } catch (...) {
      failure = Failure::current();
    }
    message.broadcast.reset();
    std::optional<Message> next =
        Worker(cluster, *job, policy, choice.threads, stop_flag, std::move(failure)).run();
    job.reset();
    message = next ? std::move(*next) : cluster.wait();
  }
}

}  // namespace flowfront::runtime
