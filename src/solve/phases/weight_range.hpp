// The tasks of the sweep, and how they are cut up among workers.
#pragma once

#include <optional>
#include <vector>

#include "solver/simplex/sweep.hpp"

namespace flowfront {

/// The weights between `position` and `end`, without the lower of the two and with the higher.
/// The sweep runs from `position`, so leftwards if `end` is the lower.
struct WeightRange {
  Int position = 0;
  Int end = 0;
  std::optional<StoredBasis> basis{};  ///< none at the very start
  bool optimal = false;                ///< or else the basis is a neighbour's, and only a warm start
  SweepWindows windows{};

  auto fields() { return std::tie(position, end, basis, optimal, windows); }
  [[nodiscard]] Int steps() const { return magnitude(end - position); }
  [[nodiscard]] bool leftwards() const { return end < position; }
};

/// Equal parts, except that the first also gets `lead`, a share of the whole that is less than one.
/// There must be at least as many steps as parts.
std::vector<WeightRange> split(const WeightRange& range, Int parts, double lead);

/// A share of all weights for each of two or more workers. None starts at an end of the grid, where a cold
/// solve is often slowest.
std::vector<WeightRange> opening_ranges(Int steps, Int workers);

}  // namespace flowfront
