// FindSecondDistinctCostBestFlow, the paper's Algorithm 3, and the adjusted algorithm: Algorithm 2 with that
// flow in place of any other. Each branch costs a Floyd-Warshall table.
#pragma once

#include "solver/paper/partition.hpp"
#include "solver/points/value_log.hpp"

namespace flowfront {

/// Logs every value of the subtrees, whose own flows must be their cheapest. Returns those left.
std::vector<Subtree> find_distinct_costs(const Circulation& graph, std::vector<Subtree> subtrees,
                                         ValueLog& log, const Slice& slice, Effort& effort);

}  // namespace flowfront
