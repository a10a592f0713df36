#pragma once

#include <fmt/format.h>

#include "solve/phases/face_points_phase.hpp"
#include "solve/phases/regions_phase.hpp"

namespace flowfront {

struct FaceRegionsState {
  int next = 0;  ///< among the faces that were given up
  PointStore points{};

  auto fields() { return std::tie(next, points); }
};

/// The supported points of the faces whose flows are not visited one by one, each face as a region.
class FaceRegionsPhase final : public RegionsPhaseWith<FaceRegionsState> {
 public:
  FaceRegionsPhase(const Workbench& bench, const FacePointsPhase& faces)
      : RegionsPhaseWith(bench), faces_(faces) {}

  [[nodiscard]] Int backlog() const override { return (count_of(faces_.given_up()) - own_.next) / 8; }
  [[nodiscard]] std::string progress() const override {
    return fmt::format("points on large faces: {}", own_.points.found().points.size());
  }

 private:
  void plan_more(const Stop& /*stop*/) override {
    if (own_.next == count_of(faces_.given_up())) return;
    Region region = Region::under(request_.budgets, bench_.cost_bits());
    region.confine_to_face(faces_.kernel(faces_.given_up()[own_.next++]));
    add_region(std::move(region));
  }
  void take_points(Int /*tag*/, ProvenPoints points, std::vector<Support> /*supports*/) override {
    own_.points.add(points.found, request_.with_flows, [](int) { return Kind::supported; });
  }

  const FacePointsPhase& faces_;
};

}  // namespace flowfront
