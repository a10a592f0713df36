#pragma once

#include "solver/fronts/goal.hpp"
#include "solver/hull/kinds_task.hpp"

namespace flowfront {

/// What the tasks of a round hand to the search that forked them.
struct Findings {
  NewPoints for_archive{};           ///< all that rules other points out from the next round on
  FoundPoints candidates{};          ///< not proven yet
  FoundPoints kept{};                ///< proven, if the goal does not publish them
  std::vector<Point> empty_boxes{};  ///< corners under which no point is unknown

  void append(Findings more);

  void add_candidates(FoundPoints points, const Goal& goal, const Archive& archive);
  /// Publishes or keeps the points, but leaves the archive alone. Returns those whose kinds the hull does not
  /// tell, for a `KindsTask`.
  FoundPoints deliver(FoundPoints proven, const Goal& goal, const Shared<WeightSpace>& hull, Turn& turn);
};

}  // namespace flowfront
