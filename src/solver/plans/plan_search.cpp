#include "solver/plans/plan_search.hpp"

namespace flowfront {
namespace {

/// Rounds widen as the search goes on, so that a long one fills many workers, and a short one wastes little.
constexpr int most_slices = 1024;
/// Taking the least bounds first raises the bound soonest. With more parts than this, the deepest go first,
/// which bounds the memory.
constexpr std::size_t many_parts = 50'000;

}  // namespace

PlanSearch::PlanSearch(Aim aim, Shared<WarmStart> start, Point prices, std::optional<Plan> known)
    : aim_(std::move(aim)),
      start_(std::move(start)),
      open_{OpenPart{.prices = std::move(prices)}},
      best_(std::move(known)) {}

void PlanSearch::settle_ties(int objectives, Int exact_steps) {
  exact_steps_ = exact_steps;
  for (int k = objectives - 1; k >= 0; --k) {
    if (k != aim_.target) later_targets_.push_back(k);
  }
}

Aim PlanSearch::present_aim(const Request& request) const {
  Aim aim = aim_;
  if (steps_ < exact_steps_) aim.gap = 0;
  if (best_ && aim.target != none) aim.ask_for_better_than(*best_, request);
  return aim;
}

void PlanSearch::fork_round(Turn& turn, int tag, bool dives) {
  const Aim aim = present_aim(bench_of(turn).request());
  const int slices = std::min({count_of(open_), ++rounds_, most_slices});
  for (int number = 0; number < slices; ++number)
    turn.fork(SliceTask(tag, number, aim, open_[open_.size() - 1 - number], start_, dives));
}

void PlanSearch::end_round(const Turn& turn) {
  open_.resize(open_.size() - outcomes_.size());
  for (auto& [number, outcome] : std::exchange(outcomes_, {})) {
    steps_ += outcome.steps;
    closed_bound_ = std::min(closed_bound_, outcome.closed_bound);
    std::ranges::move(outcome.open, std::back_inserter(open_));
    if (outcome.best &&
        (!best_ || (aim_.target != none && outcome.best->totals[aim_.target] < best_->totals[aim_.target])))
      best_ = std::move(outcome.best);
    if (outcome.start) start_ = turn.share(std::move(*outcome.start));
    if (!outcome.cut.prices.empty() && !first_bound_) first_cut_ = std::move(outcome.cut);
    if (outcome.is_first_optimum) later_targets_.clear();
  }
  const Aim aim = present_aim(bench_of(turn).request());
  if (best_ && (aim.target == none || (first_bound_ && aim.gap > 0))) return open_.clear();
  const auto is_closed = [&](const OpenPart& part) {
    return aim.target != none && part.bound > aim.sought[aim.target];
  };
  for (const OpenPart& part : open_) {
    if (is_closed(part)) closed_bound_ = std::min(closed_bound_, part.bound);
  }
  std::erase_if(open_, is_closed);
  const bool dives_first = open_.size() > many_parts || !best_;
  std::ranges::stable_sort(open_, {}, [&](const OpenPart& part) {
    return dives_first ? Wide{count_of(part.confinements)} : -part.bound;
  });
  if (open_.empty() && best_ && aim.gap == 0 && !later_targets_.empty()) go_on_to_ties();
}

void PlanSearch::go_on_to_ties() {
  first_bound_ = bound();
  aim_.sought[aim_.target] = aim_.accepted[aim_.target] = best_->totals[aim_.target];
  aim_.target = later_targets_.back();
  later_targets_.pop_back();
  open_.emplace_back();
  rounds_ = 0;
}

Wide PlanSearch::bound() const {
  if (first_bound_) return *first_bound_;
  Wide bound = best_           ? std::min(closed_bound_, best_->totals[aim_.target])
               : open_.empty() ? no_bound
                               : closed_bound_;
  for (const OpenPart& part : open_) bound = std::min(bound, part.bound);
  return bound;
}

}  // namespace flowfront
