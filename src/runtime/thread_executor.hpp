#pragma once

#include <condition_variable>
#include <mutex>

#include "runtime/assignment.hpp"

namespace flowfront::runtime {

/// Runs tasks on TBB threads, so that the calling thread stays free to coordinate.
class ThreadExecutor {
 public:
  /// With no threads, `submit` runs the task itself and TBB is not started.
  ThreadExecutor(const Job& job, int threads, Stop& stop);
  /// Stops the tasks that still run, and waits for them.
  ~ThreadExecutor();
  ThreadExecutor(const ThreadExecutor&) = delete;
  ThreadExecutor& operator=(const ThreadExecutor&) = delete;

  /// Tells the running tasks that a worker is idle.
  void call() { ++calls_; }
  void submit(Assignment assignment);
  /// The finished tasks. If there are none, waits up to `seconds` for one.
  std::vector<Report> collect(double seconds);

 private:
  struct Arena;
  void run(const Assignment& assignment);

  const Job& job_;
  Stop& stop_;
  std::atomic<unsigned> calls_ = 0;
  std::unique_ptr<Arena> arena_;
  std::mutex mutex_;
  std::condition_variable finished_;
  std::vector<Report> reports_;
  int running_ = 0;
};

std::string tbb_version();

}  // namespace flowfront::runtime
