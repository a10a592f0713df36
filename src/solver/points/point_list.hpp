#pragma once

#include <span>

#include "model/bytes.hpp"

namespace flowfront {

/// Points in one flat array. The master takes in millions, and has no time to allocate for each.
class PointList {
 public:
  [[nodiscard]] std::size_t size() const { return empty() ? 0 : size_; }
  [[nodiscard]] bool empty() const { return costs_.empty(); }
  [[nodiscard]] std::span<const Int> operator[](std::size_t index) const {
    return {costs_.data() + index * width_, width_};
  }
  [[nodiscard]] std::vector<Point> to_vector() const;

  void push_back(std::span<const Int> point) {
    size_ = size() + 1;
    width_ = point.size();
    for (const Int cost : point) costs_.push_back(cost);
  }
  void make_room_for(const PointList& more);
  void append(const PointList& more);

  /// The same bytes as a vector of points, which is what released checkpoints hold.
  void write_to(Encoder& out) const;
  void read_from(Decoder& in);

 private:
  std::size_t size_ = 0;  ///< spares a division; stale once the costs have been moved away
  std::size_t width_ = 0;
  std::vector<Int> costs_;
};

/// The indices of the points in lexicographic order, once each cost is multiplied by its sign.
std::vector<int> sorted_order(const PointList& points, std::span<const Int> signs);

}  // namespace flowfront
