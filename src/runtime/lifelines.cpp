#include "runtime/lifelines.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/policy.hpp"

namespace flowfront::runtime {

Lifelines::Wishes Lifelines::ask(int idle_threads, bool is_dry, double time) {
  Wishes wishes;
  if (ranks_ == 1) return wishes;
  if (std::exchange(was_fed_, false) || idle_threads == 0) {
    for (const int rank : std::exchange(asked_, {})) wishes[rank] = 0;
    is_hungry_ = false;
  }
  if (idle_threads == 0) return wishes;
  if (!std::exchange(is_hungry_, true)) {
    attempts_ = 0;
    next_attempt_ = time + patience_with_donors;  // the rank's own tasks may soon give
  }
  if (time < next_attempt_ && !(is_dry && attempts_ == 0)) return wishes;
  const auto wish = [&](int distance) {
    const int rank = (rank_ + ranks_ - distance) % ranks_;
    if (asked_.insert(rank).second) wishes[rank] = idle_threads;
  };
  if (attempts_ == random_attempts) {
    for (int distance = 1; distance < ranks_; distance *= 2) wish(distance);
  } else {
    wish(1 + static_cast<int>(random_() % (ranks_ - 1)));
  }
  // The lifelines may be busy with what they cannot split, so other ranks are still tried, ever more rarely.
  next_attempt_ = time + std::ldexp(patience_with_donors, std::max(++attempts_ - random_attempts, 0));
  return wishes;
}

void Lifelines::note_gift(int giver) {
  asked_.erase(giver);
  was_fed_ = true;
}

void Lifelines::note_wish(int thief, int tasks) {
  if (tasks > 0) {
    thieves_[thief] = tasks;
  } else {
    thieves_.erase(thief);
  }
}

// The furthest thief comes first, since it passes work on to those that this rank does not reach.
std::vector<int> Lifelines::deal(int tasks) {
  std::vector<std::pair<int, int>> queue;
  for (const auto& [thief, wanted] : thieves_) {
    for (int turn = 0; turn < std::min(wanted, tasks); ++turn)
      queue.emplace_back(turn, (rank_ + ranks_ - thief) % ranks_);
  }
  std::ranges::sort(queue);
  std::vector<int> takers(tasks);
  for (int task = 0; task < tasks; ++task) takers[task] = (rank_ + ranks_ - queue.at(task).second) % ranks_;
  for (const int taker : takers) thieves_.erase(taker);
  return takers;
}

}  // namespace flowfront::runtime
