#include "solve/recipes/best_recipe.hpp"

#include "solver/plans/one_plan.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

Progress BestRecipe::advance(Turn& turn) {
  // About what rounding loses at real volumes.
  constexpr double estimate_gap = 1e-4;
  if (rounds_) return rounds_->advance(turn);
  const Workbench& bench = bench_of(turn);
  const int best = *goal_.best;
  if (estimate_) {
    estimate_->end_round(turn);
  } else {
    estimate_.emplace(Target::least(best, box_under(bench.request().budgets, bench.request()), estimate_gap));
  }
  report(turn, Standing{.advice = "by rounding, " + standing_text(*estimate_, best, bench) +
                                  "; --gap PERCENT writes a plan that is proven to be that near"});
  if (!estimate_->has_ended() && !estimate_->has_branched()) {
    estimate_->fork_round(turn, 0, false);
    return Progress::waiting;
  }
  if (estimate_->best()) {
    goal_.corner[best] = static_cast<Int>(estimate_->best()->totals[best]);
  } else if (estimate_->has_ended()) {
    return Progress::done;
  }
  estimate_.reset();
  rounds_.emplace(goal_, PointList());
  return Progress::working;
}

void BestRecipe::join(Task& child) {
  rounds_ ? rounds_->join(child) : estimate_->join(dynamic_cast<SliceTask&>(child));
}

}  // namespace flowfront
