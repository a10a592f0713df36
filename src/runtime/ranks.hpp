// The two sides of the master/worker protocol. `Tag` lists its messages.
#pragma once

#include <atomic>

#include "runtime/assignment.hpp"
#include "runtime/cluster.hpp"
#include "runtime/thread_choice.hpp"

namespace flowfront::runtime {

/// The master's side: runs tasks on the other ranks.
class RankExecutor {
 public:
  /// Returns once every worker has the description. They build the job while rank 0 builds its own.
  RankExecutor(Cluster& cluster, Bytes description, int threads, Stop& stop);
  /// Stops the tasks that are still out, waits for them, and ends the job on the workers.
  ~RankExecutor();
  RankExecutor(const RankExecutor&) = delete;
  RankExecutor& operator=(const RankExecutor&) = delete;

  /// By rank; the first entry is not used.
  [[nodiscard]] const std::vector<ThreadChoice>& workers() const { return workers_; }
  /// `task` stands in for the assignment's own.
  void submit(int rank, const Assignment& assignment, const std::shared_ptr<const Bytes>& task);
  void call(int rank) { cluster_.send(rank, Tag::call); }
  /// A finished task, if one has come. Also passes a stop on, in either direction.
  std::optional<Report> poll();

 private:
  Cluster& cluster_;
  Stop& stop_;
  std::vector<ThreadChoice> workers_;
  int out_ = 0;
  bool stop_sent_ = false;
};

/// A worker's side: runs jobs until the master shuts it down.
void serve(Cluster& cluster, const JobFactory& make_job, const std::atomic<bool>* stop_flag);

}  // namespace flowfront::runtime
