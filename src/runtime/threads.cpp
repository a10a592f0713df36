#include "runtime/threads.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/version.h>

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include "model/parallel_loop.hpp"
#include "model/stop.hpp"
#include "system/memory.hpp"

namespace flowfront::runtime {
namespace {

// Isolated twice: a waiting thread must not take up other work of the pool, and a cancelled caller must
// not leave steps out unnoticed.
void run_loop_as_tasks(int count, const LoopBody& body) {
  tbb::this_task_arena::isolate([&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(0, count, body, context);
  });
}

class Arena final : public Threads {
 public:
  // TBB counts the calling thread, which here only waits. A program that limits TBB itself keeps its limit.
  explicit Arena(int threads)
      : limit_(tbb::global_control::max_allowed_parallelism,
               std::max(threads + 1, tbb::info::default_concurrency())),
        arena_(threads, 0) {
    if (address_space_limit()) start_all(threads);
  }

  void start(std::function<void()> work) override {
    arena_.enqueue([work = std::move(work)] {
      loop_runner = run_loop_as_tasks;
      work();
      loop_runner = nullptr;  // the thread may serve another arena next
    });
  }

  void wake_owner() override {
    const std::lock_guard lock(mutex_);
    if (!std::exchange(is_owner_called_, true)) call_.notify_one();
  }

  void wait(double seconds) override {
    std::unique_lock lock(mutex_);
    call_.wait_for(lock, std::chrono::duration<double>(seconds), [this] { return is_owner_called_; });
    is_owner_called_ = false;
  }

 private:
  /// TBB creates a thread when it first needs it, and by then the work may have taken the room for its stack.
  void start_all(int threads) {
    const auto absent = std::make_shared<std::atomic<int>>(threads);
    const auto await_all = [absent, deadline = clock_seconds() + 1] {
      while (*absent > 0 && clock_seconds() < deadline)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    };
    for (int thread = 0; thread < threads; ++thread) {
      arena_.enqueue([absent, await_all] {
        --*absent;
        await_all();
      });
    }
    await_all();
  }

  tbb::global_control limit_;
  tbb::task_arena arena_;
  std::mutex mutex_;
  std::condition_variable call_;
  bool is_owner_called_ = false;
};

}  // namespace

const Simulation* simulation = nullptr;

std::unique_ptr<Threads> make_threads(int count) {
  return simulation != nullptr ? simulation->make_threads(count) : std::make_unique<Arena>(count);
}

double now() { return simulation != nullptr ? simulation->now() : clock_seconds(); }

std::string tbb_version() { return TBB_runtime_version(); }

}  // namespace flowfront::runtime
