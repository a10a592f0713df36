#include "runtime/ranks.hpp"

#include "runtime/thread_executor.hpp"

namespace flowfront::runtime {
namespace {

Bytes encode_report(const Report& report) {
  try {
    return encode(report);
  } catch (const std::bad_alloc&) {
    return encode(Report{.id = report.id, .failure = Failure::current()});
  }
}

void work(Cluster& cluster, const Job& job, int threads, const std::atomic<bool>* stop_flag) {
  Stop stop(stop_flag, Stop::never);
  const bool threaded = threads > 0;
  ThreadExecutor executor(job, threads, stop);
  bool master_knows_of_stop = false;
  int running = 0;
  for (double quiet_since = cluster.now();;) {
    while (const std::optional<Message> message = cluster.poll()) {
      if (message->tag == Tag::finish) return;
      if (message->tag == Tag::stop) {
        stop.request();
        master_knows_of_stop = true;
      } else if (message->tag == Tag::call) {
        executor.call();
      } else {
        ++running;
        Decoder in(message->bytes);
        auto assignment = in.next<Assignment>();
        assignment.task = in.rest();
        executor.submit(std::move(assignment));
      }
      quiet_since = cluster.now();
    }
    // With every thread busy, only a stop or a call can come, and a finished task ends the wait.
    const double pause =
        threaded && running == threads ? 0.005 : Cluster::pause_after(cluster.now() - quiet_since);
    const std::vector<Report> reports = executor.collect(threaded ? pause : 0);
    if (stop.requested() && !master_knows_of_stop) {
      cluster.send(0, Tag::stop);
      master_knows_of_stop = true;
    }
    for (const Report& report : reports) {
      cluster.send(0, Tag::report, encode_report(report));
      --running;
      quiet_since = cluster.now();
    }
    if (!threaded && reports.empty()) cluster.sleep(pause);
  }
}

/// For a worker that could not build the job.
void refuse_tasks(Cluster& cluster, const Failure& failure) {
  for (Message message = cluster.wait(); message.tag != Tag::finish; message = cluster.wait()) {
    if (message.tag != Tag::task) continue;
    cluster.send(0, Tag::report,
                 encode(Report{.id = decode<Assignment>(message.bytes).id, .failure = failure}));
  }
}

}  // namespace

RankExecutor::RankExecutor(Cluster& cluster, Bytes description, int threads, Stop& stop)
    : cluster_(cluster), stop_(stop), workers_(cluster.shape().size) {
  description.insert(0, encode(threads));
  cluster.send_to_workers(Tag::start, std::move(description));
  for (int waiting = cluster.shape().size - 1; waiting > 0;) {
    const Message message = cluster.wait();
    if (message.tag == Tag::stop) stop.request();
    if (message.tag != Tag::ready) continue;
    workers_[message.source] = decode<ThreadChoice>(message.bytes);
    --waiting;
  }
}

RankExecutor::~RankExecutor() {
  if (out_ > 0 && !stop_sent_) cluster_.send_to_workers(Tag::stop);
  while (out_ > 0) {
    if (cluster_.wait().tag == Tag::report) --out_;
  }
  cluster_.send_to_workers(Tag::finish);
}

void RankExecutor::submit(int rank, const Assignment& assignment, const std::shared_ptr<const Bytes>& task) {
  cluster_.send(rank, Tag::task, encode(assignment), task);
  ++out_;
}

std::optional<Report> RankExecutor::poll() {
  if (!stop_sent_ && stop_.requested()) {
    cluster_.send_to_workers(Tag::stop);
    stop_sent_ = true;
  }
  while (const std::optional<Message> message = cluster_.poll()) {
    if (message->tag == Tag::report) {
      --out_;
      return decode<Report>(message->bytes);
    }
    stop_.request();
  }
  return std::nullopt;
}

void serve(Cluster& cluster, const JobFactory& make_job, const std::atomic<bool>* stop_flag) {
  for (Message message = cluster.wait(); message.tag != Tag::shutdown; message = cluster.wait()) {
    Decoder start(message.bytes);
    const int asked = start.next<int>();
    const Cluster::Shape& shape = cluster.shape();
    const ThreadChoice choice =
        shape.allows_threads ? choose_threads(asked, shape.ranks_on_my_cpus, false) : ThreadChoice{};
    cluster.send(0, Tag::ready, encode(choice));
    std::unique_ptr<Job> job;
    Failure failure;
    try {
      job = make_job(start.rest());
    } catch (...) {
      failure = Failure::current();
    }
    Bytes().swap(message.bytes);
    if (job) {
      work(cluster, *job, choice.threads, stop_flag);
    } else {
      refuse_tasks(cluster, failure);
    }
  }
}

}  // namespace flowfront::runtime
