#pragma once

#include <optional>

#include "flowfront/front.hpp"
#include "points/found_points.hpp"
#include "points/state_table.hpp"

namespace flowfront {

/// Proven points with their kinds and, if wanted, a flow each.
struct ProvenPoints {
  FoundPoints found{};
  std::vector<Kind> kinds{};

  auto fields() { return std::tie(found, kinds); }
  void append(ProvenPoints more) {
    found.append(std::move(more.found));
    kinds.insert(kinds.end(), more.kinds.begin(), more.kinds.end());
  }
};

/// Proven points without repeats.
class PointStore {
 public:
  [[nodiscard]] const FoundPoints& found() const { return points_.found; }
  [[nodiscard]] Kind kind(int index) const { return points_.kinds[index]; }
  ProvenPoints take() { return std::move(points_); }

  /// Adds the points that are new, and asks `kind_of(index in more)` for theirs.
  template <class KindOf>
  void add(FoundPoints more, bool with_flows, KindOf kind_of) {
    std::vector<Point>& points = points_.found.points;
    if (!index_ && !more.points.empty()) {
      index_.emplace(count_of(more.points.front()));
      for (const Point& point : points) index_->add(point);  // after a resume
    }
    for (int i = 0; i < count_of(more.points); ++i) {
      if (index_->add(more.points[i]) < count_of(points)) continue;
      points_.kinds.push_back(kind_of(i));
      points.push_back(std::move(more.points[i]));
      if (with_flows) points_.found.flows.add(more.flows.at(i));
    }
  }

  auto fields() { return points_.fields(); }

 private:
  ProvenPoints points_;
  std::optional<StateTable> index_;
};

}  // namespace flowfront
