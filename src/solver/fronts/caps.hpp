// A *cap* is the plane up to which a listing goes. These are a round's caps so far, in floating point. Each
// open facet is tested against all of them, which is the largest serial stage of a round, so they lie in
// blocks that suit vector instructions.
#pragma once

#include <array>
#include <vector>

#include "flowfront/solve.hpp"
#include "model/circulation.hpp"
#include "solver/points/hyperplane.hpp"

namespace flowfront {

class Caps {
 public:
  using Target = std::array<float, max_objectives>;

  /// Costs count from `origin`, which keeps their differences within single precision.
  explicit Caps(Point origin) : origin_(std::move(origin)) {}

  /// Margins are compared in multiples of the `unit`.
  void add(const Support& plane, double unit);
  /// One entry of a target: a cost in one objective, lowered by `drop`.
  [[nodiscard]] float coordinate(int objective, Int cost, double drop) const {
    return static_cast<float>(static_cast<double>(cost - origin_[objective]) - drop);
  }
  /// The number of the plane that passes highest over the target, or `none` if all pass under it.
  [[nodiscard]] int highest_over(const Target& target) const;

 private:
  Point origin_;
  int count_ = 0;
  std::vector<float> blocks_;  ///< each has a row of levels, and then one of weights for each objective
};

}  // namespace flowfront
