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

Int PointGroup::steps() const {
  const Int objectives = count_of(found.points[0]);
  return found.size() * 50 * objectives * objectives;
}

KindsTask::KindsTask(const Turn& turn, const FoundPoints& points, KindsInputs inputs, bool publishes)
    : ListTask(std::move(inputs), {}) {
  inputs_.publishes = publishes;
  const std::vector<int> order = packing_order(points.points, bench_of(turn).cost_bits());
  const std::size_t size = bench_of(turn).tuning().checks_in_group;
  std::vector<PointGroup> groups;
  for (std::size_t at = 0; at < order.size(); at += size)
    groups.push_back({points.subset(std::span(order).subspan(at, std::min(size, order.size() - at)))});
  items_ = WorkList(std::move(groups));
}

Progress KindsTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (!classifier_) classifier_.emplace(bench.cost_bits());
  const Classifier::Oracle oracle = [&](const std::vector<BigInt>& weights) {
    return optimum_of(weights, turn);
  };
  const Progress progress = work_through(turn, [&](PointGroup& group) {
    if (group.next != none) {
      classified.add_from(group.found, group.next,
                          classifier_->kind_of(group.found.points[group.next], oracle, turn));
      turn.spend(1);
    } else if (inputs_.hull) {
      group.found = classify_by_hull(*inputs_.hull, std::move(group.found), classified, turn);
    }
    return ++group.next == group.found.size();
  });
  const bool has_ended = progress == Progress::answered;
  if (inputs_.publishes && (has_ended || classified.found.size() >= bench.tuning().points_in_batch))
    publish(turn, std::exchange(classified, {}));
  return has_ended && inputs_.publishes ? Progress::done : progress;
}

Point KindsTask::optimum_of(const std::vector<BigInt>& weights, Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (!inputs_.whole_front) {
    const auto source = bench.source(nullptr, bench.rounded(weights), turn.stop);
    Point cost = source->optimum(weights).cost;
    turn.spend(source->take_steps());
    return cost;
  }
  if (!whole_front_) whole_front_.emplace(bench.cost_bits(), *inputs_.whole_front);
  return whole_front_->least_optimum(weights, turn);
}

void KindsTask::report_early(Turn& turn) {
  if (inputs_.publishes) publish(turn, classified);
}

}  // namespace flowfront
