// FindAllSupportedEfficientFlowsBiObjective, the paper's Algorithm 1, and its extension to more objectives.
//
//   1. Determine the extreme points, and a flow for each.    simplex/sweep, or regions/weight_cells
//   2. For each maximal face, at its weights:                a task of its own
//   3.   Keep the arcs of reduced cost zero.                 the face's kernel
//   4.   FindAllOptimalFlows on them,                        here
//   5.   leaving out those of an earlier face.               here
#pragma once

#include "solver/paper/all_optimal_flows.hpp"
#include "solver/points/hyperplane.hpp"
#include "solver/presolve/presolve.hpp"

namespace flowfront {

/// Calls `output(cost, flow of the kernel)` like `find_all_optimal_flows`. The flows on the stored planes
/// `earlier` belong to earlier faces. With two objectives that is the paper's rule on the first cost.
template <class Output>
std::vector<Subtree> find_supported_flows_of_face(const Kernel& face,
                                                  const std::vector<std::vector<std::string>>& earlier,
                                                  std::vector<Subtree> subtrees, Output output,
                                                  const Slice& slice, Effort& effort) {
  std::vector<SideTest> earlier_faces;
  earlier_faces.reserve(earlier.size());
  for (const auto& plane : earlier) earlier_faces.emplace_back(Hyperplane::restore(plane));
  Point cost = face.origin;
  const auto output_if_new = [&](const Point& change, const Amounts& flow) {
    for (std::size_t k = 0; k < cost.size(); ++k) cost[k] = face.origin[k] + change[k];
    const auto holds_it = [&](const SideTest& side_of) { return side_of(cost) == 0; };
    return std::any_of(earlier_faces.begin(), earlier_faces.end(), holds_it) || output(cost, flow);
  };
  return find_all_optimal_flows(face.graph(), std::move(subtrees), output_if_new, slice, effort);
}

}  // namespace flowfront
