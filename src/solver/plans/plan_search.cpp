#include "solver/plans/plan_search.hpp"

namespace flowfront {
namespace {

/// Rounds widen as the search goes on, so that a long one fills many workers, and a short one wastes little.
constexpr int most_slices = 1024;
/// Taking the least bounds first raises the bound soonest. With more nodes than this, the deepest go first,
/// which bounds the memory.
constexpr std::size_t many_nodes = 50'000;

}  // namespace

PlanSearch::PlanSearch(Target target, Shared<WarmStart> start, Point prices, std::optional<Plan> known)
    : target_(std::move(target)),
      start_(std::move(start)),
      open_{SearchNode{.prices = std::move(prices)}},
      best_(std::move(known)) {}

void PlanSearch::settle_ties(int objectives, Int exact_steps) {
  exact_steps_ = exact_steps;
  for (int k = objectives - 1; k >= 0; --k) {
    if (k != target_.minimised) later_rows_.push_back(k);
  }
}

Target PlanSearch::present_target(const Request& request) const {
  Target target = target_;
  if (steps_ < exact_steps_) target.gap = 0;
  if (best_ && target.minimised != none) target.ask_for_better_than(*best_, request);
  return target;
}

void PlanSearch::fork_round(Turn& turn, int tag, bool dives) {
  const Target target = present_target(bench_of(turn).request());
  const int slices = std::min({count_of(open_), ++rounds_, most_slices});
  for (int number = 0; number < slices; ++number)
    turn.fork(SliceTask(tag, number, target, open_[open_.size() - 1 - number], start_, dives));
}

void PlanSearch::end_round(const Turn& turn) {
  open_.resize(open_.size() - outcomes_.size());
  for (auto& [number, outcome] : std::exchange(outcomes_, {})) {
    steps_ += outcome.steps;
    closed_bound_ = std::min(closed_bound_, outcome.closed_bound);
    std::ranges::move(outcome.open, std::back_inserter(open_));
    if (outcome.best && (!best_ || (target_.minimised != none && outcome.best->totals[target_.minimised] <
                                                                     best_->totals[target_.minimised])))
      best_ = std::move(outcome.best);
    if (outcome.start) start_ = turn.share(std::move(*outcome.start));
    if (!outcome.cut.prices.empty() && !first_bound_) first_cut_ = std::move(outcome.cut);
    if (outcome.is_first_optimum) later_rows_.clear();
  }
  const Target target = present_target(bench_of(turn).request());
  if (best_ && (target.minimised == none || (first_bound_ && target.gap > 0))) return open_.clear();
  const auto is_closed = [&](const SearchNode& node) {
    return target.minimised != none && node.bound > target.sought[target.minimised];
  };
  for (const SearchNode& node : open_) {
    if (is_closed(node)) closed_bound_ = std::min(closed_bound_, node.bound);
  }
  std::erase_if(open_, is_closed);
  const bool dives_first = open_.size() > many_nodes || !best_;
  std::ranges::stable_sort(open_, {}, [&](const SearchNode& node) {
    return dives_first ? Wide{count_of(node.bound_changes)} : -node.bound;
  });
  if (open_.empty() && best_ && target.gap == 0 && !later_rows_.empty()) go_on_to_ties();
}

void PlanSearch::go_on_to_ties() {
  first_bound_ = bound();
  target_.sought[target_.minimised] = target_.accepted[target_.minimised] = best_->totals[target_.minimised];
  target_.minimised = later_rows_.back();
  later_rows_.pop_back();
  open_.emplace_back();
  rounds_ = 0;
}

Wide PlanSearch::bound() const {
  if (first_bound_) return *first_bound_;
  Wide bound = best_           ? std::min(closed_bound_, best_->totals[target_.minimised])
               : open_.empty() ? no_bound
                               : closed_bound_;
  for (const SearchNode& node : open_) bound = std::min(bound, node.bound);
  return bound;
}

}  // namespace flowfront
