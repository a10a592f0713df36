#pragma once

#include <unordered_map>

#include "flowfront/front.hpp"
#include "points/found_points.hpp"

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
  void add(const FoundPoints& more, bool with_flows, KindOf kind_of) {
    std::vector<Point>& points = points_.found.points;
    while (index_.size() < points.size()) {  // after a resume
      index_.emplace(hash_of(points[index_.size()]), count_of(index_));
    }
    for (int i = 0; i < count_of(more.points); ++i) {
      const std::uint64_t hash = hash_of(more.points[i]);
      const auto [first, last] = index_.equal_range(hash);
      if (std::any_of(first, last, [&](const auto& entry) { return points[entry.second] == more.points[i]; }))
        continue;
      index_.emplace(hash, count_of(points));
      points_.kinds.push_back(kind_of(i));
      points.push_back(more.points[i]);
      if (with_flows) points_.found.flows.add(more.flows.at(i));
    }
  }

  auto fields() { return points_.fields(); }

 private:
  static std::uint64_t hash_of(const Point& point) {
    std::uint64_t hash = 0;
    for (const Int cost : point) hash = (hash + static_cast<std::uint64_t>(cost)) * 0x9e3779b97f4a7c15;
    return hash;
  }

  ProvenPoints points_;
  std::unordered_multimap<std::uint64_t, int> index_;
};

}  // namespace flowfront
