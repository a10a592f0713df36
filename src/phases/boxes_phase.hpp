#pragma once

#include "phases/face_points_phase.hpp"
#include "points/search_region.hpp"

namespace flowfront {

struct BoxItem {
  int region = 0;
  Point corner{};
  std::optional<Kernel> kernel{};  ///< none for the whole network

  auto fields() { return std::tie(region, corner, kernel); }
};

struct BoxResult {
  int region = 0;
  Point corner{};
  FoundPoints found{};  ///< one point, or none

  auto fields() { return std::tie(region, corner, found); }
};

struct BoxesState {
  std::vector<SearchRegion> regions{};
  int seeded = 0;  ///< extreme points already taken out of the whole network's region
  PointStore points{};

  auto fields() { return std::tie(regions, seeded, points); }
};

/// Nondominated points of three or more objectives, box by box: those of the whole network, or, given
/// `faces`, those of each face that it gave up.
class BoxesPhase final : public TypedPhase<BoxItem, BoxResult, BoxesState> {
 public:
  BoxesPhase(const Workbench& bench, WeightsPhase& weights, const FacePointsPhase* faces)
      : TypedPhase(bench), weights_(weights), faces_(faces) {}

  [[nodiscard]] const PointStore& points() const { return state_.points; }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<BoxItem> work(BoxItem item, BoxResult& result, const Slice& slice,
                            Effort& effort) const override;
  std::optional<BoxItem> next(const Stop& stop) override;
  void take(BoxResult result) override;

  void open_regions(const Stop& stop);

  WeightsPhase& weights_;
  const FacePointsPhase* faces_;
  int first_open_ = 0;
};

}  // namespace flowfront
