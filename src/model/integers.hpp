// Exact arithmetic on the solver's integers.
#pragma once

#include <cstddef>
#include <vector>

#include "flowfront/network.hpp"

namespace flowfront {

/// Holds the product of any two `Int`.
__extension__ using Wide = __int128;

/// One value per objective.
using Point = std::vector<Int>;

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

/// The size of a container whose length the network's limits keep within `int`.
template <class Container>
int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace flowfront
