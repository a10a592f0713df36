#pragma once

#include "flowfront/front.hpp"
#include "model/sparse_flow.hpp"
#include "solver/points/point_list.hpp"

namespace flowfront {

/// Points with, if flows are wanted, one flow each.
struct FoundPoints {
  PointList points{};
  FlowList flows{};

  [[nodiscard]] int size() const { return count_of(points); }
  [[nodiscard]] bool empty() const { return points.empty(); }
  [[nodiscard]] bool has_flows() const { return flows.size() > 0; }

  void add(std::span<const Int> point, SparseFlow flow, bool with_flow) {
    points.push_back(point);
    if (with_flow) flows.add(std::move(flow));
  }
  void add_from(const FoundPoints& other, int index) {
    points.push_back(other.points[index]);
    if (other.has_flows()) flows.add(other.flows.at(index));
  }
  void append(FoundPoints more) {
    points.append(more.points);
    flows.append(std::move(more.flows));
  }
  [[nodiscard]] FoundPoints subset(std::span<const int> indices) const {
    FoundPoints some;
    for (const int index : indices) some.add_from(*this, index);
    return some;
  }
};

/// Proven points with their kinds.
struct ProvenPoints {
  FoundPoints found{};
  std::vector<Kind> kinds{};

  static ProvenPoints all_of_kind(FoundPoints found, Kind kind) {
    std::vector<Kind> kinds(found.size(), kind);
    return {std::move(found), std::move(kinds)};
  }
  void append(ProvenPoints more) {
    found.append(std::move(more.found));
    kinds.insert(kinds.end(), more.kinds.begin(), more.kinds.end());
  }
  void add_from(const FoundPoints& other, int index, Kind kind) {
    found.add_from(other, index);
    kinds.push_back(kind);
  }
  [[nodiscard]] ProvenPoints subset(std::span<const int> indices) const {
    ProvenPoints some;
    for (const int index : indices) some.add_from(found, index, kinds[index]);
    return some;
  }
  /// Removes and returns those that are only known to be nondominated.
  FoundPoints take_unclassified() {
    std::vector<int> classified;
    FoundPoints unclassified;
    for (int index = 0; index < found.size(); ++index)
      kinds[index] == Kind::nondominated ? unclassified.add_from(found, index) : classified.push_back(index);
    *this = subset(classified);
    return unclassified;
  }
};

}  // namespace flowfront
