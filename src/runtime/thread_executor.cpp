#include "runtime/thread_executor.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/version.h>

#include <thread>
#include <utility>

#include "system/memory.hpp"

namespace flowfront::runtime {

struct ThreadExecutor::Arena {
  // TBB counts the calling thread, which here only waits. A program that limits TBB itself keeps its limit.
  explicit Arena(int threads)
      : limit(tbb::global_control::max_allowed_parallelism,
              std::max(threads + 1, tbb::info::default_concurrency())),
        arena(threads, 0) {
    if (address_space_limit()) start_all(threads);
  }

  /// TBB creates a thread when it first needs it, and by then the work may have taken the room for its stack.
  void start_all(int threads) {
    const auto absent = std::make_shared<std::atomic<int>>(threads);
    const auto await_all = [absent, deadline = clock_seconds() + 1] {
      while (*absent > 0 && clock_seconds() < deadline)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    };
    for (int thread = 0; thread < threads; ++thread) {
      arena.enqueue([absent, await_all] {
        --*absent;
        await_all();
      });
    }
    await_all();
  }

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
  std::unique_lock lock(mutex_);
  // A task that has used up the memory must still be able to say so.
  reports_.reserve(reports_.size() + running_ + 1);
  if (arena_) {
    arena_->arena.enqueue([this, task = std::move(assignment)] { run(task); });
    ++running_;
  } else {
    ++running_;
    lock.unlock();
    run(assignment);
  }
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
  std::vector<Report> finished(std::make_move_iterator(reports_.begin()),
                               std::make_move_iterator(reports_.end()));
  reports_.clear();
  return finished;
}

std::string tbb_version() { return TBB_runtime_version(); }

}  // namespace flowfront::runtime
