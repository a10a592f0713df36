// The verifier's numbers. No weight or total can overflow them.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "model/big_integer.hpp"
#include "model/integers.hpp"

namespace flowfront::io {

using Big = BigInt;
/// One value per objective, with maximised objectives negated.
using BigPoint = std::vector<Big>;

/// Stands for no bound on an objective: no flow whose amounts fit 128 bits costs nearly as much.
inline const Big beyond_any_cost = Big(1) << 400;

inline Big weighted(const BigPoint& weights, const BigPoint& point) {
  return std::inner_product(weights.begin(), weights.end(), point.begin(), Big(0));
}

/// Whether `point` is nowhere above `corner`.
template <class Values>
bool lies_under(const Values& point, const Values& corner) {
  return std::equal(point.begin(), point.end(), corner.begin(), std::less_equal<>());
}

inline std::vector<const BigPoint*> pointers_to(const std::vector<BigPoint>& points) {
  std::vector<const BigPoint*> pointers;
  pointers.reserve(points.size());
  for (const BigPoint& point : points) pointers.push_back(&point);
  return pointers;
}

inline BigPoint only_objective(int objectives, int objective) {
  BigPoint weights(objectives);
  weights[objective] = 1;
  return weights;
}

}  // namespace flowfront::io
