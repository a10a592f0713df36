// FindAllSupportedEfficientFlowsBiObjective, the paper's Algorithm 1, and its extension to more objectives.
//
//   1. Determine the extreme points, and a flow for each.    simplex/sweep, or hull/
//   2. For each maximal face, at its weights:                a task of its own
//   3.   Keep the arcs of reduced cost zero.                 the face's kernel
//   4.   FindAllOptimalFlows on them,                        here
//   5.   leaving out those of an earlier face.               here
#pragma once

#include "solver/paper/all_optimal_flows.hpp"
#include "solver/points/exact_plane.hpp"
#include "solver/presolve/presolve.hpp"

namespace flowfront {

/// Calls `output(cost, flow of the kernel)` like `find_all_optimal_flows`. The flows on the planes of
/// `earlier_faces` belong to those. With two objectives that is the paper's rule on the first cost.
template <class Output>
void find_supported_flows_of_face(const Kernel& face, const std::vector<ExactPlane>& earlier_faces,
                                  Partition& partition, Output output, Quota& quota) {
  Point cost = face.origin;
  const auto output_if_new = [&](const Point& change, const Amounts& flow) {
    for (std::size_t k = 0; k < cost.size(); ++k) cost[k] = face.origin[k] + change[k];
    const auto holds_it = [&](const ExactPlane& plane) { return plane.side_of(cost) == 0; };
    if (std::ranges::none_of(earlier_faces, holds_it)) output(cost, flow);
  };
  find_all_optimal_flows(partition, output_if_new, quota);
}

}  // namespace flowfront
