#pragma once

#include <span>

#include "model/bytes.hpp"

namespace flowfront {

/// Points in one flat array, since there are millions and no time to allocate for each.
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

/// The index of the first of each set of equal points, in rising order.
std::vector<int> distinct_among(const PointList& points);

/// Points as their differences, which is short if neighbours follow each other. It lets a task pass on
/// another's points without reading them.
Bytes compressed(const PointList& points);
void append_compressed(std::string_view bytes, PointList& points);

/// The objective in which `point_at(0)` to `point_at(count - 1)` spread most, in units of 2^bits[k].
template <class PointAt>
int widest_axis(const std::vector<int>& bits, std::size_t count, PointAt point_at) {
  int axis = 0;
  double widest = 0;
  for (int k = 0; k < count_of(bits); ++k) {
    Int least = far_cost;
    Int most = -far_cost;
    for (std::size_t i = 0; i < count; ++i) {
      least = std::min(least, point_at(i)[k]);
      most = std::max(most, point_at(i)[k]);
    }
    const double spread = static_cast<double>(most - least) / static_cast<double>(Int{1} << bits[k]);
    if (spread > widest) axis = k;
    widest = std::max(widest, spread);
  }
  return axis;
}

}  // namespace flowfront
