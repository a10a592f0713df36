#pragma once

#include "solver/paper/epsilon_constraint.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// Tells the kinds of nondominated points of two objectives. `extreme` are from left to right.
ProvenPoints classified_by(const std::vector<CostPair>& extreme, FoundPoints found);

/// The classic epsilon sequence of two objectives, between the two ends of the front.
class EpsilonTask final : public StoredTask<EpsilonTask> {
 public:
  static constexpr std::string_view name = "epsilon sequence";

  EpsilonTask() = default;
  /// Needs two extreme points.
  explicit EpsilonTask(Shared<std::vector<CostPair>> extreme);
  auto fields() { return std::tie(extreme_, strip_, found_, undecided); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override { publish(turn, classified_by(*extreme_, found_)); }

  /// If it answers: the corner of what Cbc did not decide.
  Point undecided;

 private:
  Shared<std::vector<CostPair>> extreme_;
  Strip strip_;
  FoundPoints found_;
  std::unique_ptr<EpsilonModel> model_;
};

}  // namespace flowfront
