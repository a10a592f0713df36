#pragma once

#include <set>

#include "flowfront/front.hpp"
#include "points/found_points.hpp"

namespace flowfront {

/// Distinct points with their kinds and, if wanted, a flow each.
class PointStore {
 public:
  [[nodiscard]] const FoundPoints& found() const { return found_; }
  [[nodiscard]] Kind kind(int index) const { return kinds_[index]; }

  /// Adds the points that are new, and asks `kind_of(index in more)` for theirs.
  template <class KindOf>
  void add(const FoundPoints& more, bool with_flows, KindOf kind_of) {
    if (index_.empty()) index_.insert(found_.points.begin(), found_.points.end());  // after a resume
    for (int i = 0; i < count_of(more.points); ++i) {
      if (!index_.insert(more.points[i]).second) continue;
      kinds_.push_back(kind_of(i));
      found_.points.push_back(more.points[i]);
      if (with_flows) found_.flows.add(more.flows.at(i));
    }
  }

  auto fields() { return std::tie(found_, kinds_); }

 private:
  FoundPoints found_;
  std::vector<Kind> kinds_;
  std::set<Point> index_;
};

}  // namespace flowfront
