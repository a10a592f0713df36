#pragma once

#include <optional>
#include <string>

#include "solver/presolve/presolve.hpp"

namespace flowfront {

/// A face of the front, as independent changes to one of its flows.
struct Face {
  Point anchor{};  ///< the cost of that flow; with two objectives, the face's left end
  Point far{};     ///< with two objectives, its right end
  int flow = 0;    ///< in the list's flows, if flows are wanted; the right end's flow comes next
  std::vector<Block> blocks{};
  /// Counting adds up faces and their overlaps, each this many times.
  Int multiplicity = 1;
  /// Stored hyperplanes. This face's flows on one of them belong to an earlier face.
  std::vector<std::vector<std::string>> shared{};

  auto fields() { return std::tie(anchor, far, flow, blocks, multiplicity, shared); }
};

struct FaceList {
  std::vector<Face> faces{};
  FlowList flows{};

  auto fields() { return std::tie(faces, flows); }

  void append(FaceList more) {
    const int first_flow = flows.append(std::move(more.flows));
    for (Face& face : more.faces) faces.emplace_back(std::move(face)).flow += first_flow;
  }
};

/// Goes through the blocks of all faces.
struct BlockCursor {
  int face = 0;
  int block = 0;

  auto fields() { return std::tie(face, block); }

  /// The next block's place, if there is one.
  std::optional<BlockCursor> advance(const std::vector<Face>& faces) {
    for (; face < count_of(faces); ++face, block = 0) {
      if (block < count_of(faces[face].blocks)) return BlockCursor{face, block++};
    }
    return std::nullopt;
  }
};

}  // namespace flowfront
