#include "solve/phases/epsilon_phase.hpp"

#include <fmt/format.h>

namespace flowfront {

std::vector<Strip> EpsilonPhase::work(Strip strip, EpsilonResult& result, const Slice& slice,
                                      Effort& effort) const {
  const Kernel& kernel = bench_.whole_network(slice.stop);
  const EpsilonModel model(kernel.graph(), formulation_of(request_.method));
  const StripEnd end =
      find_points_by_epsilon(strip, kernel, model, request_.with_flows, result.found, slice, effort);
  if (end == StripEnd::undecided) {
    result.undecided.push_back({strip.staircase.back().cost.first, strip.epsilon + (strip.pending ? 1 : 0)});
  }
  if (end != StripEnd::paused) return {};
  if (slice.starving && strip.epsilon > strip.lowest) return halve(std::move(strip));
  return {std::move(strip)};
}

std::optional<Strip> EpsilonPhase::next(const Stop& /*stop*/) {
  const std::vector<Face>& faces = sweep_.list().faces;
  if (std::exchange(state_.started, true) || faces.size() < 2) return std::nullopt;
  const Point& first = faces.front().anchor;
  const Point& last = faces.back().far;
  return Strip{.epsilon = first[1] - 1, .lowest = last[1] + 1, .staircase = {{{last[0], last[1]}, true}}};
}

void EpsilonPhase::take(EpsilonResult result) {
  state_.all.found.append(std::move(result.found));
  state_.all.undecided.insert(state_.all.undecided.end(), result.undecided.begin(), result.undecided.end());
}

std::string EpsilonPhase::progress() const {
  return fmt::format("inner points: {}", state_.all.found.points.size());
}

}  // namespace flowfront
