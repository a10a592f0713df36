#pragma once

#include "solve/phases/face_walk.hpp"
#include "solve/phases/maximal_faces_phase.hpp"
#include "solver/points/point_store.hpp"

namespace flowfront {

struct FacePointsResult {
  FoundPoints found{};
  int given_up = none;  ///< a face

  auto fields() { return std::tie(found, given_up); }
};

struct FacePointsState {
  int next_face = 0;
  std::vector<int> given_up{};
  PointStore points{};

  auto fields() { return std::tie(next_face, given_up, points); }
};

/// The supported points of three or more objectives, by visiting the faces' flows. `automatic` gives
/// up a face that has more than a few flows, and the epsilon methods give up every face.
class FacePointsPhase final : public TypedPhase<FaceWalk, FacePointsResult, FacePointsState> {
 public:
  FacePointsPhase(const Workbench& bench, MaximalFacesPhase& faces) : TypedPhase(bench), faces_(faces) {}

  [[nodiscard]] const PointStore& points() const { return state_.points; }
  [[nodiscard]] const std::vector<int>& given_up() const { return state_.given_up; }
  [[nodiscard]] Kernel kernel(int face) const { return kernel_of(faces_.list(), face, request_); }
  [[nodiscard]] Int backlog() const override { return count_of(faces_.list().faces) - state_.next_face; }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<FaceWalk> work(FaceWalk walk, FacePointsResult& result, const Slice& slice,
                             Effort& effort) const override;
  std::optional<FaceWalk> next(const Stop& stop) override;
  void take(FacePointsResult result) override;

  MaximalFacesPhase& faces_;
};

}  // namespace flowfront
