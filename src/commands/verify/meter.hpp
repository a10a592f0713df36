// The verifier counts its work in looks at an arc, so that its bound is the same on every machine.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <utility>

#include "model/integers.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

struct OutOfWork : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "out of work"; }
};

/// One thread's count.
class Meter {
 public:
  /// All threads draw on `left`. `tick` is called many times a second while work is done.
  Meter(const Stop& stop, std::atomic<Int>& left, std::function<void()> tick = {})
      : stop_(stop), left_(left), tick_(std::move(tick)) {}

  /// For the work from now on.
  void allow(Int work) { allowed_ = work; }

  /// Throws `Interrupted` and `OutOfWork`.
  void spend(std::size_t work) {
    constexpr Int between_checks = 1 << 14;
    unchecked_ += static_cast<Int>(work);
    if (unchecked_ >= between_checks) check();
  }

  void check() {
    const Int spent = std::exchange(unchecked_, 0);
    allowed_ -= spent;
    if (tick_) tick_();
    stop_.check();
    left_ -= spent;
    if (left_ <= 0 || allowed_ <= 0) throw OutOfWork();
  }

 private:
  const Stop& stop_;
  std::atomic<Int>& left_;
  std::function<void()> tick_;
  Int allowed_ = unlimited;
  Int unchecked_ = 0;
};

}  // namespace flowfront::io
