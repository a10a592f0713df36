// Finds most values of a wide block cheaply, and proves nothing about the others.
//
// A random walk along fundamental cycles hovers around the lowest value that is still missing. At each flow
// it looks up the sums of any two cycles' costs in a bitmap, a nanosecond each, and checks the room only for
// a hit. It moves on once a value that exists would almost surely have been hit. Every value that it logs has
// a flow. Where most values exist, each takes some 30 steps.
#pragma once

#include "model/quota.hpp"
#include "solver/points/value_log.hpp"

namespace flowfront {

/// The walk starts afresh at each multiple of this. So ranges that are cut there leave the same holes as the
/// whole.
Int window_width(const Circulation& graph, Int highest);

/// A guess, which is the larger the fewer values exist.
inline Int steps_to_walk(Run range) {
  constexpr Int steps_per_value = 30;
  return steps_per_value * std::min(range.size(), far_cost / steps_per_value);
}

/// Returns the first value of `range` that it had no quota to try. A stop also ends it early.
Int walk_along_cycles(const Circulation& graph, Run range, Int width, ValueLog& log, Quota& quota);

}  // namespace flowfront
