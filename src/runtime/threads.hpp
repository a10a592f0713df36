// A rank's threads and its clock. The command for SimGrid puts simulated ones in their place.
#pragma once

#include <functional>
#include <memory>
#include <string>

namespace flowfront::runtime {

/// Their owner does no work among them, and so stays free to coordinate.
class Threads {
 public:
  virtual ~Threads() = default;

  /// Runs `work` on a free thread, where a `parallel_loop` is shared among the others that are free.
  virtual void start(std::function<void()> work) = 0;
  /// Ends the owner's present wait, or else its next one.
  virtual void wake_owner() = 0;
  /// The owner waits for at most so long. It must hold no lock.
  virtual void wait(double seconds) = 0;
};

/// A TBB arena of its own.
std::unique_ptr<Threads> make_threads(int count);
/// In seconds. Simulated threads take turns within this call, so the caller must hold no lock.
double now();

struct Simulation {
  std::unique_ptr<Threads> (*make_threads)(int count);
  double (*now)();
};
/// Null in every program but `flowfront_simulated`.
extern const Simulation* simulation;

std::string tbb_version();

}  // namespace flowfront::runtime
