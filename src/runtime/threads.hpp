#pragma once

#include <functional>
#include <memory>
#include <string>

namespace flowfront::runtime {

/// A TBB arena of its own. The thread that makes it does no work in it, and so stays free to coordinate.
class Threads {
 public:
  explicit Threads(int count);
  ~Threads();
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;

  /// Runs `work` on a free thread, where a `parallel_loop` is shared among the others that are free.
  void start(std::function<void()> work);

 private:
  struct Arena;
  std::unique_ptr<Arena> arena_;
};

std::string tbb_version();

}  // namespace flowfront::runtime
