// A question with a gap, raced against its *exact form*, which is the same question without the gap. Rounding
// suits large amounts, but small ones, routes and tolls often suit the exact searches far better. Between the
// rounds of its own search, the exact form gets as many steps as those have taken, and the first to end gives
// the answer. So the question takes at most about twice as long as the quicker of the two, if the exact form
// needs fewer than `most_exact_steps`.
#pragma once

#include "solve/recipes/exact_run.hpp"
#include "solver/plans/slice_task.hpp"

namespace flowfront {

/// `Plans` is `OnePlanTask` or `SpreadTask`.
template <class Plans>
class RaceRecipe final : public StoredTask<RaceRecipe<Plans>> {
 public:
  static inline const std::string name = "race for " + std::string(Plans::name);

  /// The exact run is not stored, so a resumed run starts it again.
  auto fields() { return std::tuple_cat(plans_.fields(), std::tie(steps_, is_between_rounds_, has_lost_)); }

  Progress advance(Turn& turn) override {
    if (!is_between_rounds_ && plans_.end_round(turn)) return Progress::done;
    is_between_rounds_ = true;
    if (plans_.is_worth_racing() && !has_lost_) catch_up(turn);
    if (exact_ && exact_->has_ended()) {
      exact_->publish(turn);
      return Progress::done;
    }
    is_between_rounds_ = false;
    plans_.fork_round(turn);
    return Progress::waiting;
  }

  void join(Task& child) override {
    steps_ += dynamic_cast<SliceTask&>(child).outcome.steps;
    plans_.join(child);
  }
  void report_early(Turn& turn) override { plans_.report_early(turn); }

 private:
  /// The exact run has one thread, so a longer one would keep many workers waiting.
  static constexpr Int most_exact_steps = 1'000'000'000;

  void catch_up(Turn& turn) {
    try {
      if (!exact_) exact_.emplace(bench_of(turn));
      const Int due = std::min(steps_ + bench_of(turn).tuning().steps_in_slice, most_exact_steps);
      while (!exact_->has_ended() && exact_->steps() < due) exact_->advance(turn);
      has_lost_ = !exact_->has_ended() && due == most_exact_steps;
    } catch (const Error&) {
      // The search with the gap takes larger numbers, and needs less memory.
      has_lost_ = true;
    }
    if (has_lost_) exact_.reset();
  }

  Plans plans_;
  Int steps_ = 0;  ///< of the search with the gap
  bool is_between_rounds_ = false;
  bool has_lost_ = false;  ///< the exact form is out of the race
  std::optional<ExactRun> exact_;
};

}  // namespace flowfront
