#pragma once

#include "model/sparse_flow.hpp"

namespace flowfront {

/// A part of a graph's flows: the bounds that branching has decided, and one flow within them.
/// The default is all flows.
struct Subtree {
  SparseFlow flow{};
  SparseFlow lost_room{};  ///< per dart, what branching took from its bound

  /// `room` is what each dart has left at `flow`.
  static Subtree at(const Circulation& graph, const Amounts& flow, const std::vector<Int>& room) {
    Subtree subtree{to_sparse(flow)};
    for (int dart = 0; dart < graph.darts(); ++dart) {
      const Int lost = graph.room[dart] - along(dart, flow[arc_of(dart)]) - room[dart];
      if (lost != 0) subtree.lost_room.push_back({dart, lost});
    }
    return subtree;
  }

  [[nodiscard]] std::vector<Int> room(const Circulation& graph) const {
    std::vector<Int> left = graph.room;
    for (const ArcAmount& entry : flow) {
      left[forward_dart(entry.arc)] -= entry.amount;
      left[backward_dart(entry.arc)] += entry.amount;
    }
    for (const ArcAmount& entry : lost_room) left[entry.arc] -= entry.amount;
    return left;
  }
};

}  // namespace flowfront
