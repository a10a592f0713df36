#pragma once

#include "model/sparse_flow.hpp"

namespace flowfront {

/// Points with, if flows are wanted, one flow each.
struct FoundPoints {
  std::vector<Point> points{};
  FlowList flows{};

  auto fields() { return std::tie(points, flows); }
  void append(FoundPoints more) {
    std::move(more.points.begin(), more.points.end(), std::back_inserter(points));
    flows.append(std::move(more.flows));
  }
};

}  // namespace flowfront
