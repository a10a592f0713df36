#include "solver/points/corners.hpp"

namespace flowfront {
namespace {

class CornerSplitter {
 public:
  CornerSplitter(int objectives, int hint, Corners& parts, int most_parts, Corners& unfinished, Int& steps)
      : size_(objectives),
        hint_(hint),
        parts_(parts),
        most_parts_(most_parts),
        unfinished_(unfinished),
        steps_(steps) {}

  void run(const Corners::Defining& defining, const std::vector<Int>& costs) {
    for (std::size_t at = 0; at < costs.size(); at += size_)
      under_.push_back({hash_of({&costs[at], size_}), &costs[at]});
    split(defining, 0);
  }

 private:
  struct Ranked {
    std::uint64_t rank;
    const Int* point;
  };

  /// The points under the corner are those of `under_` from `first` on.
  void split(Corners::Defining defining, std::size_t first) {
    const std::size_t end = under_.size();
    steps_ += 6 + static_cast<Int>((end - first) * size_ / 4);
    if (first == end) return parts_.add(defining, hint_);
    if (parts_.size() >= most_parts_) return unfinished_.add(defining, hint_);
    const auto is_earlier = [&](const Ranked& a, const Ranked& b) {
      return a.rank != b.rank
                 ? a.rank < b.rank
                 : std::lexicographical_compare(a.point, a.point + size_, b.point, b.point + size_);
    };
    const Int* const pivot = std::min_element(&under_[first], under_.data() + end, is_earlier)->point;
    for (std::size_t k = 0; k < size_; ++k) {
      bool is_needed = pivot[k] > -far_cost;
      for (std::size_t other = 0; other < size_; ++other)
        is_needed &= other == k || defining[other][k] <= pivot[k];
      if (!is_needed) continue;
      under_.resize(2 * end - first);
      std::size_t kept = end;
      for (std::size_t at = first; at < end; ++at) {
        under_[kept] = under_[at];
        kept += under_[at].point[k] < pivot[k] ? 1 : 0;
      }
      under_.resize(kept);
      const Int* const replaced = std::exchange(defining[k], pivot);
      split(defining, end);
      defining[k] = replaced;
      under_.resize(end);
    }
  }

  std::size_t size_;
  int hint_;
  Corners& parts_;
  int most_parts_;
  Corners& unfinished_;
  Int& steps_;
  std::vector<Ranked> under_;
};

}  // namespace

Point point_above(int objectives, int objective, Int bound) {
  Point point(objectives, -far_cost);
  point[objective] = bound + 1;
  return point;
}

Point corner_of(Point bounds) {
  for (Int& bound : bounds) bound = std::clamp(bound, -far_cost, far_cost - 1);
  return bounds;
}

Corners::Corners(int objectives, std::string_view bytes) : Corners(objectives) {
  Decoder in(bytes);
  PointList points;
  append_compressed(in.next<std::string_view>(), points);
  for (std::size_t index = 0; index < points.size(); ++index) points_.add(points[index]);
  hints_.resize(in.length());
  defining_.resize(hints_.size() * objectives);
  bounds_.resize(defining_.size());
  for (int index = 0, at = 0; index < size(); ++index) {
    hints_[index] = in.next<int>() + (index > 0 ? hints_[index - 1] : 0);
    for (int k = 0; k < objectives; ++k, ++at) {
      defining_[at] = in.next<int>() + (index > 0 ? defining_[at - objectives] : 0);
      bounds_[at] = points_.state(defining_[at])[k] - 1;
    }
  }
}

Bytes Corners::compressed() const {
  PointList points;
  for (int index = 0; index < points_.size(); ++index) points.push_back(points_.state(index));
  Bytes bytes = encode(flowfront::compressed(points), size());
  Encoder(bytes).put_numbers([&](auto put) {
    for (int index = 0, at = 0; index < size(); ++index) {
      put(hints_[index] - (index > 0 ? hints_[index - 1] : 0));
      for (int k = 0; k < objectives_; ++k, ++at)
        put(defining_[at] - (index > 0 ? defining_[at - objectives_] : 0));
    }
  });
  return bytes;
}

Corners::Defining Corners::defining(int index) const {
  Defining points{};
  for (int k = 0; k < objectives_; ++k) points[k] = points_.state(defining_[index * objectives_ + k]).data();
  return points;
}

// Neighbouring corners share most of their points, which spares most lookups.
void Corners::add(const Defining& defining, int hint) {
  for (int k = 0; k < objectives_; ++k) {
    const std::span<const Int> point(defining[k], objectives_);
    const int last = hints_.empty() ? none : defining_[defining_.size() - objectives_];
    const bool is_last = last != none && std::equal(point.begin(), point.end(), points_.state(last).begin(),
                                                    std::equal_to<>());
    defining_.push_back(is_last ? last : points_.add(point));
    bounds_.push_back(point[k] - 1);
  }
  hints_.push_back(hint);
}

void Corners::add(std::span<const Int> corner) {
  std::vector<Point> points(objectives_);
  Defining defining{};
  for (int k = 0; k < objectives_; ++k)
    defining[k] = (points[k] = point_above(objectives_, k, corner[k])).data();
  add(defining, none);
}

bool Corners::split(int index, const Archive& archive, Corners& parts, int most_parts, Corners& unfinished,
                    Int& steps) const {
  std::vector<Int> costs;
  archive.list_under((*this)[index].data(), costs);
  steps += 4 * objectives_ + std::ssize(costs) / 2;
  if (costs.empty()) return false;
  CornerSplitter(objectives_, hint(index), parts, most_parts, unfinished, steps).run(defining(index), costs);
  return true;
}

}  // namespace flowfront
