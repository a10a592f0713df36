#pragma once

#include <array>
#include <memory>
#include <optional>

#include "flowfront/solve.hpp"
#include "solver/points/hyperplane.hpp"

namespace flowfront {

/// A plane without negative weights, for quick exact tests. It takes 64 bits per weight where those are
/// enough, which is nearly always, and integers of any size elsewhere.
class ExactPlane {
 public:
  ExactPlane() = default;
  explicit ExactPlane(const Hyperplane& plane);
  auto fields() { return std::tie(weights_, level_, big_); }

  /// The sign of weights * row - level.
  [[nodiscard]] int side_of(std::span<const Int> row) const {
    if (big_) return big_height(row).sign();
    const Wide height = small_height(row);
    return height < 0 ? -1 : static_cast<int>(height > 0);
  }
  /// The mix of two planes that holds `row`, which lies strictly between them. Its weights have no common
  /// divisor.
  static ExactPlane between(const ExactPlane& below, const ExactPlane& above, std::span<const Int> row);

  [[nodiscard]] Hyperplane full(int objectives) const;
  /// None unless they fit 64 bits.
  [[nodiscard]] std::optional<Point> small_weights(int objectives) const {
    if (big_) return std::nullopt;
    return Point(weights_.begin(), weights_.begin() + objectives);
  }
  [[nodiscard]] bool weighs(int objective) const {
    return big_ ? big_->weights[objective] != 0 : weights_[objective] != 0;
  }
  /// The weights and then the level, scaled so that the weights times `units` add up to one.
  void approximate(const std::vector<double>& units, double* numbers) const;

 private:
  [[nodiscard]] Wide small_height(std::span<const Int> row) const { return dot(row, weights_) - level_; }
  [[nodiscard]] BigInt big_height(std::span<const Int> row) const;

  std::array<Int, max_objectives> weights_{};
  Wide level_ = 0;
  std::shared_ptr<const Hyperplane> big_;
};

}  // namespace flowfront
