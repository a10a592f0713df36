#include "solver/faces/epsilon_task.hpp"

namespace flowfront {

Kind kind_among(const std::vector<CostPair>& extreme, CostPair point) {
  const auto right = std::ranges::lower_bound(extreme, point.first, {}, &CostPair::first);
  if (right != extreme.end() && *right == point) return Kind::extreme;
  if (right == extreme.begin() || right == extreme.end()) return Kind::unsupported;
  return compare_ratios(point - right[-1], *right - right[-1]) == 0 ? Kind::supported : Kind::unsupported;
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
  publish_found(turn);
  found_ = {};
  if (end != StripEnd::undecided) return end == StripEnd::paused ? Progress::working : Progress::done;
  undecided = {strip_.staircase.back().cost.first, strip_.epsilon + (strip_.pending ? 1 : 0)};
  return Progress::answered;
}

void EpsilonTask::publish_found(Turn& turn) const {
  ProvenPoints proven{found_};
  for (int index = 0; index < found_.size(); ++index)
    proven.kinds.push_back(kind_among(*extreme_, {found_.points[index][0], found_.points[index][1]}));
  publish(turn, proven);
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
