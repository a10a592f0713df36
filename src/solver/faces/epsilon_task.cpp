#include "solver/faces/epsilon_task.hpp"

namespace flowfront {

ProvenPoints classified_by(const std::vector<CostPair>& extreme, FoundPoints found) {
  ProvenPoints proven = ProvenPoints::all_of_kind(std::move(found), Kind::unsupported);
  for (int index = 0; index < proven.found.size(); ++index) {
    const CostPair point{proven.found.points[index][0], proven.found.points[index][1]};
    const auto right = std::ranges::lower_bound(extreme, point.first, {}, &CostPair::first);
    if (right == extreme.end()) continue;
    if (right != extreme.begin() && compare_ratios(point - right[-1], *right - right[-1]) == 0)
      proven.kinds[index] = Kind::supported;
    if (*right == point) proven.kinds[index] = Kind::extreme;
  }
  return proven;
}

EpsilonTask::EpsilonTask(Shared<std::vector<CostPair>> extreme)
    : extreme_(std::move(extreme)),
      strip_{.epsilon = extreme_->front().second - 1,
             .lowest = extreme_->back().second + 1,
             .staircase = {{extreme_->back(), true}}} {}

Progress EpsilonTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Kernel& kernel = bench.whole_network(turn.stop);
  if (!model_)
    model_ = std::make_unique<EpsilonModel>(kernel.graph(), formulation_of(bench.request().method));
  const StripEnd end =
      find_points_by_epsilon(strip_, kernel, *model_, bench.request().with_flows, found_, turn);
  publish(turn, classified_by(*extreme_, std::exchange(found_, {})));
  if (end != StripEnd::undecided) return end == StripEnd::paused ? Progress::working : Progress::done;
  undecided = {strip_.staircase.back().cost.first, strip_.epsilon + (strip_.pending ? 1 : 0)};
  return Progress::answered;
}

// Each value of the second cost may have a point. A gift adds the call at its border.
Offer EpsilonTask::offer() const {
  constexpr Int most_calls_counted = 1000;
  return {EpsilonModel::least_steps *
              std::clamp<Int>((strip_.epsilon - strip_.lowest + 1) / 2, 0, most_calls_counted),
          EpsilonModel::least_steps};
}

void EpsilonTask::give_away(Turn& turn) {
  EpsilonTask lower;
  lower.extreme_ = extreme_;
  lower.strip_ = take_lower_half(strip_);
  turn.spawn(std::move(lower));
}

}  // namespace flowfront
