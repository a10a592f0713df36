#pragma once

#include "solve/phases/faces.hpp"
#include "solve/phases/phase.hpp"
#include "solve/phases/weight_range.hpp"

namespace flowfront {

struct SweepState {
  bool started = false;
  FaceList list{};

  auto fields() { return std::tie(started, list); }
};

/// The extreme points and faces of two objectives. The first face is the first extreme point alone.
class SweepPhase final : public TypedPhase<WeightRange, FaceList, SweepState> {
 public:
  /// Without `wants_blocks`, faces get only their two ends.
  SweepPhase(const Workbench& bench, bool wants_blocks)
      : TypedPhase(bench), grid_(bench.problem()), wants_blocks_(wants_blocks) {}

  /// From left to right, once the phase is over or stopped.
  FaceList& list();
  /// The faces that are more than a point.
  [[nodiscard]] Int edge_count() const;
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<WeightRange> work(WeightRange range, FaceList& found, const Slice& slice,
                                Effort& effort) const override;
  std::optional<WeightRange> next(const Stop& stop) override;
  void take(FaceList found) override;

  [[nodiscard]] Basis optimal_basis(const WeightRange& range, const Stop& stop) const;
  [[nodiscard]] std::vector<WeightRange> open(int workers, const Stop& stop) const;
  std::vector<WeightRange> open_within_budgets(FaceList& found, const Stop& stop) const;
  std::vector<WeightRange> sweep_range(WeightRange range, FaceList& found, const Slice& slice) const;
  void add_face(Sweep& sweep, CostPair left, CostPair right, FaceList& found, const Stop& stop) const;

  WeightGrid grid_;
  bool wants_blocks_;
  bool sorted_ = false;
};

}  // namespace flowfront
