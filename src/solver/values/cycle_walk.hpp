// Finds most values of a wide block cheaply, and proves nothing about the others.
//
// A random walk along fundamental cycles hovers around the lowest value that is still missing. At each flow
// it looks up the sums of any two cycles' costs in a bitmap, a nanosecond each, and checks the room only for
// a hit. It moves on once a value that exists would almost surely have been hit.
#pragma once

#include "model/slice.hpp"
#include "solver/points/value_log.hpp"

namespace flowfront {

/// The walk starts afresh at each multiple of this. So ranges that are cut there leave the same gaps as the
/// whole.
Int window_width(const Circulation& graph, Int highest);

/// Returns the first value of `range` that it had no time to try.
Int walk_along_cycles(const Circulation& graph, Run range, Int width, ValueLog& log, const Slice& slice);

}  // namespace flowfront
