#include "solver/plans/plan_search.hpp"

namespace flowfront {
namespace {

/// Rounds widen as the search goes on, so that a long one fills many workers, and a short one wastes little.
constexpr int most_slices = 1024;
/// Taking the least bounds first raises the bound soonest. With more nodes than this, the deepest go first,
/// which bounds the memory.
constexpr std::size_t many_nodes = 50'000;
/// Polishing ends once an objective can gain no more than this percentage, which no planner would notice.
constexpr double polishing_gap = 0.1;
/// Polishing may take as many steps as the plan took, and at least those of this many of the shortest slices.
constexpr Int least_slices_of_polishing = 32;

}  // namespace

PlanSearch::PlanSearch(Target target, Shared<RootState> start, Totals prices, std::optional<Plan> known)
    : target_(std::move(target)),
      start_(std::move(start)),
      open_{SearchNode{.prices = std::move(prices)}},
      best_(std::move(known)) {}

void PlanSearch::ask_for_further_searches(const Request& request) {
  for (int k = objective_rows(request) - 1; k >= 0; --k) {
    if (k != target_.minimised) later_rows_.push_back(k);
  }
}

Target PlanSearch::present_target(const Request& request) const {
  Target target = target_;
  if (best_ && !target.seeks_deep_plan()) target.ask_for_better_than(*best_, request);
  return target;
}

void PlanSearch::fork_round(Turn& turn, int tag, bool dives) {
  const Target target = present_target(bench_of(turn).request());
  const Shared<RootState> start =
      is_polishing() ? Shared<RootState>(RootState{start_->basis, {*best_}, start_->statuses}) : start_;
  const int slices = std::min({count_of(open_), ++rounds_, most_slices});
  for (int number = 0; number < slices; ++number)
    turn.fork(SliceTask(tag, number, target, open_[open_.size() - 1 - number], start, dives));
}

void PlanSearch::take_outcomes(const Turn& turn) {
  open_.resize(open_.size() - outcomes_.size());
  for (auto& [number, outcome] : std::exchange(outcomes_, {})) {
    if (outcome.best && (!best_ || (!target_.seeks_deep_plan() && outcome.best->totals[target_.minimised] <
                                                                      best_->totals[target_.minimised])))
      best_ = std::move(outcome.best);
    if (is_polishing()) continue;
    steps_ += outcome.steps;
    closed_bound_ = std::min(closed_bound_, outcome.closed_bound);
    std::ranges::move(outcome.open, std::back_inserter(open_));
    if (outcome.start) start_ = turn.share(std::move(*outcome.start));
    if (!outcome.cut.prices.empty() && !first_bound_) first_cut_ = std::move(outcome.cut);
    if (outcome.is_first_optimum) later_rows_.clear();
  }
}

void PlanSearch::end_round(const Turn& turn) {
  take_outcomes(turn);
  const Target target = present_target(bench_of(turn).request());
  if (best_ && target.seeks_deep_plan()) open_.clear();
  const auto is_closed = [&](const SearchNode& node) { return target.rules_out(node.bound); };
  for (const SearchNode& node : open_) {
    if (is_closed(node)) closed_bound_ = std::min(closed_bound_, node.bound);
  }
  std::erase_if(open_, is_closed);
  const bool deepest_first = open_.size() > many_nodes || !best_;
  // Among equal bounds the shallowest node goes first, since the deep ones are all near a dive that failed.
  std::ranges::stable_sort(open_, {}, [&](const SearchNode& node) {
    const Wide depth = count_of(node.bound_changes);
    return deepest_first ? std::pair(depth, depth) : std::pair(-node.bound, -depth);
  });
  for (; open_.empty() && best_ && !later_rows_.empty(); later_rows_.pop_back()) {
    first_bound_ = !target_.seeks_deep_plan() ? bound() : -no_bound;
    rounds_ = 0;
    target_.gap > 0 ? polish(later_rows_.back(), bench_of(turn)) : settle_tie_by(later_rows_.back());
  }
}

void PlanSearch::settle_tie_by(int objective) {
  target_.sought[target_.minimised] = target_.accepted[target_.minimised] = best_->totals[target_.minimised];
  target_.minimised = objective;
  open_.emplace_back();
}

// A flow that is nowhere worse than the plan costs at most `slack` more than the level of the first cut,
// under its prices. Each unit that it gains takes the objective's price off that slack.
void PlanSearch::polish(int objective, const Workbench& bench) {
  const Request& request = bench.request();
  Totals box = box_under(best_->point(request), request);
  target_ = Target::least(objective, box, polishing_gap, std::move(target_.sum_weights));
  target_.most_steps = std::max(steps_, least_slices_of_polishing * bench.tuning().steps_in_slice);
  SearchNode root;
  if (const Totals& prices = first_cut_.prices; !prices.empty()) {
    box.back() = best_->totals.back();
    const Wide slack = first_cut_.slack_in(box);
    const Wide price =
        prices[objective] + (prices.back() > 0 ? prices.back() * target_.sum_weights[objective] : 0);
    target_.ceiling = {prices, first_cut_.level + slack};
    if (price > 0) root.bound = box[objective] - slack / price;
  }
  if (!present_target(request).rules_out(root.bound)) open_.push_back(std::move(root));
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
