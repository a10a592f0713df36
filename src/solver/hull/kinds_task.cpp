#include "solver/hull/kinds_task.hpp"

#include "solver/hull/hull_faces.hpp"
#include "solver/points/packed_points.hpp"

namespace flowfront {

// A point above the hull of some extreme points is above the whole hull too.
FoundPoints classify_by_hull(const WeightSpace& hull, FoundPoints points, ProvenPoints& classified,
                             Quota& quota) {
  if (hull.empty()) return points;
  std::vector<Kind> kinds;
  std::vector<int> known;
  std::vector<int> unknown;
  for (int index = 0, hint = none; index < points.size(); ++index) {
    const std::vector<int> touching = hull.touching(points.points[index], hint);
    const bool is_known =
        std::ranges::all_of(touching, [&](int vertex) { return hull.is_confirmed(vertex); });
    (is_known ? known : unknown).push_back(index);
    if (is_known) kinds.push_back(kind_at(hull, points.points[index], touching));
  }
  quota.spend(Int{points.size()} * hull.objectives() * hull.objectives());
  classified.kinds.insert(classified.kinds.end(), kinds.begin(), kinds.end());
  FoundPoints rest = points.subset(unknown);
  classified.found.append(unknown.empty() ? std::move(points) : points.subset(known));
  return rest;
}

Int KindsTask::Group::steps() const {
  const Int objectives = count_of(found.points[0]);
  return found.size() * 50 * objectives * objectives;
}

KindsTask::KindsTask(const Turn& turn, const FoundPoints& points, Help help, bool publishes)
    : help_(std::move(help)), publishes_(publishes) {
  const std::vector<int> order = packing_order(points.points, bench_of(turn).cost_bits());
  const std::size_t size = bench_of(turn).tuning().checks_in_group;
  std::vector<Group> groups;
  for (std::size_t at = 0; at < order.size(); at += size)
    groups.push_back({points.subset(std::span(order).subspan(at, std::min(size, order.size() - at)))});
  groups_ = WorkList(std::move(groups));
}

Progress KindsTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (!classifier_) classifier_.emplace(bench.cost_bits());
  const Classifier::Oracle oracle = [&](const std::vector<BigInt>& weights) {
    return optimum_of(weights, turn);
  };
  while (!turn.spent() && (next_ < present_.size() || !groups_.empty())) {
    if (next_ < present_.size()) {
      classified.add_from(present_, next_, classifier_->kind_of(present_.points[next_], oracle, turn));
      turn.spend(1);
      ++next_;
      continue;
    }
    present_ = groups_.take_next().found;
    if (help_.hull) present_ = classify_by_hull(*help_.hull, std::move(present_), classified, turn);
    next_ = 0;
  }
  const bool has_ended = next_ == present_.size() && groups_.empty();
  if (publishes_ && (has_ended || classified.found.size() >= bench.tuning().points_in_batch))
    publish(turn, std::exchange(classified, {}));
  if (!has_ended) return Progress::working;
  return publishes_ ? Progress::done : Progress::answered;
}

Point KindsTask::optimum_of(const std::vector<BigInt>& weights, Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (!help_.whole_front) {
    const auto source = bench.source(nullptr, bench.rounded(weights), turn.stop);
    Point cost = source->optimum(weights).cost;
    turn.spend(source->take_steps());
    return cost;
  }
  if (!whole_front_) {
    whole_front_.emplace(bench.cost_bits());
    for (std::size_t index = 0; index < help_.whole_front->size(); ++index)
      whole_front_->add((*help_.whole_front)[index]);
  }
  return to_point((*whole_front_)[whole_front_->least_optimum(weights, turn)]);
}

void KindsTask::give_away(Turn& turn) {
  KindsTask half;
  std::tie(half.help_, half.publishes_, half.groups_) = std::tuple(help_, publishes_, groups_.take_half());
  turn.spawn(std::move(half));
}

void KindsTask::report_early(Turn& turn) {
  if (publishes_) publish(turn, classified);
}

}  // namespace flowfront
