// A supported point near any place on a face, with no search: the mix of the face's flows that lies deepest
// under a corner, rounded to a whole flow.
#pragma once

#include "model/work_list.hpp"
#include "solver/points/found_points.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

struct FaceTargets {
  std::vector<BigInt> weights{};  ///< all positive
  std::vector<Point> corners{};
};

/// Which point a rounding gives depends on the basis that it starts from. So each group of faces starts from
/// a solve from nothing, and the points are the same however the groups are shared out.
struct RoundingGroup {
  std::vector<FaceTargets> faces{};
  Int expected = 0;

  [[nodiscard]] Int steps() const { return expected; }
};

class RoundingTask final : public ListTask<RoundingTask, RoundingGroup, Point> {
 public:
  static constexpr std::string_view name = "rounding on faces";

  using ListTask::ListTask;
  /// How far a mix lies under a corner counts in `units` of each objective.
  RoundingTask(const Workbench& bench, std::vector<FaceTargets> faces, Point units);
  auto fields() { return std::tie(inputs_, items_, present_, points); }

  Progress advance(Turn& turn) override;

  FoundPoints points;
};

}  // namespace flowfront
