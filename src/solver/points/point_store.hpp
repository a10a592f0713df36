#pragma once

#include "flowfront/front.hpp"
#include "solver/points/found_points.hpp"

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
    for (const int index : add_new(more.points)) {
      points_.kinds.push_back(kind_of(index));
      if (with_flows) points_.found.flows.add(more.flows.at(index));
    }
  }

  auto fields() { return points_.fields(); }

 private:
  /// A part of the hash stands beside the index, so that most probes, and growing, need no look at a point.
  struct Slot {
    std::uint32_t hash = 0;
    int index = none;
  };

  /// Returns their indices in `more`.
  std::vector<int> add_new(const PointList& more);
  void make_room(std::size_t points);
  void place(Slot slot);
  [[nodiscard]] std::size_t home(std::uint32_t hash) const { return (hash * slots_.size()) >> 32; }

  ProvenPoints points_;
  std::vector<Slot> slots_;
};

}  // namespace flowfront
