// FindAllOptimalFlows, the paper's Algorithm 2. A proper cycle leads to another optimal flow, and an arc on
// which the two differ parts all flows in two halves that each hold one of them. A flow costs O(m + n).
#pragma once

#include "solver/paper/partition.hpp"
#include "solver/paths/proper_cycle.hpp"

namespace flowfront {

/// `graph` is a reduced network, so all its flows are optimal. Calls `output(cost, flow)` once for every flow
/// of the subtrees, until it returns false or the slice is spent. Returns the subtrees that are left.
/// Allocates nothing per flow.
template <class Output>
std::vector<Subtree> find_all_optimal_flows(const Circulation& graph, std::vector<Subtree> subtrees,
                                            Output output, const Slice& slice, Effort& effort) {
  Partition partition(graph, std::move(subtrees), slice, effort);
  ProperCycleFinder another_optimal_flow(graph);
  while (partition.next_subproblem()) {
    if (!output(partition.cost(), partition.flow())) partition.pause();
    while (another_optimal_flow.find(partition.room(), partition.new_cycle())) partition.branch_on_cycle();
  }
  std::vector<Subtree> rest = partition.rest();
  if (slice.parts > 1 && !rest.empty()) partition.halve_last(rest, another_optimal_flow);
  return rest;
}

}  // namespace flowfront
