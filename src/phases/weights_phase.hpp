#pragma once

#include "phases/phase.hpp"
#include "points/found_points.hpp"
#include "points/weight_space.hpp"

namespace flowfront {

struct CornerItem {
  int corner = none;
  std::vector<std::string> plane{};  ///< empty for the very first solve

  auto fields() { return std::tie(corner, plane); }
};

struct CornerResult {
  int corner = none;
  Point point{};  ///< empty if no flow undercuts the corner
  SparseFlow flow{};

  auto fields() { return std::tie(corner, point, flow); }
};

struct WeightsState {
  bool started = false;
  FoundPoints extreme{};
  std::vector<int> hints{};      ///< with the points, these rebuild the decomposition
  std::vector<int> unchecked{};  ///< corners not handed out yet

  auto fields() { return std::tie(started, extreme, hints, unchecked); }
};

/// The extreme points of three or more objectives: a weighted solve at each corner of the decomposition.
class WeightsPhase final : public TypedPhase<CornerItem, CornerResult, WeightsState> {
 public:
  explicit WeightsPhase(const Workbench& bench) : TypedPhase(bench), space_(bench.problem().objectives()) {}

  [[nodiscard]] const WeightSpace& space() const { return space_; }
  FoundPoints& extreme() { return state_.extreme; }
  void load(Decoder& in) override;
  [[nodiscard]] Int backlog() const override { return std::min(count_of(state_.unchecked) / 8, 64); }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<CornerItem> work(CornerItem item, CornerResult& result, const Slice& slice,
                               Effort& effort) const override;
  std::optional<CornerItem> next(const Stop& stop) override;
  void take(CornerResult result) override;

  WeightSpace space_;
};

}  // namespace flowfront
