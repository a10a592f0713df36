// The verifier's threads. Each has its own simplex on the whole network.
#pragma once

#include <atomic>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "commands/verify/plain_simplex.hpp"

namespace flowfront::io {

class Crew {
 public:
  struct Member {
    Meter meter;
    std::optional<PlainSimplex> simplex{};
  };
  using Task = std::function<void(std::size_t task, Meter& meter, PlainSimplex& simplex)>;

  /// `log` hears of the progress every few seconds, on the calling thread.
  Crew(const Network& network, int threads, const Stop& stop, std::function<void(std::string_view)> log);

  [[nodiscard]] const Subnetwork& whole() const { return whole_; }
  [[nodiscard]] int threads() const { return threads_; }
  // Those of the calling thread.
  Meter& meter() { return members_.front().meter; }
  PlainSimplex& simplex() { return *members_.front().simplex; }

  /// Bounds the work of all threads together from now on.
  void allow(Int work) { work_left_ = work; }
  [[nodiscard]] bool has_work_left() const { return work_left_ > 0; }

  /// What the progress lines say: that so many steps of `total`, if that is known, are done.
  void begin(std::string_view steps, std::size_t total = 0);
  void count_step() { ++steps_done_; }

  /// Runs the tasks from 0 to `count` - 1, which start in that order. An exception ends them all.
  void run(std::size_t count, const Task& task);

 private:
  void tell_progress();

  Subnetwork whole_;
  int threads_;
  const Stop& stop_;
  std::function<void(std::string_view)> log_;
  std::atomic<Int> work_left_ = unlimited;
  std::deque<Member> members_;
  std::string steps_;
  std::size_t steps_in_all_ = 0;
  std::atomic<std::size_t> steps_done_ = 0;
  double last_told_ = clock_seconds();
};

}  // namespace flowfront::io
