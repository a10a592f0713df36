// The paper's adjusted algorithm: the binary partition on the cheapest cycle of positive cost.
#pragma once

#include "paper/partition.hpp"
#include "points/value_log.hpp"

namespace flowfront {

/// Logs every value of the subtrees, whose own flows must be their cheapest. Returns those left.
std::vector<Subtree> find_distinct_costs(const Circulation& graph, std::vector<Subtree> subtrees,
                                         ValueLog& log, const Slice& slice, Effort& effort);

}  // namespace flowfront
