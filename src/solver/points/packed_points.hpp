// Points that never change, packed for the test of dominance, which is the solver's hottest loop.
//
// They are the leaves of a tree with 32 children to a node. A node holds its children's ideal points in
// 16-bit lanes, one row per objective, so a few vector instructions find the children that may lie under a
// query. Costs that span more than 16 bits are rounded down, for points and queries alike. That lets no point
// under the query slip, and those that pass are then compared exactly.
#pragma once

#include <array>
#include <bit>

#include "flowfront/solve.hpp"
#include "model/instruction_set.hpp"
#include "model/stop.hpp"
#include "solver/points/point_list.hpp"

namespace flowfront {

/// An order of the points in which neighbours follow each other, as in a k-d tree whose nodes are full.
/// Objective k counts in units of 2^bits[k].
std::vector<int> packing_order(const PointList& points, const std::vector<int>& bits);

class PackedPoints {
 public:
  static constexpr int fan_out = 32;
  /// Enough for 2^30 points.
  static constexpr int most_levels = 6;
  using Lanes = std::array<std::int16_t, max_objectives>;

  /// A depth-first search over the leaves that have a point whose lanes are nowhere above the query's.
  struct Descent {
    Lanes query;
    int level;
    std::array<std::uint32_t, most_levels> children;  ///< that are still to be visited, per level
    std::array<int, most_levels> node;
  };
  /// The vector loops of one instruction set.
  struct Kernels {
    std::uint32_t (*children_under)(const std::int16_t* node, int width, const std::int16_t* query);
    /// Goes on to the next leaf, which is then `node[0]` with the points `children[0]`. False at the end.
    bool (*next_leaf)(const std::int16_t* const* levels, int top, int width, Descent& descent);
  };

  PackedPoints() = default;
  /// Point i is `points[order[i]]`. No cost is beyond `far_cost`, in either sign, and nor is any query.
  PackedPoints(const PointList& points, std::span<const int> order, InstructionSet set);
  PackedPoints(const PointList& points, const std::vector<int>& bits)
      : PackedPoints(points, packing_order(points, bits), usable_instruction_sets().back()) {}
  PackedPoints(PackedPoints&&) = default;
  PackedPoints& operator=(PackedPoints&&) = default;
  PackedPoints(const PackedPoints&) = delete;
  PackedPoints& operator=(const PackedPoints&) = delete;

  void write_to(Encoder& out) const;
  void read_from(Decoder& in);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int width() const { return count_of(ideal_); }
  /// The least cost in each objective.
  [[nodiscard]] const Point& ideal() const { return ideal_; }
  void copy_point(int index, Int* costs) const;
  void append_to(PointList& points) const;

  /// Calls `found(index)` for each point that is nowhere above the query, until that returns true.
  template <class Found>
  bool find_under(const Int* query, Found found) const {
    Descent descent;
    return round(query, descent.query) && search(query, descent, found);
  }

  /// True if some point is nowhere above the query. It is sought first in `leaf`, which is left at the hit.
  [[nodiscard]] bool covers(const Int* query, int& leaf) const {
    Descent descent;
    if (!round(query, descent.query)) return false;
    const auto note = [&](int index) {
      leaf = index / fan_out;
      return true;
    };
    if (leaf * fan_out < size_) {
      const std::int16_t* const lanes = levels_[0] + static_cast<std::size_t>(leaf) * fan_out * width();
      if (confirm(query, leaf, kernels_.children_under(lanes, width(), descent.query.data()), note))
        return true;
    }
    return (top_ > 0 || leaf > 0) && search(query, descent, note);
  }
  /// True if some other point is nowhere above the query.
  [[nodiscard]] bool dominates(const Int* query) const;

 private:
  /// Lanes count from their least value. Their greatest stands for an empty place.
  static constexpr Int least_lane = -32768;
  static constexpr Int lane_range = 65534;

  /// Returns false if the query is below the ideal point.
  bool round(const Int* query, Lanes& lanes) const {
    bool reaches = size_ > 0;
    for (int k = 0, count = width(); k < count; ++k) {
      reaches &= query[k] >= ideal_[k];
      lanes[k] = static_cast<std::int16_t>(
          std::clamp<Int>((query[k] - base_[k]) >> shift_[k], 0, lane_range) + least_lane);
    }
    return reaches;
  }

  template <class Found>
  bool search(const Int* query, Descent& descent, Found& found) const {
    descent.level = top_ + 1;
    while (kernels_.next_leaf(levels_.data(), top_, width(), descent)) {
      if (confirm(query, descent.node[0], descent.children[0], found)) return true;
    }
    return false;
  }

  template <class Found>
  bool confirm(const Int* query, int leaf, std::uint32_t points, Found& found) const {
    const std::size_t count = ideal_.size();
    for (; points != 0; points &= points - 1) {
      const int index = leaf * fan_out + std::countr_zero(points);
      if ((exact_.empty() || is_within({&exact_[index * count], count}, {query, count})) && found(index))
        return true;
    }
    return false;
  }

  /// Returns whether the lanes hold the costs exactly.
  bool choose_scale(const PointList& points);
  /// Sizes `lanes_` for all levels, and points `levels_` into it.
  void lay_out(InstructionSet set);

  int size_ = 0;
  Point ideal_;
  Point base_;
  std::vector<int> shift_;
  Flat<std::int16_t> lanes_;  ///< level by level, the leaves first
  Flat<Int> exact_;           ///< empty if the lanes are exact
  int top_ = 0;
  std::array<const std::int16_t*, most_levels> levels_{};
  Kernels kernels_{};
};

PackedPoints::Kernels dominance_kernels(InstructionSet set);

/// The indices of the points that no other one dominates, in rising order. Of equal points one is kept.
std::vector<int> nondominated_among(const PointList& points, const std::vector<int>& bits, const Stop& stop);

}  // namespace flowfront
