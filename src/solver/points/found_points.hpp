#pragma once

#include "model/sparse_flow.hpp"
#include "solver/points/point_list.hpp"

namespace flowfront {

/// Points with, if flows are wanted, one flow each.
struct FoundPoints {
  PointList points{};
  FlowList flows{};

  auto fields() { return std::tie(points, flows); }
  void append(FoundPoints more) {
    points.append(more.points);
    flows.append(std::move(more.flows));
  }
};

inline std::size_t count_points(const std::vector<FoundPoints>& batches) {
  std::size_t count = 0;
  for (const FoundPoints& batch : batches) count += batch.points.size();
  return count;
}

}  // namespace flowfront
