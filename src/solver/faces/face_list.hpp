#pragma once

#include <string>

#include "solver/presolve/presolve.hpp"
#include "solver/workbench/request.hpp"

namespace flowfront {

/// A face of the front, as independent changes to one of its flows. Checkpoints hold it as a fact.
struct ReducedFace {
  Point anchor{};  ///< the cost of that flow; with two objectives, the face's left end
  Point far{};     ///< with two objectives, its right end
  int flow = 0;    ///< in the list's flows, if flows are wanted; the right end's flow comes next
  std::vector<Block> blocks{};
  /// Counting adds up faces and their overlaps, each this many times.
  Int multiplicity = 1;
  /// Stored hyperplanes. This face's flows on one of them belong to an earlier face. A stream of points has
  /// those of all faces that touch this one.
  std::vector<std::vector<std::string>> shared{};
};

struct FaceList {
  std::vector<ReducedFace> faces{};
  FlowList flows{};

  /// A face's blocks as one kernel, whose costs and flows are the problem's.
  [[nodiscard]] Kernel kernel(int index, const Request& request) const {
    const ReducedFace& face = faces[index];
    return {join(face.blocks, count_of(face.anchor), request.every_flow() ? Keep::flows : Keep::points),
            request.needs_flows() ? flows.at(face.flow) : SparseFlow{}, face.anchor};
  }
  /// For two objectives: from left to right.
  void sort() {
    std::ranges::sort(faces, {}, [](const ReducedFace& face) {
      return std::tuple(face.anchor[0], face.far[0], -face.multiplicity);
    });
  }
};

/// One block of one face of a list.
struct BlockPlace {
  int face = 0;
  int block = 0;

  auto operator<=>(const BlockPlace&) const = default;
};

/// True for a block that is one cycle. Its values are a progression, and need no search.
inline bool is_one_cycle(const Circulation& block) { return block.arcs() == 1 && block.nodes == 1; }

}  // namespace flowfront
