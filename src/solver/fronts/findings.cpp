#include "solver/fronts/findings.hpp"

namespace flowfront {

void Findings::append(Findings more) {
  flowfront::append(for_archive, std::move(more.for_archive));
  candidates.append(std::move(more.candidates));
  kept.append(std::move(more.kept));
  std::ranges::move(more.empty_boxes, std::back_inserter(empty_boxes));
}

void Findings::add_candidates(FoundPoints points, const Goal& goal, const Archive& archive) {
  goal.drop_limits(points.points);
  PointList covering;
  for (int index = 0; index < points.size(); ++index) goal.add_ruled_out(points.points[index], covering);
  flowfront::append(for_archive, archive.deal(covering));
  candidates.append(std::move(points));
}

FoundPoints Findings::deliver(FoundPoints proven, const Goal& goal, const Shared<WeightSpace>& hull,
                              Turn& turn) {
  if (goal.kernel && proven.has_flows()) {
    FlowList lifted;
    for (int index = 0; index < proven.size(); ++index) lifted.add(goal.kernel->lift(proven.flows.at(index)));
    proven.flows = std::move(lifted);
  }
  if (!goal.publishes) {
    kept.append(std::move(proven));
    return {};
  }
  if (goal.kind) {
    publish(turn, ProvenPoints::all_of_kind(std::move(proven), *goal.kind));
    return {};
  }
  // Many points are worth a task, which others can share.
  if (!hull || proven.size() > 2 * bench_of(turn).tuning().points_in_batch) return proven;
  ProvenPoints classified;
  FoundPoints unclassified = classify_by_hull(*hull, std::move(proven), classified, turn);
  publish(turn, classified);
  return unclassified;
}

}  // namespace flowfront
