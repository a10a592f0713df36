// Exact arithmetic on the solver's integers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "flowfront/network.hpp"

namespace flowfront {

/// Holds the product of any two `Int`.
__extension__ using Wide = __int128;

/// One value per objective.
using Point = std::vector<Int>;

/// Beyond every cost, and so near that its distance from any cost fits an `Int`.
inline constexpr Int far_cost = (Int{1} << 62) - 1;

/// True for a bound that stands for none. It may have lost a cost or a step since it was `far_cost`.
constexpr bool is_unbounded(Int bound) { return bound > far_cost / 4 * 3; }

/// Quicker than the plain conversion for the usual values.
inline double to_double(Wide value) {
  return value == static_cast<Int>(value) ? static_cast<double>(static_cast<Int>(value))
                                          : static_cast<double>(value);
}

inline constexpr double gibibyte = 1 << 30;

template <class T>
constexpr T magnitude(T value) {
  return value < 0 ? -value : value;
}

/// Needs a positive divisor, like `ceil_div`.
template <class T>
constexpr T floor_div(T value, T divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

template <class T>
constexpr T ceil_div(T value, T divisor) {
  return value / divisor + (value % divisor > 0 ? 1 : 0);
}

inline Wide dot(std::span<const Int> left, std::span<const Int> right) {
  Wide sum = 0;
  for (std::size_t k = 0; k < left.size(); ++k) sum += Wide{left[k]} * right[k];
  return sum;
}

inline Point plus(Point point, std::span<const Int> offset) {
  for (std::size_t k = 0; k < point.size(); ++k) point[k] += offset[k];
  return point;
}

inline Point to_point(std::span<const Int> costs) { return {costs.begin(), costs.end()}; }

/// Lowers `bounds` to `point` wherever that is less.
inline void lower_to(Point& bounds, std::span<const Int> point) {
  for (std::size_t k = 0; k < bounds.size(); ++k) bounds[k] = std::min(bounds[k], point[k]);
}

inline void raise_to(Point& bounds, std::span<const Int> point) {
  for (std::size_t k = 0; k < bounds.size(); ++k) bounds[k] = std::max(bounds[k], point[k]);
}

/// Turns "nowhere above" into "nowhere below".
inline Point negative_of(Point point) {
  for (Int& cost : point) cost = -cost;
  return point;
}

/// Bounds on a point as bounds on its distance from `origin`. An unlimited one stays so.
inline Point relative_to(Point bounds, std::span<const Int> origin) {
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    if (bounds[k] != unlimited) bounds[k] -= origin[k];
  }
  return bounds;
}

/// True if `point` is nowhere above `bounds`.
inline bool is_within(std::span<const Int> point, std::span<const Int> bounds) {
  for (std::size_t k = 0; k < point.size(); ++k) {
    if (point[k] > bounds[k]) return false;
  }
  return true;
}

/// How many of `room` units fit into `gap` at `slack` each. None of the three is negative.
inline Int units_within(Wide gap, Wide slack, Int room) {
  if (slack > gap) return 0;
  if (slack <= unlimited && slack * room <= gap) return room;  // the usual case, without a division
  return gap / slack < room ? static_cast<Int>(gap / slack) : room;
}

/// Its high bits are the good ones.
inline std::uint64_t hash_of(std::span<const Int> row, std::uint64_t hash = 0) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  for (const Int number : row) hash = (hash + static_cast<std::uint64_t>(number)) * golden_ratio;
  return (hash ^ hash >> 32) * golden_ratio;
}

inline Point unit_weight(int objectives, int objective) {
  Point weight(objectives);
  weight[objective] = 1;
  return weight;
}

/// One for each objective, in order.
inline std::vector<Point> unit_weights(int objectives) {
  std::vector<Point> weights(objectives);
  for (int k = 0; k < objectives; ++k) weights[k] = unit_weight(objectives, k);
  return weights;
}

/// From 0 upwards.
inline std::vector<int> indices_below(int count) {
  std::vector<int> indices(count);
  for (int index = 0; index < count; ++index) indices[index] = index;
  return indices;
}

/// The size of a container whose length the network's limits keep within `int`.
template <class Container>
int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace flowfront
