#pragma once

#include "model/work_list.hpp"
#include "solver/hull/classifier.hpp"
#include "solver/hull/weight_space.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// Moves the points whose kinds a part of the hull already tells to `classified`, and returns the others.
FoundPoints classify_by_hull(const WeightSpace& hull, FoundPoints points, ProvenPoints& classified,
                             Quota& quota);

/// Tells the kinds of proven points, and publishes them or answers with them.
class KindsTask final : public StoredTask<KindsTask> {
 public:
  static constexpr std::string_view name = "kinds";
  /// All may be empty.
  struct Help {
    Shared<WeightSpace> hull{};
    Shared<PointList> whole_front{};  ///< spares the weighted solves
  };

  KindsTask() = default;
  KindsTask(const Turn& turn, const FoundPoints& points, Help help, bool publishes = true);
  auto fields() { return std::tie(help_, publishes_, groups_, present_, next_, classified); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override {
    return {groups_.spare_steps(next_ < present_.size()), steps_to_warm_up};
  }
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  ProvenPoints classified;

 private:
  /// A new classifier has to find the extreme points near its first points again.
  static constexpr Int steps_to_warm_up = 50'000;
  struct Group {
    FoundPoints found{};

    [[nodiscard]] Int steps() const;
  };

  Point optimum_of(const std::vector<BigInt>& weights, Turn& turn);

  Help help_;
  bool publishes_ = true;
  WorkList<Group> groups_;
  FoundPoints present_;
  int next_ = 0;
  std::optional<Classifier> classifier_;
  std::optional<PointCloud> whole_front_;
};

}  // namespace flowfront
