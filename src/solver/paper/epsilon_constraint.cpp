#include "solver/paper/epsilon_constraint.hpp"

namespace flowfront {
namespace {

/// The step has no bound on the first cost, and some flow is known to meet epsilon. That exposes the
/// commonest of Cbc's errors, a false "infeasible".
std::optional<Amounts> solve_step(const EpsilonModel& model, Int epsilon, Quota& quota) {
  EpsilonModel::Answer answer = model.minimise(0, {unlimited, epsilon}, quota, true);
  if (answer.status != EpsilonModel::Status::optimal) return std::nullopt;
  return std::move(answer.flow);
}

}  // namespace

StripEnd find_points_by_epsilon(Strip& strip, const Kernel& kernel, const EpsilonModel& model,
                                bool with_flows, FoundPoints& found, Quota& quota) {
  do {
    const std::optional<Amounts> flow = solve_step(model, strip.epsilon - kernel.origin[1], quota);
    if (!flow) return StripEnd::undecided;
    const Point cost = plus(kernel.graph().cost_of(*flow), kernel.origin);
    Strip::Step& last = strip.staircase.front();
    if (strip.pending && !last.reported && last.cost.first < cost[0]) {
      found.points.push_back(last.cost.point());
      if (with_flows) found.flows.add(std::move(last.flow));
    }
    if (cost[1] < strip.lowest) return StripEnd::finished;
    Strip::Step next{{cost[0], cost[1]}, false, with_flows ? kernel.lift(to_sparse(*flow)) : SparseFlow{}};
    strip.staircase = {std::move(next), strip.staircase.back()};
    strip.pending = true;
    strip.epsilon = cost[1] - 1;
  } while (!quota.spent());
  return StripEnd::paused;
}

Strip take_lower_half(Strip& strip) {
  const Int middle = strip.lowest + (strip.epsilon - strip.lowest) / 2;
  Strip lower{.epsilon = middle, .lowest = strip.lowest, .staircase = {strip.staircase.back()}};
  strip.lowest = middle + 1;
  return lower;
}

bool find_values_by_epsilon(const Circulation& block, Formulation formulation, Runs& gaps, ValueLog& log,
                            Quota& quota) {
  const Circulation face = block.with_objectives({{1}, {-1}});
  const EpsilonModel model(face, formulation);
  do {
    Run& gap = gaps.back();
    const std::optional<Amounts> flow = solve_step(model, -gap.first, quota);
    if (!flow) return false;
    const Int value = block.cost_of(*flow)[0];
    log.add_flow(value, *flow);
    gap.first = value + 1;
    if (gap.size() <= 0) gaps.pop_back();
  } while (!gaps.empty() && !quota.spent());
  return true;
}

}  // namespace flowfront
