#include "runtime/worker.hpp"

#include "runtime/peer.hpp"
#include "system/memory.hpp"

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
      : cluster_(cluster), stop_(stop_flag, Stop::never), peer_(job, policy, &cluster, threads, stop_) {
    if (failure) fail(std::move(*failure));
  }

  /// Until the order to finish.
  void run() {
    for (std::optional<Message> message = cluster_.wait();; message = cluster_.poll()) {
      bool was_busy = message.has_value();
      const double start = now();
      for (; message; message = cluster_.poll()) {
        if (!take(*message)) return;
      }
      attempt([&] { was_busy = peer_.trade(start) || was_busy; });
      was_busy = send_news(start) || was_busy;
      if (was_busy) peer_.timeline().add("messages", start, now());
      peer_.pause(peer_.work() || was_busy, start);
    }
  }

 private:
  /// A failure goes to the master, which ends the job on all ranks.
  void fail(Failure failure) {
    has_failed_ = true;
    peer_.news().outbox.append({.failure = std::move(failure)});
    stop_.request();
  }

  template <class Action>
  void attempt(Action action) {
    try {
      if (!has_failed_) action();
    } catch (...) {
      fail(Failure::current());
    }
  }

  /// Returns false if the job is over.
  bool take(const Message& message) {
    if (message.tag == Tag::letter) {
      attempt([&] { peer_.take_letter(message); });
      return true;
    }
    const auto command = decode<Command>(*message.broadcast);
    if (command == Command::stop || command == Command::halt) stop_.request();
    must_halt_ = must_halt_ || command == Command::halt;
    attempt([&] { peer_.obey(decode<Order>(*message.broadcast)); });
    return command != Command::finish;
  }

  /// Results gather for a moment, since the master's time goes by the message.
  bool send_news(double time) {
    News& news = peer_.news();
    if (must_halt_) {
      attempt([&] {
        if (!peer_.pool().halt()) return;
        peer_.trade(time);
        news.account = peer_.account(true);
      });
      if (has_failed_) news.account.emplace();
      must_halt_ = !news.account;
    }
    news.is_stopped = stop_.requested();
    if (time >= last_measured_ + progress_every / 2) {
      last_measured_ = time;
      news.memory_growth = static_cast<Int>(resident_bytes()) - told_memory_;
      told_memory_ += news.memory_growth;
    }
    const bool is_due = news.memory_growth != 0 ||
                        (!news.outbox.reports.empty() && time >= last_sent_ + pause_between_results);
    if (!is_due && !news.is_urgent() && news.is_stopped == was_stopped_) return false;
    news.sent_at = last_sent_ = time;
    was_stopped_ = news.is_stopped;
    cluster_.send(0, Tag::news, encode(std::exchange(news, {})));
    return true;
  }

  Cluster& cluster_;
  Stop stop_;
  Peer peer_;
  double last_sent_ = 0;
  double last_measured_ = now();
  Int told_memory_ = 0;
  bool has_failed_ = false;  ///< on this thread; the failures of tasks come from the pool
  bool was_stopped_ = false;
  bool must_halt_ = false;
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
    Worker(cluster, *job, policy, choice.threads, stop_flag, std::move(failure)).run();
    cluster.send(0, Tag::farewell, encode(cluster.letter_balance()));
    job.reset();
    while ((message = cluster.wait()).tag == Tag::letter) cluster.send(0, Tag::stray);
  }
}

Workers::Workers(Cluster& cluster, const Policy& policy, std::string_view description, int threads)
    : cluster_(cluster), thread_choices_(cluster.shape().size) {
  cluster.broadcast(Tag::start, std::make_shared<const Bytes>(encode(threads, policy).append(description)));
  for (int waiting = cluster.shape().size - 1; waiting > 0; --waiting) {
    const Message message = cluster.wait();
    thread_choices_[message.source] = decode<ThreadChoice>(message.bytes);
  }
}

Workers::~Workers() {
  cluster_.broadcast(Tag::order, std::make_shared<const Bytes>(encode(Order{Command::finish})));
  Int letters = 0;
  for (int awaited = cluster_.shape().size - 1; awaited > 0 || letters + cluster_.letter_balance() > 0;) {
    const Message message = cluster_.wait();
    if (message.tag == Tag::stray) --letters;
    if (message.tag != Tag::farewell) continue;
    letters += decode<Int>(message.bytes);
    --awaited;
  }
}

}  // namespace flowfront::runtime
