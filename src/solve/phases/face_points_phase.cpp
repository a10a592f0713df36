#include "solve/phases/face_points_phase.hpp"

#include <fmt/format.h>

#include <set>

#include "solver/paper/all_optimal_flows.hpp"
#include "solver/paper/epsilon_model.hpp"

namespace flowfront {

std::vector<FaceWalk> FacePointsPhase::work(FaceWalk walk, FacePointsResult& result, const Slice& slice,
                                            Effort& effort) const {
  const Kernel& kernel = walk.kernel;
  std::set<Point> seen;
  Int credit = 200;  // flows, which cost about what it takes to set up a region
  const auto visit = [&](const Point& cost, const Amounts& flow) {
    if (seen.insert(cost).second) {
      result.found.points.push_back(plus(cost, kernel.origin));
      if (request_.with_flows) result.found.flows.add(kernel.lift(to_sparse(flow)));
    }
    if (--credit < 0 && request_.method == Method::automatic) result.given_up = walk.face;
    return result.given_up == none && seen.size() < 20'000;
  };
  std::vector<Subtree> left =
      find_all_optimal_flows(kernel.graph(), std::move(walk.subtrees), visit, slice, effort);
  if (left.empty()) result.given_up = none;
  return result.given_up == none ? walk.continued(std::move(left), slice.parts) : std::vector<FaceWalk>{};
}

std::optional<FaceWalk> FacePointsPhase::next(const Stop& /*stop*/) {
  while (backlog() > 0) {
    const int face = state_.next_face++;
    if (!uses_cbc(request_.method)) return FaceWalk{face, kernel(face)};
    state_.given_up.push_back(face);
  }
  return std::nullopt;
}

void FacePointsPhase::take(FacePointsResult result) {
  state_.points.add(result.found, request_.with_flows, [](int) { return Kind::supported; });
  std::vector<int>& faces = state_.given_up;
  if (result.given_up != none && std::find(faces.begin(), faces.end(), result.given_up) == faces.end()) {
    faces.push_back(result.given_up);
  }
}

std::string FacePointsPhase::progress() const {
  return fmt::format("points on faces: {}", state_.points.found().points.size());
}

}  // namespace flowfront
