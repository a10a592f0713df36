#include "phases/weights_phase.hpp"

#include <fmt/format.h>

#include "simplex/optimum.hpp"

namespace flowfront {

std::vector<CornerItem> WeightsPhase::work(CornerItem item, CornerResult& result, const Slice& slice,
                                           Effort& /*effort*/) const {
  const Problem& problem = bench_.problem();
  const int objectives = problem.objectives();
  const bool first = item.plane.empty();
  const Hyperplane plane =
      first ? Hyperplane{std::vector<BigInt>(objectives, 1)} : Hyperplane::restore(item.plane);
  result = bench_.with_basis(slice.stop, [&](Basis& basis) {
    std::vector<int> arcs = minimise_big_sum(problem, basis, plane.weights, slice.stop);
    if (!first && plane.height_of(problem.cost_of(basis.flow())) >= 0) return CornerResult{};
    // An optimum may lie inside a face, or be dominated where a weight is zero. The lexicographic one is a
    // vertex.
    std::vector<Point> ties(objectives);
    for (int k = 0; k < objectives; ++k) ties[k] = unit_weight(objectives, k);
    minimise_in_order(basis, arcs, ties, slice.stop);
    return CornerResult{item.corner, problem.cost_of(basis.flow()),
                        request_.with_flows ? to_sparse(basis.flow()) : SparseFlow{}};
  });
  return {};
}

// The newest corner is near the last optimum, which makes for a good warm start.
std::optional<CornerItem> WeightsPhase::next(const Stop& /*stop*/) {
  if (!state_.started) {
    state_.started = true;
    return CornerItem{};
  }
  while (!state_.unchecked.empty()) {
    const int corner = state_.unchecked.back();
    state_.unchecked.pop_back();
    if (space_.is_corner(corner)) return CornerItem{corner, space_.corner(corner).store()};
  }
  return std::nullopt;
}

void WeightsPhase::take(CornerResult result) {
  const int known = space_.corner_count();
  if (result.point.empty() || !space_.add(result.point, result.corner)) return;
  for (int corner = known; corner < space_.corner_count(); ++corner) state_.unchecked.push_back(corner);
  state_.hints.push_back(result.corner);
  state_.extreme.points.push_back(std::move(result.point));
  if (request_.with_flows) state_.extreme.flows.add(std::move(result.flow));
}

void WeightsPhase::load(Decoder& in) {
  TypedPhase::load(in);
  for (std::size_t i = 0; i < state_.hints.size(); ++i) space_.add(state_.extreme.points[i], state_.hints[i]);
}

std::string WeightsPhase::progress() const {
  return fmt::format("extreme points: {}", state_.extreme.points.size());
}

}  // namespace flowfront
