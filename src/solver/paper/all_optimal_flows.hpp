// FindAllOptimalFlows, the paper's Algorithm 2. A proper cycle leads to another optimal flow, and an arc on
// which the two differ parts all flows in two halves that each hold one of them. A flow costs O(m + n).
#pragma once

#include "solver/paper/partition.hpp"
#include "solver/paths/proper_cycle.hpp"

namespace flowfront {

/// The partition is of a reduced network, so all its flows are optimal. Calls `output(cost, flow)` once for
/// each, until the quota is spent. Allocates nothing per flow.
template <class Output>
void find_all_optimal_flows(Partition& partition, Output output, Quota& quota) {
  ProperCycleFinder another_optimal_flow(partition.graph());
  while (partition.next_subproblem(quota)) {
    while (another_optimal_flow.find(partition.room(), partition.new_cycle()))
      partition.branch_on_cycle(quota.stop);
    partition.close_subproblem(quota);
    output(partition.cost(), partition.flow());
  }
}

}  // namespace flowfront
