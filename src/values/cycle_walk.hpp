#pragma once

#include "model/slice.hpp"
#include "points/value_log.hpp"

namespace flowfront {

/// Finds most values of a wide block cheaply, and proves nothing about the others. A random walk along
/// fundamental cycles hovers around the lowest value of `range` that is still missing, and moves on when
/// it stops finding any. Returns the first value that it had no time to try.
Int walk_along_cycles(const Circulation& graph, Run range, ValueLog& log, const Slice& slice);

}  // namespace flowfront
