// Who asks whom for work, after the lifelines of Saraswat and others (2011).
//
// A rank with idle threads leaves a *wish* with one random rank after another. If that brings nothing, it
// leaves one with each of its *lifelines*, the ranks 1, 2, 4, ... places before it. A wish stands until it is
// met or withdrawn, so new work reaches all idle ranks in a logarithm of steps. A rank that stays idle goes
// on to ask random ones, ever more rarely.
#pragma once

#include <map>
#include <random>
#include <set>
#include <vector>

namespace flowfront::runtime {

class Lifelines {
 public:
  /// By rank, the tasks that this one wants from it. None withdraws a wish.
  using Wishes = std::map<int, int>;

  Lifelines(int rank, int ranks) : rank_(rank), ranks_(ranks), random_(rank + 1) {}

  /// What this rank is to tell others now. It is `dry` if no thread has a task.
  Wishes ask(int idle_threads, bool is_dry, double time);
  void note_gift(int giver);

  void note_wish(int thief, int tasks);
  [[nodiscard]] const Wishes& thieves() const { return thieves_; }
  /// Names the rank that gets each of so many tasks, the largest first, and strikes out their wishes.
  std::vector<int> deal(int tasks);

 private:
  int rank_;
  int ranks_;
  std::minstd_rand random_;
  Wishes thieves_;
  std::set<int> asked_;
  bool is_hungry_ = false;
  bool was_fed_ = false;
  int attempts_ = 0;
  double next_attempt_ = 0;
};

}  // namespace flowfront::runtime
