// FindAllOptimalFlows, the paper's Algorithm 2: the binary partition on any proper cycle.
#pragma once

#include "paper/partition.hpp"
#include "paths/proper_cycle.hpp"

namespace flowfront {

/// Calls `visit(cost, flow)` once for every flow of the subtrees, until it returns false or the slice
/// is spent. Returns the subtrees that are left. Allocates nothing per flow.
template <class Visit>
std::vector<Subtree> visit_all_flows(const Circulation& graph, std::vector<Subtree> subtrees, Visit visit,
                                     const Slice& slice, Effort& effort) {
  Partition partition(graph);
  ProperCycleFinder rule(graph);
  const auto at_flow = [&] { return visit(partition.cost(), partition.flow()); };
  std::vector<Subtree> left = partition.run(std::move(subtrees), rule, at_flow, slice, effort);
  if (slice.parts > 1 && !left.empty()) partition.halve_last(left, rule);
  return left;
}

}  // namespace flowfront
