// The tasks of the sweep, and how they are cut up among workers.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "simplex/sweep.hpp"

namespace flowfront {

/// The weights between `position` and `end`, without the lower of the two and with the higher.
/// The sweep runs from `position`, so leftwards if `end` is the lower.
struct WeightRange {
  /// Checkpoints store these numbers. Version 1 has only the first two, and no leftward range.
  enum class Start : std::uint8_t {
    unsolved = 0,    ///< the basis, if any, is a neighbour's, and only a warm start
    optimal = 1,     ///< the basis is optimal just after `position`
    from_middle = 2  ///< one cold solve in the middle is to start two sweeps, one each way
  };

  Int position = 0;
  Int end = 0;
  std::optional<StoredBasis> basis{};  ///< none at the very start
  Start start = Start::unsolved;
  SweepPace pace{};

  auto fields() { return std::tie(position, end, basis, start, pace); }
  [[nodiscard]] Int steps() const { return magnitude(end - position); }
  [[nodiscard]] bool leftwards() const { return end < position; }
};

/// Equal parts, except that the first also gets `lead`, a share of the whole that is less than one.
/// There must be at least as many steps as parts.
std::vector<WeightRange> split(const WeightRange& range, Int parts, double lead);

/// The first tasks of `workers`, who start from nothing: one for each pair, and one for an odd one out.
std::vector<WeightRange> opening_ranges(Int steps, Int workers);

}  // namespace flowfront
