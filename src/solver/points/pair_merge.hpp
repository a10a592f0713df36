#pragma once

#include "solver/points/found_points.hpp"

namespace flowfront {

/// Goes through batches of points of two objectives in the order of their first costs. Only batches whose
/// ranges overlap are sorted together, so the work stays in the cache and needs little fresh memory.
class PairMerge {
 public:
  struct Entry {
    Int first = 0;
    Int second = 0;
    int batch = 0;
    int index = 0;
  };

  /// Keeps `batches` by reference.
  explicit PairMerge(const std::vector<FoundPoints>& batches);

  /// Null at the end.
  [[nodiscard]] const Entry* peek() const { return next_ < group_.size() ? &group_[next_] : nullptr; }
  void pop() {
    if (++next_ == group_.size()) sort_next_group();
  }

 private:
  struct Range {
    Int least = unlimited;
    Int most = -unlimited;
    int batch = 0;
  };

  void sort_next_group();

  const std::vector<FoundPoints>& batches_;
  std::vector<Range> ranges_;  ///< of the batches still to come, the leftmost last
  std::vector<Entry> group_;
  std::vector<std::size_t> ends_;
  std::size_t next_ = 0;
};

}  // namespace flowfront
