#pragma once

#include "solve/phases/regions_phase.hpp"
#include "solve/phases/values_phase.hpp"

namespace flowfront {

/// Some triangles between neighbouring supported points, which make one region.
struct Stretch {
  int face = 0;
  Int value = 0;  ///< of that face's point at which it starts
  int triangles = 0;
  double width = 0;  ///< of the widest

  auto fields() { return std::tie(face, value, triangles, width); }
};

struct StripsState {
  bool planned = false;
  std::vector<Stretch> stretches{};  ///< not handed out yet, the widest last
  std::vector<FoundPoints> found{};  ///< as they came: joining millions would hold up the master

  auto fields() { return std::tie(planned, stretches, found); }
};

/// The unsupported points of two objectives, which lie in the triangles between the supported ones.
class StripsPhase final : public RegionsPhaseWith<StripsState> {
 public:
  StripsPhase(const Workbench& bench, SweepPhase& sweep, ValuesPhase& values)
      : RegionsPhaseWith(bench), sweep_(sweep), values_(values) {}

  /// Plans the faces for which `is_open` holds.
  void plan(const std::function<bool(int face)>& is_open, const Stop& stop);
  [[nodiscard]] Int backlog() const override { return count_of(own_.stretches) / 16; }
  [[nodiscard]] std::string progress() const override;

 private:
  struct Triangle {
    int face = 0;
    Int value = 0;
    CostPair left{};
    CostPair right{};
    CostPair weights{};
  };

  void plan_more(const Stop& stop) override;
  void take_points(Int tag, ProvenPoints points, std::vector<Support> supports) override;

  /// Calls `visit` for the triangles with room for a point, from a value on, until it returns false.
  bool visit_triangles(int face, Int value, const std::function<bool(const Triangle&)>& visit,
                       const Stop& stop);
  Region region_of(const Stretch& stretch, const Stop& stop);

  SweepPhase& sweep_;
  ValuesPhase& values_;
  int summed_face_ = none;
  std::optional<BlockSum> sum_;
};

}  // namespace flowfront
