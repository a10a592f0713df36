#include "solver/points/pair_merge.hpp"

#include <numeric>

namespace flowfront {

PairMerge::PairMerge(const std::vector<FoundPoints>& batches) : batches_(batches) {
  for (int batch = 0; batch < count_of(batches); ++batch) {
    const PointList& points = batches[batch].points;
    Range range{.batch = batch};
    for (std::size_t i = 0; i < points.size(); ++i) {
      range.least = std::min(range.least, points[i][0]);
      range.most = std::max(range.most, points[i][0]);
    }
    if (!points.empty()) ranges_.push_back(range);
  }
  std::ranges::sort(ranges_, std::greater<>(), &Range::least);
  sort_next_group();
}

void PairMerge::sort_next_group() {
  next_ = 0;
  if (ranges_.empty()) return group_.clear();
  const Int least = ranges_.back().least;
  Int most = least;
  std::vector<int> members;
  std::size_t size = 0;
  for (; !ranges_.empty() && ranges_.back().least <= most; ranges_.pop_back()) {
    most = std::max(most, ranges_.back().most);
    size += batches_[members.emplace_back(ranges_.back().batch)].points.size();
  }
  int shift = 0;
  while ((most - least) >> shift > 2 * static_cast<Int>(size)) ++shift;
  const auto each_point = [&](auto visit) {
    for (const int batch : members) {
      const PointList& points = batches_[batch].points;
      for (int i = 0, count = count_of(points); i < count; ++i)
        visit(ends_[(points[i][0] - least) >> shift], Entry{points[i][0], points[i][1], batch, i});
    }
  };
  ends_.assign(((most - least) >> shift) + 1, 0);
  each_point([](std::size_t& count, const Entry&) { ++count; });
  std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), std::size_t{0});
  group_.resize(size);
  each_point([&](std::size_t& end, const Entry& entry) { group_[end++] = entry; });
  for (std::size_t bucket = 0, first = 0; shift > 0 && bucket < ends_.size(); first = ends_[bucket++]) {
    if (ends_[bucket] > first + 1)
      std::ranges::sort(std::span(group_).subspan(first, ends_[bucket] - first), {}, &Entry::first);
  }
}

}  // namespace flowfront
