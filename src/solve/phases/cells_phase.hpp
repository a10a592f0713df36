#pragma once

#include "solve/phases/phase.hpp"
#include "solver/hull/weight_cells.hpp"
#include "solver/points/point_store.hpp"

namespace flowfront {

struct CellsState {
  bool started = false;
  PointStore extreme{};

  auto fields() { return std::tie(started, extreme); }
};

/// The extreme points of three or more objectives. The master only drops repeats.
class CellsPhase final : public TypedPhase<WeightCell, FoundPoints, CellsState> {
 public:
  using TypedPhase::TypedPhase;

  CellsState& own() { return state_; }
  [[nodiscard]] const PointList& extreme() const { return state_.extreme.found().points; }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<WeightCell> work(WeightCell cell, FoundPoints& found, const Slice& slice,
                               Effort& effort) const override;
  std::optional<WeightCell> next(const Stop& stop) override;
  void take(FoundPoints found) override;
};

}  // namespace flowfront
