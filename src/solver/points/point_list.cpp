#include "solver/points/point_list.hpp"

#include <algorithm>

#include "solver/points/state_table.hpp"

namespace flowfront {

std::vector<Point> PointList::to_vector() const {
  std::vector<Point> points;
  points.reserve(size());
  for (std::size_t index = 0; index < size(); ++index) points.push_back(to_point((*this)[index]));
  return points;
}

void PointList::append(const PointList& more) {
  if (more.empty()) return;
  size_ = size() + more.size();
  costs_.insert(costs_.end(), more.costs_.begin(), more.costs_.end());
  width_ = more.width_;
}

void PointList::write_to(Encoder& out) const {
  out.put(size());
  out.put_numbers([&](auto put) {
    for (std::size_t index = 0; index < size(); ++index) {
      put(static_cast<Int>(width_));
      for (const Int cost : (*this)[index]) put(cost);
    }
  });
}

void PointList::read_from(Decoder& in) {
  size_ = in.length();
  Decoder own = in;  // a local one stays in registers
  width_ = size_ > 0 ? Decoder(own).length() : 0;
  Decoder::require(Wide{size_} * width_ <= own.rest().size());
  costs_.resize(size_ * width_);
  Int* cost = costs_.data();
  for (std::size_t index = 0, size = size_, width = width_; index < size; ++index) {
    Decoder::require(own.next<std::size_t>() == width);
    for (std::size_t k = 0; k < width; ++k) *cost++ = own.next<Int>();
  }
  in = own;
}

std::vector<int> distinct_among(const PointList& points) {
  StateTable seen(points.empty() ? 1 : count_of(points[0]));
  std::vector<int> indices = indices_below(count_of(points));
  std::erase_if(indices, [&](int index) { return !seen.insert(points[index]); });
  return indices;
}

Bytes compressed(const PointList& points) {
  Bytes bytes;
  if (points.empty()) return bytes;
  Encoder(bytes).put_numbers([&](auto put) {
    put(std::ssize(points[0]));
    for (std::size_t index = 0; index < points.size(); ++index) {
      for (std::size_t k = 0; k < points[0].size(); ++k)
        put(points[index][k] - (index > 0 ? points[index - 1][k] : 0));
    }
  });
  return bytes;
}

void append_compressed(std::string_view bytes, PointList& points) {
  if (bytes.empty()) return;
  Decoder in(bytes);
  Point point(in.length());
  while (!in.rest().empty() && !point.empty()) {
    for (Int& cost : point) cost += in.next<Int>();
    points.push_back(point);
  }
}

// The first cost lies beside each index, so that most comparisons need no look at the points.
std::vector<int> sorted_order(const PointList& points, std::span<const Int> signs) {
  using Keyed = std::pair<Int, int>;
  std::vector<Keyed> keyed(points.size());
  for (int index = 0; index < count_of(keyed); ++index) keyed[index] = {points[index][0] * signs[0], index};
  std::ranges::sort(keyed, [&](const Keyed& a, const Keyed& b) {
    for (std::size_t k = 1; a.first == b.first && k < signs.size(); ++k) {
      const Int one = points[a.second][k] * signs[k];
      const Int other = points[b.second][k] * signs[k];
      if (one != other) return one < other;
    }
    return a < b;
  });
  std::vector<int> order(keyed.size());
  std::ranges::transform(keyed, order.begin(), &Keyed::second);
  return order;
}

}  // namespace flowfront
