#pragma once

#include "solve/phases/regions_phase.hpp"
#include "solver/points/coverage.hpp"

namespace flowfront {

struct FrontState {
  bool started = false;
  PointStore points{};
  std::vector<Support> supports{};
  Point ranges{};

  auto fields() { return std::tie(started, points, supports, ranges); }
};

/// The nondominated points within the budgets, or the best of them, as one region that finds its hull as it
/// goes. For three and more objectives, and for routes.
class FrontPhase final : public RegionsPhaseWith<FrontState> {
 public:
  using RegionsPhaseWith::RegionsPhaseWith;

  [[nodiscard]] std::string progress() const override;

 private:
  void plan_more(const Stop& stop) override;
  void take_points(Int tag, ProvenPoints points, std::vector<Support> supports) override;
  [[nodiscard]] Bytes work_on_own(std::string_view body, const Slice& slice) const override;
  void take_own(std::string_view result) override;

  [[nodiscard]] Region whole_region() const;
};

}  // namespace flowfront
