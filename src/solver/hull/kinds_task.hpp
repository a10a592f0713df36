// Tells whether nondominated points are extreme, supported or neither. The confirmed facets of the hull
// settle most points, each by one descent over them, and a `Classifier` settles the rest.
#pragma once

#include "model/work_list.hpp"
#include "solver/hull/classifier.hpp"
#include "solver/hull/weight_space.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// Moves the points whose kinds a part of the hull already tells to `classified`, and returns the others.
FoundPoints classify_by_hull(const WeightSpace& hull, FoundPoints points, ProvenPoints& classified,
                             Quota& quota);

/// Neighbouring points, which one worker classifies.
struct PointGroup {
  FoundPoints found{};
  int next = none;  ///< none until the hull has told what it can

  [[nodiscard]] Int steps() const;
};

struct KindsInputs {
  Shared<WeightSpace> hull{};       ///< may be empty
  Shared<PointList> whole_front{};  ///< may be empty; spares the weighted solves
  bool publishes = true;
};

/// Tells the kinds of proven points, and publishes them or answers with them.
class KindsTask final : public ListTask<KindsTask, PointGroup, KindsInputs> {
 public:
  static constexpr std::string_view name = "kinds";

  using ListTask::ListTask;
  KindsTask(const Turn& turn, const FoundPoints& points, KindsInputs inputs, bool publishes = true);
  auto fields() { return std::tie(inputs_, items_, present_, classified); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override { return {ListTask::offer().work, steps_to_warm_up}; }
  void report_early(Turn& turn) override;

  ProvenPoints classified;

 private:
  /// A new classifier has to find the extreme points near its first points again.
  static constexpr Int steps_to_warm_up = 50'000;

  Point optimum_of(const std::vector<BigInt>& weights, Turn& turn);

  std::optional<Classifier> classifier_;
  std::optional<PointCloud> whole_front_;
};

}  // namespace flowfront
