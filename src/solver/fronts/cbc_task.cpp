#include "solver/fronts/cbc_task.hpp"

#include "solver/workbench/workbench.hpp"

namespace flowfront {

CbcTask::CbcTask(Shared<Goal> goal, Round round, const std::vector<Point>& corners)
    : ListTask({std::move(goal), std::move(round)}, {}) {
  constexpr std::size_t corners_in_group = 32;
  std::vector<CornerGroup> groups(ceil_div(corners.size(), corners_in_group));
  for (std::size_t index = 0; index < corners.size(); ++index)
    groups[index / corners_in_group].corners.push_back(corners[index]);
  items_ = WorkList(std::move(groups));
}

Progress CbcTask::advance(Turn& turn) {
  return work_through(turn, [&](CornerGroup& group) {
    if (!is_beyond_cbc) search_last_corner(group.corners, turn);
    return is_beyond_cbc || group.corners.empty();
  });
}

void CbcTask::search_last_corner(std::vector<Point>& corners, Turn& turn) {
  const Goal& goal = *inputs_.goal;
  const Workbench& bench = bench_of(turn);
  if (goal.kernel && !modelled_)
    modelled_ = std::make_unique<Kernel>(Kernel{unpresolved(goal.kernel->graph()), {}, goal.kernel->origin});
  const Kernel& kernel = modelled_ ? *modelled_ : bench.whole_network(turn.stop);
  if (!model_)
    model_ = std::make_unique<EpsilonModel>(kernel.graph(), formulation_of(bench.request().method));

  Point empty = corners.back();
  Point bounds = relative_to(empty, kernel.origin);
  for (std::size_t k = 0; k < bounds.size(); ++k) bounds[k] = is_unbounded(empty[k]) ? unlimited : bounds[k];
  const EpsilonModel::Answer answer = model_->minimise(0, bounds, turn);
  is_beyond_cbc = answer.status == EpsilonModel::Status::undecided;
  if (is_beyond_cbc) return;
  corners.pop_back();
  if (answer.status == EpsilonModel::Status::optimal) {
    const Point cost = plus(kernel.graph().cost_of(answer.flow), kernel.origin);
    const bool with_flow = bench.request().with_flows;
    FoundPoints found;
    found.add(cost, with_flow ? kernel.lift(to_sparse(answer.flow)) : SparseFlow{}, with_flow);
    findings.add_candidates(std::move(found), goal, *inputs_.round.archive);
    std::erase_if(corners, [&](const Point& corner) { return is_within(cost, corner); });
    empty[0] = cost[0] - 1;
  }
  findings.empty_boxes.push_back(std::move(empty));
}

}  // namespace flowfront
