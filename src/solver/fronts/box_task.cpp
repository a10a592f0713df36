#include "solver/fronts/box_task.hpp"

namespace flowfront {
namespace {

/// A group searches its lists one by one, so with more points it leaves its corners to the next round.
constexpr int most_points_in_group = 512;

}  // namespace

BoxTask::BoxTask(Shared<Goal> goal, Round round, WorkList<BoxGroup> groups, bool asks_cbc)
    : asks_cbc_(asks_cbc), groups_(std::move(groups)) {
  goal_ = std::move(goal);
  round_ = std::move(round);
}

void BoxTask::put_down() {
  if (present_ && !present_->search.empty()) present_->search.front().put_down();
}

Progress BoxTask::advance(Turn& turn) {
  while (!turn.spent() && (present_ || !groups_.empty())) {
    if (!present_) present_ = groups_.take_next();
    if (!work_on(*present_, turn)) return Progress::waiting;
  }
  return present_ || !groups_.empty() ? Progress::working : Progress::answered;
}

bool BoxTask::work_on(BoxGroup& group, Turn& turn) {
  const bool is_spent = group.steps_left() <= 0;
  if (group.search.empty()) {
    if (group.corners.empty() || is_spent || count_of(group.covering) > most_points_in_group) {
      end_present(turn);
    } else if (!settle_next_corner(group, turn)) {
      asks_cbc_ ? ask_cbc(group, turn) : start_box(group, turn);
    }
    return true;
  }
  RunningSearch& search = group.search.front();
  if (search.can_go_on()) {
    group.spent += run(search, group.collector, turn);
  } else if (turn.has_children) {
    return false;
  } else if (search.is_idle()) {
    if (take_points(group, turn) == 0 && group.is_lowered) group.gap = 2 * group.gap + 1;
    group.empty_boxes.push_back(search.problem.corner);
    group.search.clear();
    ++group.boxes;
  } else if (is_spent) {
    end_present(turn);
  } else {
    search.allow(group.steps_left(), 0);
  }
  return true;
}

void BoxTask::join(Task& helper) {
  present_->spent += join_helper(helper, present_->search.front(), present_->collector);
}

bool BoxTask::settle_next_corner(BoxGroup& group, Turn& turn) {
  const Point corner = group.corners.back();
  const auto lies_within = [](const Point& point, const std::vector<Point>& boxes) {
    return std::ranges::any_of(boxes, [&](const Point& box) { return is_within(point, box); });
  };
  turn.spend(1 + count_of(group.empty_boxes) + count_of(group.covering) / 2);
  if (lies_within(corner, group.empty_boxes)) {
    group.corners.pop_back();
    return true;
  }
  for (std::size_t index = group.covering.size(); index-- > 0;) {
    const std::span<const Int> point = group.covering[index];
    if (!is_within(point, corner)) continue;
    group.corners.pop_back();
    for (std::size_t k = 0; k < point.size(); ++k) {
      Point part = corner;
      part[k] = point[k] - 1;
      if (point[k] > -far_cost && !lies_within(part, group.corners)) group.corners.push_back(std::move(part));
    }
    return true;
  }
  return false;
}

void BoxTask::start_box(BoxGroup& group, Turn& turn) {
  if (!source_) source_ = bench_of(turn).source(goal_->kernel_or_null(), group.weights, turn.stop);
  const Wide least = source_->move_to(group.weights);
  const Point& corner = group.corners.back();
  const auto rules_it_out = [&](const Support& floor) { return floor.rules_out(corner); };
  if (dot(group.weights, corner) < least || std::ranges::any_of(goal_->floors, rules_it_out)) {
    group.empty_boxes.push_back(corner);
  } else if (std::optional<Subproblem> box = source_->box(lowered(group, least))) {
    box->objective = goal_->best.value_or(0);
    group.search.emplace_back(std::move(*box)).allow(group.steps_left(), 0);
  } else {
    group.is_impossible = true;
    group.corners.clear();
  }
  const Int taken = source_->take_steps();
  turn.spend(taken);
  group.spent += taken;
}

// The search of a high corner finds the points at one end. A lower box in its middle finds points that halve
// it. Such boxes reach higher for as long as they are empty.
Point BoxTask::lowered(BoxGroup& group, Wide least) const {
  Point corner = group.corners.back();
  const Wide excess = dot(group.weights, corner) - least - group.gap;
  const auto weighed = std::ranges::count_if(group.weights, [](Int weight) { return weight > 0; });
  group.is_lowered = false;
  for (int k = 0; k < count_of(corner) && excess > group.gap && goal_->floors.empty(); ++k) {
    const Wide cut = group.weights[k] > 0
                         ? std::min<Wide>(excess / weighed / group.weights[k], Wide{corner[k]} + far_cost)
                         : 0;
    corner[k] = static_cast<Int>(corner[k] - cut);
    group.is_lowered = group.is_lowered || cut > 0;
  }
  return corner;
}

void BoxTask::ask_cbc(BoxGroup& group, Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (goal_->kernel && !modelled_)
    modelled_ =
        std::make_unique<Kernel>(Kernel{unpresolved(goal_->kernel->graph()), {}, goal_->kernel->origin});
  const Kernel& kernel = modelled_ ? *modelled_ : bench.whole_network(turn.stop);
  if (!model_)
    model_ = std::make_unique<EpsilonModel>(kernel.graph(), formulation_of(bench.request().method));
  Point empty = group.corners.back();
  Point bounds = relative_to(empty, kernel.origin);
  for (std::size_t k = 0; k < bounds.size(); ++k) bounds[k] = is_unbounded(empty[k]) ? unlimited : bounds[k];
  const EpsilonModel::Answer answer = model_->minimise(0, bounds, turn);
  group.is_beyond_cbc = answer.status == EpsilonModel::Status::undecided;
  if (group.is_beyond_cbc) return group.corners.clear();
  if (answer.status == EpsilonModel::Status::optimal) {
    const Point cost = plus(kernel.graph().cost_of(answer.flow), kernel.origin);
    bound(group.collector, turn).offer(cost, [&] { return kernel.lift(to_sparse(answer.flow)); });
    take_points(group, turn);
    empty[0] = cost[0] - 1;
  }
  group.empty_boxes.push_back(std::move(empty));
  // The parts of the corner wait for the next round, in which the hull closes most of them without Cbc.
  group.corners.pop_back();
}

int BoxTask::take_points(BoxGroup& group, Turn& turn) {
  bound(group.collector, turn).thin(turn);
  FoundPoints found = group.collector.take();
  const int count = found.size();
  for (int index = 0; index < count; ++index) goal_->add_ruled_out(found.points[index], group.covering);
  findings.add_candidates(std::move(found), *goal_, *round_.archive);
  return count;
}

void BoxTask::end_present(Turn& turn) {
  BoxGroup& group = *present_;
  take_points(group, turn);
  put_down();
  std::ranges::move(std::exchange(group.empty_boxes, {}), std::back_inserter(findings.empty_boxes));
  group.corners.clear();
  group.covering = {};
  outcomes.push_back(std::move(group));
  present_.reset();
  if (groups_.empty()) source_.reset();
}

Offer BoxTask::offer() const {
  const Offer groups{groups_.spare_steps(present_.has_value()), 0};
  return groups.work > 0 || !present_ || present_->search.empty() ? groups : present_->search.front().offer();
}

void BoxTask::give_away(Turn& turn) {
  if (groups_.spare_steps(present_.has_value()) > 0)
    return turn.spawn(BoxTask(goal_, round_, groups_.take_half(), asks_cbc_));
  fork_helper(present_->search.front(), present_->collector, turn);
}

}  // namespace flowfront
