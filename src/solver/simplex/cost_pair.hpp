#pragma once

#include "model/circulation.hpp"

namespace flowfront {

/// Costs, potentials or weights of two objectives.
struct CostPair {
  Int first = 0;
  Int second = 0;

  bool operator==(const CostPair&) const = default;
  CostPair operator-() const { return {-first, -second}; }
  CostPair operator+(CostPair other) const { return {first + other.first, second + other.second}; }
  CostPair operator-(CostPair other) const { return {first - other.first, second - other.second}; }
  CostPair operator*(Int factor) const { return {first * factor, second * factor}; }
  CostPair& operator+=(CostPair other) { return *this = *this + other; }
  [[nodiscard]] CostPair swapped() const { return {second, first}; }
  [[nodiscard]] Point point() const { return {first, second}; }
};

inline Wide dot(CostPair a, CostPair b) { return Wide{a.first} * b.first + Wide{a.second} * b.second; }

/// For two tradeoffs that lower the second objective: negative if `a` pays less of the first per unit.
inline Wide compare_ratios(CostPair a, CostPair b) {
  return Wide{b.first} * a.second - Wide{a.first} * b.second;
}

inline CostPair pair_cost(const Circulation& graph, int dart) {
  return along(dart, CostPair{graph.costs[dart & ~1], graph.costs[dart | 1]});
}

}  // namespace flowfront
