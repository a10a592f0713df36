#pragma once

#include "flowfront/solve.hpp"
#include "solver/points/point_index.hpp"

namespace flowfront {

/// Points, indexed for the test of dominance.
class DominanceIndex {
 public:
  explicit DominanceIndex(const std::vector<int>& bits)
      : size_(bits.size()), negatives_(count_of(bits), bits) {}

  void add(const Int* point) { negatives_.insert(negative_of(point).data(), 0); }
  /// True if some point is nowhere above this one.
  [[nodiscard]] bool covers(const Int* point) const {
    return negatives_.any_at_least({negative_of(point).data(), size_});
  }

 private:
  [[nodiscard]] std::array<Int, max_objectives> negative_of(const Int* point) const {
    std::array<Int, max_objectives> negative{};
    for (std::size_t k = 0; k < size_; ++k) negative[k] = -point[k];
    return negative;
  }

  std::size_t size_;
  PointIndex negatives_;
};

}  // namespace flowfront
