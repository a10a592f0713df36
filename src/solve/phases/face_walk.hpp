#pragma once

#include "solve/phases/faces.hpp"
#include "solve/phases/request.hpp"
#include "solver/paper/partition.hpp"
#include "solver/presolve/neighbourhood.hpp"

namespace flowfront {

/// A face's blocks as one kernel, whose costs and flows are the problem's.
inline Kernel kernel_of(const FaceList& list, int index, const Request& request) {
  const Face& face = list.faces[index];
  return {join(face.blocks, count_of(face.anchor), request.every_flow() ? Keep::flows : Keep::points),
          request.needs_flows() ? list.flows.at(face.flow) : SparseFlow{}, face.anchor};
}

/// Some of the flows of one face, still to be visited.
struct FaceWalk {
  int face = 0;
  Kernel kernel{};
  std::vector<std::vector<std::string>> shared{};
  std::vector<Subtree> subtrees = std::vector<Subtree>(1);

  auto fields() { return std::tie(face, kernel, shared, subtrees); }

  /// The walks that go on with `left`.
  [[nodiscard]] std::vector<FaceWalk> continued(std::vector<Subtree> left, int parts) const {
    std::vector<FaceWalk> walks;
    for (auto& part : group_into_parts(std::move(left), parts))
      walks.push_back({face, kernel, shared, std::move(part)});
    return walks;
  }
};

}  // namespace flowfront
