// The labels of one node, in the order in which they came, for the test of dominance.
//
// Beside its costs, each label has 16-bit lanes that count from the first label, so that vector instructions
// test 32 labels at a time. Lanes that had to be rounded let a few labels pass that are then compared
// exactly.
#pragma once

#include "solver/points/packed_points.hpp"

namespace flowfront {

class LabelSet {
 public:
  explicit LabelSet(int objectives) : width_(objectives) {}

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] const Int* operator[](int index) const { return &costs_[index * width_]; }
  [[nodiscard]] const std::vector<Int>& costs() const { return costs_; }

  /// True if some label is nowhere above `cost`. Those before `first` are known not to be.
  bool covers(const Int* cost, int first, Int& steps) const {
    return size_ - first > few_labels ? covers_by_lanes(cost, first, steps) : covers_exactly(cost, first);
  }
  void add(const Int* cost);

 private:
  /// Comparing so many labels one by one is quicker than rounding the query to lanes.
  static constexpr int few_labels = 12;

  [[nodiscard]] bool is_under(int index, const Int* cost) const {
    bool holds = true;
    for (std::size_t k = 0; k < width_; ++k) holds &= costs_[index * width_ + k] <= cost[k];
    return holds;
  }
  [[nodiscard]] bool covers_exactly(const Int* cost, int first) const {
    for (int index = size_ - 1; index >= first; --index) {
      if (is_under(index, cost)) return true;
    }
    return false;
  }
  bool covers_by_lanes(const Int* cost, int first, Int& steps) const;
  [[nodiscard]] Int lane_of(const Int* cost, std::size_t k) const {
    return (cost[k] - costs_[k]) >> shifts_[k];
  }
  /// Of the first lane of a label in `lanes_`, or of a block in `ideals_`.
  [[nodiscard]] std::size_t place_of(int index) const;
  /// Returns whether it had to coarsen the lanes to make the cost fit.
  bool make_room_for(const Int* cost);

  std::size_t width_;
  int size_ = 0;
  int in_lanes_ = 0;
  bool are_lanes_exact_ = true;
  std::array<std::uint8_t, max_objectives> shifts_{};
  std::vector<Int> costs_;
  std::vector<std::int16_t> lanes_;   ///< in blocks like the nodes of `PackedPoints`
  std::vector<std::int16_t> ideals_;  ///< likewise, the least lanes of each block
};

}  // namespace flowfront
