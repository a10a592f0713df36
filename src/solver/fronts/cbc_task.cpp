#include "solver/fronts/cbc_task.hpp"

#include "solver/workbench/workbench.hpp"

namespace flowfront {

CbcTask::CbcTask(Shared<Goal> goal, Round round, const std::vector<Point>& corners)
    : goal_(std::move(goal)), round_(std::move(round)) {
  constexpr std::size_t corners_in_group = 32;
  std::vector<Group> groups(ceil_div(corners.size(), corners_in_group));
  for (std::size_t index = 0; index < corners.size(); ++index)
    groups[index / corners_in_group].corners.push_back(corners[index]);
  groups_ = WorkList(std::move(groups));
}

Progress CbcTask::advance(Turn& turn) {
  while (!is_beyond_cbc && (!present_.corners.empty() || !groups_.empty())) {
    if (turn.spent()) return Progress::working;
    if (present_.corners.empty()) present_ = groups_.take_next();
    search_next_corner(turn);
  }
  return Progress::answered;
}

void CbcTask::search_next_corner(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (goal_->kernel && !modelled_)
    modelled_ =
        std::make_unique<Kernel>(Kernel{unpresolved(goal_->kernel->graph()), {}, goal_->kernel->origin});
  const Kernel& kernel = modelled_ ? *modelled_ : bench.whole_network(turn.stop);
  if (!model_)
    model_ = std::make_unique<EpsilonModel>(kernel.graph(), formulation_of(bench.request().method));

  Point empty = present_.corners.back();
  Point bounds = relative_to(empty, kernel.origin);
  for (std::size_t k = 0; k < bounds.size(); ++k) bounds[k] = is_unbounded(empty[k]) ? unlimited : bounds[k];
  const EpsilonModel::Answer answer = model_->minimise(0, bounds, turn);
  is_beyond_cbc = answer.status == EpsilonModel::Status::undecided;
  if (is_beyond_cbc) return;
  present_.corners.pop_back();
  if (answer.status == EpsilonModel::Status::optimal) {
    const Point cost = plus(kernel.graph().cost_of(answer.flow), kernel.origin);
    const bool with_flow = bench.request().with_flows;
    FoundPoints found;
    found.add(cost, with_flow ? kernel.lift(to_sparse(answer.flow)) : SparseFlow{}, with_flow);
    findings.add_candidates(std::move(found), *goal_, *round_.archive);
    std::erase_if(present_.corners, [&](const Point& corner) { return is_within(cost, corner); });
    empty[0] = cost[0] - 1;
  }
  findings.empty_boxes.push_back(std::move(empty));
}

void CbcTask::give_away(Turn& turn) {
  CbcTask half(goal_, round_, {});
  half.groups_ = groups_.take_half();
  turn.spawn(std::move(half));
}

}  // namespace flowfront
