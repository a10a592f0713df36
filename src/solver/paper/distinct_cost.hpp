// FindSecondDistinctCostBestFlow, the paper's Algorithm 3, and the adjusted algorithm: Algorithm 2 with that
// flow in place of any other. Each branch costs a Floyd-Warshall table.
#pragma once

#include "model/memory_share.hpp"
#include "solver/paper/partition.hpp"
#include "solver/points/value_log.hpp"

namespace flowfront {

/// Logs the values of the partition until the quota is spent. Its subtrees' own flows must be their cheapest.
/// Throws `Error` if a table needs more than the share has left.
void find_distinct_costs(Partition& partition, ValueLog& log, Quota& quota, const MemoryShare* memory);

}  // namespace flowfront
