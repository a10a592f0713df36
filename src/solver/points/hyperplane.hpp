#pragma once

#include <string>
#include <vector>

#include "model/big_integer.hpp"
#include "model/integers.hpp"

namespace flowfront {

/// The points y with weights * y = level. Weights are determinants of points, so they have no fixed width.
struct Hyperplane {
  std::vector<BigInt> weights{};
  BigInt level{};

  /// The sum of two planes under all points holds just the points that both hold.
  void add(const Hyperplane& other) {
    for (std::size_t k = 0; k < weights.size(); ++k) weights[k] += other.weights[k];
    level += other.level;
  }
  /// weights * point - level
  [[nodiscard]] BigInt height_of(std::span<const Int> point) const;

  /// As text, which is how faces hold planes.
  [[nodiscard]] std::vector<std::string> store() const;
  static Hyperplane restore(const std::vector<std::string>& stored);
};

/// A plane under which there is no point, or none that is still sought.
struct Support {
  Point weights{};
  Wide level = 0;

  [[nodiscard]] bool rules_out(std::span<const Int> corner) const { return dot(weights, corner) < level; }
};

}  // namespace flowfront
