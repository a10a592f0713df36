#include "solver/hull/hull_growth.hpp"

#include "solver/points/packed_points.hpp"

namespace flowfront {
namespace {

/// While most checks find points, each point cuts many planes off, and checking them all would be wasted. So
/// a round checks only so many planes for each point that is known, and for each plane that has been
/// confirmed.
constexpr int checks_per_point = 3;
constexpr int checks_per_confirmed_plane = 2;
/// A group is checked by one worker, so a small round has small groups.
constexpr int groups_in_small_round = 256;

/// None if the weights do not fit.
std::optional<Support> small_plane(const WeightSpace& space, int vertex) {
  std::optional<Point> weights = space.small_weights(vertex);
  if (!weights) return std::nullopt;
  const Wide level = dot(*weights, space.point_at(vertex));
  return Support{std::move(*weights), level};
}

}  // namespace

Progress CheckTask::advance(Turn& turn) {
  Workbench::Lease<FlowSource> source;
  return work_through(turn, [&](CheckGroup& group) {
    if (!source) source = bench_of(turn).source(nullptr, group.checks.back().plane.weights, turn.stop);
    check(group.checks.back(), *source);
    group.checks.pop_back();
    const Int taken = source->take_steps() + 1;
    turn.spend(taken);
    steps += taken;
    if (group.checks.empty()) first_of_group_ = count_of(undercuts);
    return group.checks.empty();
  });
}

void CheckTask::check(const PlaneCheck& check, FlowSource& source) {
  const auto cuts_it_off = [&](const Undercut& earlier) {
    return check.large_plane ? check.large_plane->height_of(earlier.cost) < 0
                             : check.plane.rules_out(earlier.cost);
  };
  if (check.vertex != none && std::any_of(undercuts.begin() + first_of_group_, undercuts.end(), cuts_it_off))
    return;
  std::optional<Optimum> optimum =
      check.large_plane ? source.undercut(*check.large_plane) : source.undercut(check.plane);
  if (!optimum) return confirmed.push_back(check.vertex);
  std::optional<Support> support;
  if (!check.large_plane) support = {check.plane.weights, dot(check.plane.weights, optimum->cost)};
  undercuts.push_back(
      {check.number, check.vertex, std::move(optimum->cost), std::move(optimum->flow), std::move(support)});
}

// Another thread starts with a solve from farther away.
Offer CheckTask::offer() const {
  return {ListTask::offer().work, items_.empty() ? 0 : items_.next().steps_each / 4};
}

void HullGrowth::fork_optima(Turn& turn, const std::vector<Point>& weights) {
  std::vector<CheckGroup> groups;
  const Int steps = steps_of_solve(bench_of(turn).problem().graph());
  for (const Point& each : weights) {
    const Wide above_all = dot(each, Point(each.size(), far_cost)) + 1;
    groups.push_back({{{count_of(groups), none, {each, above_all}}}, steps});
  }
  solves_ += count_of(weights);
  turn.fork(CheckTask({}, WorkList(std::move(groups))));
}

void HullGrowth::fork_checks(Turn& turn, const std::vector<int>& vertices) {
  const Workbench& bench = bench_of(turn);
  std::vector<CheckGroup> groups;
  const int group_size =
      std::min(bench.tuning().checks_in_group, 1 + count_of(vertices) / groups_in_small_round);
  int number = 0;
  for (const int vertex : in_order_of_weights(space_, vertices, bench.cost_bits())) {
    if (number % group_size == 0) groups.push_back({{}, steps_of_solve(bench.problem().graph())});
    PlaneCheck& check = groups.back().checks.emplace_back(PlaneCheck{number++, vertex});
    if (std::optional<Support> plane = small_plane(space_, vertex)) {
      check.plane = std::move(*plane);
    } else {
      check.large_plane = space_.plane(vertex);
      check.plane.weights = bench.rounded(check.large_plane->weights);
    }
  }
  for (CheckGroup& group : groups) std::ranges::reverse(group.checks);
  solves_ += number;
  turn.fork(CheckTask({}, WorkList(std::move(groups))));
}

std::vector<int> HullGrowth::next_vertices() const {
  std::vector<int> open;
  for (int vertex = 0; vertex < space_.vertex_limit(); ++vertex) {
    if (space_.is_vertex(vertex) && !space_.is_confirmed(vertex)) open.push_back(vertex);
  }
  const std::size_t most = checks_per_point * points_ + checks_per_confirmed_plane * confirmed_;
  if (open.size() <= most) return open;
  std::vector<int> spread(most);
  for (std::size_t i = 0; i < most; ++i) spread[i] = open[i * open.size() / most];
  return spread;
}

void HullGrowth::join(CheckTask& task) {
  for (const int vertex : task.confirmed) space_.confirm(vertex);
  confirmed_ += count_of(task.confirmed);
  std::ranges::move(task.undercuts, std::back_inserter(undercuts_));
  are_sorted_ = false;
  steps_ += task.steps;
}

bool HullGrowth::absorb(Turn& turn, FoundPoints& fresh) {
  if (!std::exchange(are_sorted_, true)) std::ranges::sort(undercuts_, std::greater(), &Undercut::number);
  for (; !undercuts_.empty() && !turn.spent(); undercuts_.pop_back()) {
    Undercut& next = undercuts_.back();
    if (next.vertex == none) optima_.push_back(next.cost);
    if (next.support) supports_.push_back(std::move(*next.support));
    // Many planes are undercut by the same point, and the hull would take long to tell that it has it.
    if (known_.insert(next.cost) && space_.add(next.cost, next.vertex)) {
      fresh.add(next.cost, std::move(next.flow), bench_of(turn).request().with_flows);
      ++points_;
    }
    const Int taken = space_.take_steps() + 1;
    turn.spend(taken);
    steps_ += taken;
  }
  return undercuts_.empty();
}

std::vector<int> in_order_of_weights(const WeightSpace& space, const std::vector<int>& vertices,
                                     const std::vector<int>& bits) {
  constexpr int resolution_bits = 40;
  PointList shares;
  Point row(bits.size());
  for (const int vertex : vertices) {
    for (std::size_t k = 0; k < bits.size(); ++k)
      row[k] = static_cast<Int>(std::ldexp(space.approximate_weights(vertex)[k], bits[k] + resolution_bits));
    shares.push_back(row);
  }
  std::vector<int> order = packing_order(shares, std::vector<int>(bits.size()));
  for (int& index : order) index = vertices[index];
  return order;
}

}  // namespace flowfront
