// Merges what the phases found into a `Front`, in the user's signs and order.
#pragma once

#include "solve/phases/values_phase.hpp"
#include "solver/points/point_store.hpp"

namespace flowfront {

/// All that the phases of two objectives found.
struct PairFindings {
  FaceList list{};
  std::vector<std::vector<BlockValues>> values{};  ///< per face, or empty
  std::vector<FoundPoints> others{};
};

/// `stop` cuts the sums over blocks short, and the front is then marked partial.
Front assemble_pairs(const Workbench& bench, PairFindings findings, const Stop& stop);

Front assemble_points(const Workbench& bench, ProvenPoints points);

}  // namespace flowfront
