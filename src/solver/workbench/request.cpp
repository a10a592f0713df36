#include "solver/workbench/request.hpp"

#include <numeric>

namespace flowfront {
namespace {

/// No flow costs this much, in either sign.
constexpr Int out_of_reach = Problem::max_total + 1;

// A limit that is no objective tells twins apart, and may force flow onto any arc. The values of one
// objective include those of dominated flows. With a gap, the flows of the exact form must fit the problem
// that has its limits at the side.
Freedom freedom_of(const Request& request) {
  const bool has_side_limits = count_of(request.limits) > request.limits_as_objectives();
  const bool wants_costs = request.set == Set::costs;
  return {.closes_penalty_arcs = !has_side_limits && !wants_costs,
          .merges_twin_arcs =
              !has_side_limits && !request.every_flow() && (!request.gap || request.limits.empty()),
          .needless_objectives_below =
              wants_costs ? 0 : count_of(request.minimised) - request.limits_as_objectives(),
          .least_objectives = request.limits_as_objectives() > 0 ? 1 : 2};
}

/// None if the weights of a sum, times the objectives' units, would be too large.
std::optional<std::vector<Scale>> try_normal_form(Problem& problem, const Request& request) {
  if (request.sum_weights.empty()) return problem.normalise(freedom_of(request));
  Problem normal = problem;
  std::vector<Scale> scales = normal.normalise(freedom_of(request));
  Wide sum = 0;
  for (int k = 0; k < count_of(request.sum_weights); ++k)
    sum += Wide{request.sum_weights[k]} * scales[k].unit;
  if (sum > Problem::max_total) return std::nullopt;
  problem = std::move(normal);
  return scales;
}

void take_budgets(const std::vector<Scale>& scales, int objectives, Request& request) {
  const Point given = std::exchange(request.budgets, Point(objectives, unlimited));
  for (int k = 0; k < count_of(given); ++k) {
    const Scale& scale = scales[k];
    if (given[k] == unlimited || (scale.unit == 0 && scale.offset <= given[k])) continue;
    const Wide bound = scale.unit != 0 ? scale.normal(given[k]) : -out_of_reach;
    Int& budget = request.budgets[scale.source];
    budget = std::min(budget, static_cast<Int>(std::clamp<Wide>(bound, -out_of_reach, out_of_reach)));
  }
}

void take_exact_cost(const Scale& scale, Request& request) {
  const Wide cost = scale.unit != 0 ? scale.normal(request.value) : 0;
  const bool is_on_lattice = scale.given(cost) == request.value && magnitude(cost) <= out_of_reach;
  request.value = is_on_lattice ? static_cast<Int>(cost) : -out_of_reach;
}

// If only constant objectives have a weight, the first of the others settles the tie.
void take_sum_weights(const std::vector<Scale>& scales, Request& request) {
  const Point given = std::exchange(request.sum_weights, Point(request.own_objectives()));
  request.sum_scale.unit = 0;
  for (int k = 0; k < count_of(given); ++k) {
    request.sum_weights[scales[k].source] += given[k] * scales[k].unit;
    request.sum_scale.offset += given[k] * scales[k].offset;
  }
  for (const Int weight : request.sum_weights)
    request.sum_scale.unit = std::gcd(request.sum_scale.unit, weight);
  if (request.sum_scale.unit == 0) request.sum_weights[0] = 1;
  for (Int& weight : request.sum_weights) weight /= std::max<Int>(request.sum_scale.unit, 1);
}

// Every point is optimal for the weight of a constant objective alone. Without one, two objectives have no
// point that is only weakly supported.
void take_set(int objectives, Request& request) {
  if (request.every_flow() && request.set == Set::extreme) {
    request.set = Set::supported;
    request.takes_vertices_as_faces = true;
  }
  if (request.every_flow() || request.set != Set::weakly_supported) return;
  if (std::ranges::count(request.scales, 0, &Scale::unit) > 0) {
    request.set = Set::nondominated;
  } else if (objectives == 2) {
    request.set = Set::supported;
  }
}

}  // namespace

int Request::first_shown(int objective) const {
  const auto first = std::ranges::find_if(
      scales, [&](const Scale& scale) { return scale.source == objective && scale.unit != 0; });
  return first != scales.end() ? static_cast<int>(first - scales.begin()) : 0;
}

Point Request::cost_of(std::span<const Int> shown_cost) const {
  Point cost(budgets.size());
  for (std::size_t k = 0; k < scales.size(); ++k) {
    if (scales[k].unit != 0) cost[scales[k].source] = static_cast<Int>(scales[k].normal(shown_cost[k]));
  }
  return cost;
}

// Every point is optimal for the weight of a constant objective alone.
Kind Request::shown_kind(Kind kind) const {
  if (gap.value_or(0) > 0) return Kind::near;
  if (!kinds) return std::max(kind, Kind::nondominated);
  const bool has_constant = std::ranges::count(scales, 0, &Scale::unit) > 0;
  return kind == Kind::unsupported && has_constant ? Kind::weakly_supported : kind;
}

Request normalise(Problem& problem, Request request, Form form) {
  std::vector<Scale> scales;
  // The points of a listing of flows are in the user's units.
  if (form == Form::normal && request.presolve && !request.lists_flows_after_points())
    scales = try_normal_form(problem, request).value_or(scales);
  if (scales.empty()) {
    for (int k = 0; k < problem.objectives(); ++k) scales.push_back({k});
  }
  for (int k = 0; k < count_of(request.shown); ++k) {
    const Int sign = request.sign_of(k);
    request.scales.push_back({scales[k].source, sign * scales[k].unit, sign * scales[k].offset});
  }
  take_set(problem.objectives(), request);
  take_budgets(scales, problem.objectives(), request);
  request.shown_best = request.best;
  if (request.best) request.best = scales[*request.best].source;
  if (request.question == Question::exact_cost) take_exact_cost(scales[0], request);
  if (!request.sum_weights.empty()) take_sum_weights(scales, request);
  return request;
}

}  // namespace flowfront
