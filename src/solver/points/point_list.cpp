#include "solver/points/point_list.hpp"

#include <numeric>

namespace flowfront {
namespace {

/// Deals points into buckets by one objective. Fronts are spread evenly enough to leave few in each.
class BucketSort {
 public:
  BucketSort(const PointList& points, std::span<const Int> signs) : points_(points), signs_(signs) {}

  /// Writes `index_at(0)`, `index_at(1)` and so on to `sorted`. They tie in the objectives before `k`.
  template <class IndexAt>
  void sort(IndexAt index_at, std::span<int> sorted, std::size_t k) const {
    Int least = unlimited;
    Int most = -unlimited;
    for (int i = 0; i < count_of(sorted); ++i) {
      least = std::min(least, key(index_at(i), k));
      most = std::max(most, key(index_at(i), k));
    }
    const auto above_least = [&](Int value) {
      return static_cast<std::uint64_t>(value) - static_cast<std::uint64_t>(least);
    };
    int shift = 0;
    while (above_least(most) >> shift > sorted.size()) ++shift;
    std::vector<int> ends((above_least(most) >> shift) + 1);
    for (int i = 0; i < count_of(sorted); ++i) ++ends[above_least(key(index_at(i), k)) >> shift];
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), 0);
    for (int i = 0; i < count_of(sorted); ++i)
      sorted[ends[above_least(key(index_at(i), k)) >> shift]++] = index_at(i);
    int first = 0;
    for (const int end : ends) {
      if (end > first + 1) sort_bucket(sorted.subspan(first, end - first), shift > 0 ? k : k + 1);
      first = end;
    }
  }

 private:
  [[nodiscard]] Int key(int index, std::size_t k) const { return points_[index][k] * signs_[k]; }

  void sort_bucket(std::span<int> bucket, std::size_t k) const {
    constexpr std::size_t few = 24;
    if (k == signs_.size()) return;
    if (bucket.size() > few) {
      const std::vector<int> unsorted(bucket.begin(), bucket.end());
      return sort([&](int i) { return unsorted[i]; }, bucket, k);
    }
    const auto before = [&](int a, int b) {
      std::size_t first = k;
      while (first + 1 < signs_.size() && key(a, first) == key(b, first)) ++first;
      return key(a, first) < key(b, first);
    };
    for (std::size_t next = 1; next < bucket.size(); ++next) {
      for (std::size_t at = next; at > 0 && before(bucket[at], bucket[at - 1]); --at)
        std::swap(bucket[at], bucket[at - 1]);
    }
  }

  const PointList& points_;
  std::span<const Int> signs_;
};

}  // namespace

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

std::vector<int> sorted_order(const PointList& points, std::span<const Int> signs) {
  std::vector<int> order(points.size());
  if (!order.empty()) BucketSort(points, signs).sort([](int index) { return index; }, order, 0);
  return order;
}

}  // namespace flowfront
