#include "runtime/thread_executor.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/version.h>

#include <utility>

namespace flowfront::runtime {

struct ThreadExecutor::Arena {
  // TBB counts the calling thread, which here only waits. A program that limits TBB itself keeps its limit.
  explicit Arena(int threads)
      : limit(tbb::global_control::max_allowed_parallelism,
              std::max(threads + 1, tbb::info::default_concurrency())),
        arena(threads, 0) {}

  tbb::global_control limit;
  tbb::task_arena arena;
};

ThreadExecutor::ThreadExecutor(const Job& job, int threads, Stop& stop) : job_(job), stop_(stop) {
  if (threads > 0) arena_ = std::make_unique<Arena>(threads);
}

ThreadExecutor::~ThreadExecutor() {
  std::unique_lock lock(mutex_);
  if (running_ > 0) stop_.request();
  finished_.wait(lock, [this] { return running_ == 0; });
}

void ThreadExecutor::submit(Assignment assignment) {
  {
    const std::lock_guard lock(mutex_);
    ++running_;
  }
  if (!arena_) return run(assignment);
  arena_->arena.enqueue([this, task = std::move(assignment)] { run(task); });
}

void ThreadExecutor::run(const Assignment& assignment) {
  Report report = carry_out(job_, assignment, stop_, calls_);
  const std::lock_guard lock(mutex_);
  reports_.push_back(std::move(report));
  --running_;
  finished_.notify_one();
}

std::vector<Report> ThreadExecutor::collect(double seconds) {
  std::unique_lock lock(mutex_);
  if (seconds > 0)
    finished_.wait_for(lock, std::chrono::duration<double>(seconds), [this] { return !reports_.empty(); });
  return std::exchange(reports_, {});
}

std::string tbb_version() { return TBB_runtime_version(); }

}  // namespace flowfront::runtime
