#pragma once

#include <atomic>
#include <chrono>
#include <exception>

namespace flowfront {

/// Unwinds work that cannot hand back what is left of it. The caller still holds that work.
struct Interrupted : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

inline double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Tells long loops to give up: on request, when an outside flag is set, or at a deadline. A stop that has
/// once been seen stays, even if the flag is cleared, so asking again tells whether a loop gave up.
class Stop {
 public:
  static constexpr double never = 1e300;

  Stop() = default;
  /// `deadline` is a time of `clock_seconds`.
  Stop(const std::atomic<bool>* outside, double deadline) : outside_(outside), deadline_(deadline) {}
  /// Follows `leader` after so many seconds, counted from when it first sees that one requested.
  Stop(const Stop& leader, double grace) : leader_(&leader), grace_(grace) {}

  void request() { requested_ = true; }
  [[nodiscard]] bool requested() const {
    if (leader_ != nullptr && deadline_ == never && leader_->requested())
      deadline_ = clock_seconds() + grace_;
    if (outside_ != nullptr && *outside_) requested_ = true;
    return requested_ || (deadline_ < never && clock_seconds() >= deadline_);
  }
  void check() const {
    if (requested()) throw Interrupted();
  }

 private:
  mutable std::atomic<bool> requested_ = false;
  const std::atomic<bool>* outside_ = nullptr;
  mutable std::atomic<double> deadline_ = never;
  const Stop* leader_ = nullptr;
  double grace_ = 0;
};

}  // namespace flowfront
