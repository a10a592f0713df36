#pragma once

#include "solve/phases/regions_phase.hpp"
#include "solve/phases/values_phase.hpp"

namespace flowfront {

struct GapsState {
  int next = 0;  ///< among the blocks with doubts

  auto fields() { return std::tie(next); }
};

/// Settles the values that the walks have left in doubt, each block as one region, and adds them to the
/// others.
class GapsPhase final : public RegionsPhaseWith<GapsState> {
 public:
  GapsPhase(const Workbench& bench, SweepPhase& sweep, ValuesPhase& values)
      : RegionsPhaseWith(bench), sweep_(sweep), values_(values) {}

  [[nodiscard]] Int backlog() const override { return (count_of(values_.doubts()) - own_.next) / 8; }
  [[nodiscard]] std::string progress() const override;

 private:
  void plan_more(const Stop& stop) override;
  void take_points(Int tag, ProvenPoints points, std::vector<Support> supports) override;

  SweepPhase& sweep_;
  ValuesPhase& values_;
};

}  // namespace flowfront
