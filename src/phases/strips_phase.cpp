#include "phases/strips_phase.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

namespace flowfront {
namespace {

CostPair pair_of(const Point& point) { return {point[0], point[1]}; }

Strip strip_between(CostPair weights, std::vector<Strip::Step> points) {
  return {weights, points.front().cost.second - 1, points.back().cost.second + 1, false, std::move(points)};
}

}  // namespace

std::vector<Strip> StripsPhase::work(Strip strip, FoundPoints& found, const Slice& slice,
                                     Effort& effort) const {
  const double start = clock_seconds();
  std::optional<Kernel> near;
  if (values_ != nullptr) {
    const std::optional<CostPair> corner = strip.worst_corner();
    if (!corner) return {};
    near = bench_.near_optimum(strip.weights.point(), corner->point(), slice.stop);
  }
  const Kernel& kernel = near ? *near : bench_.whole_network(slice.stop);
  const double now = clock_seconds();
  const double least_seconds = now - slice.start + (slice.starving ? 2 : 10) * (now - start);
  return search_strip(std::move(strip), kernel, request_.method, request_.with_flows, found, slice,
                      least_seconds, effort);
}

Strip StripsPhase::next_strip_of(const Face& face, const Stop& stop) {
  constexpr int most_points = 256;
  if (!sum_) sum_ = sum_of_blocks(values_->faces()[state_.face], false, stop);
  if (!sum_->complete()) throw Interrupted();
  const CostPair span = pair_of(face.far) - pair_of(face.anchor);
  const Int unit = std::gcd(span.first, span.second);
  const CostPair step{span.first / unit, span.second / unit};
  std::vector<Strip::Step> points;
  for (auto run = run_reaching(sum_->runs(), state_.point);
       run != sum_->runs().end() && count_of(points) < most_points; ++run) {
    for (Int value = std::max(run->first, state_.point); value <= run->last && count_of(points) < most_points;
         ++value) {
      points.push_back({pair_of(face.anchor) + step * (value * sum_->unit() / step.first), true});
      state_.point = value;
    }
  }
  return strip_between({-step.second, step.first}, std::move(points));
}

std::optional<Strip> StripsPhase::next(const Stop& stop) {
  const std::vector<Face>& faces = sweep_.list().faces;
  if (values_ == nullptr) {
    if (std::exchange(state_.face, count_of(faces)) != 0 || faces.size() < 2) return std::nullopt;
    return strip_between({1, 1}, {{pair_of(faces.front().anchor), true}, {pair_of(faces.back().far), true}});
  }
  for (state_.face = std::max(state_.face, 1); state_.face < count_of(faces);) {
    const Face& face = faces[state_.face];
    Strip strip = next_strip_of(face, stop);
    if (strip.staircase.back().cost.first == face.far[0]) {
      ++state_.face;
      state_.point = 0;
      sum_.reset();
    }
    // All points on the face's line are known, so only a corner above it can hide one.
    const std::optional<CostPair> corner = strip.worst_corner();
    if (corner && dot(strip.weights, *corner - pair_of(face.anchor)) > 0) return strip;
  }
  return std::nullopt;
}

Int StripsPhase::backlog() const { return count_of(sweep_.list().faces) - state_.face; }

std::string StripsPhase::progress() const {
  return fmt::format("{} points: {}", values_ != nullptr ? "unsupported" : "inner",
                     state_.found.points.size());
}

}  // namespace flowfront
