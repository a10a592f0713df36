// The three questions that decide a point's kind, in exact integers. Each is a small linear programme over
// the other points' differences from it, solved by the simplex method with Bland's rule and fraction-free
// pivots (Edmonds, 1967). They are slow, and asked only where floating point cannot tell.
#pragma once

#include <optional>

#include "model/big_integer.hpp"

namespace flowfront {

enum class ConeQuestion : std::uint8_t {
  /// Is a mix of the differences nowhere positive? If not, each has a positive sum under the weights.
  reaches,
  /// Is such a mix also negative somewhere? If not, no sum is negative under the weights, which are positive.
  dominates,
  /// Is a mix negative everywhere? If not, no sum is negative under the weights, which are not all zero.
  dominates_strictly,
};

/// None for yes. For no, weights that prove it, of which none is negative.
std::optional<std::vector<BigInt>> refute(ConeQuestion question, const std::vector<Point>& differences,
                                          int objectives);

}  // namespace flowfront
