// A part of objective space along the diagonal: bounds on the differences of the scaled objectives.
// Of its points under any corner, one is greatest in every objective, so a corner can be clipped to it.
#pragma once

#include "model/integers.hpp"

namespace flowfront {

class Prism {
 public:
  Prism() = default;
  /// All of space. Objective k is scaled down by 2^bits[k].
  explicit Prism(std::vector<int> bits) : bits_(std::move(bits)) {}

  auto fields() { return std::tie(bits_, bounds_); }

  [[nodiscard]] const std::vector<int>& bits() const { return bits_; }
  [[nodiscard]] bool is_all() const { return bounds_.empty(); }
  [[nodiscard]] Wide difference(const Int* point, int first, int second) const {
    return Wide{point[first] >> bits_[first]} - (point[second] >> bits_[second]);
  }
  [[nodiscard]] bool holds(const Int* point) const;
  /// Lowers a corner as far as it can, while each point of the prism stays under it if it was, and so does
  /// each of their neighbours that is less by one in one objective.
  void clip(const Int* corner, Int* clipped) const;

  /// The part in which the difference is at most `bound`.
  [[nodiscard]] Prism with_wall(int first, int second, Wide bound) const;

 private:
  std::vector<int> bits_;
  std::vector<Wide> bounds_;  ///< per difference; then again with a margin of one, closed under sums
};

}  // namespace flowfront
