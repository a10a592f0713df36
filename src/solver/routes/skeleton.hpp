// The part of a route's network on which there is something to choose. Most nodes of a road map are dead
// ends, bends and plain junctions. Such a node is *bypassed*: each way through it becomes one shortcut,
// unless a parallel arc is nowhere dearer. That keeps every nondominated point, and takes linear time.
#pragma once

#include <array>

#include "model/sparse_flow.hpp"

namespace flowfront {

class Skeleton {
 public:
  /// Takes the first `arcs` of `network` that have room, with `costs`, of which none is negative. No simple
  /// path costs more than `longest`. The `terminals` stay.
  Skeleton(const Circulation& network, int arcs, const std::vector<Int>& costs, const Point& longest,
           std::array<int, 2> terminals);

  /// Its arcs are in the order of their heads. It has no rooms.
  [[nodiscard]] const Circulation& graph() const { return graph_; }
  [[nodiscard]] const std::array<int, 2>& terminals() const { return terminals_; }
  /// The flow in the network of a path, whose arcs are given from the last to the first. Its shortcuts may
  /// meet each other. The cycle between is left out, and costs nothing if the path is efficient.
  [[nodiscard]] SparseFlow flow_of(std::span<const int> path) const;

 private:
  class Builder;

  void take_as_it_is(std::vector<int> arcs, const std::vector<Int>& costs);

  const Circulation& network_;
  int network_arcs_;
  Circulation graph_;
  std::array<int, 2> terminals_{};
  /// Ways are numbered from the network's arcs on through the shortcuts, each of which joins two earlier
  /// ones.
  std::vector<std::array<int, 2>> shortcuts_;
  std::vector<int> way_of_arc_;
};

}  // namespace flowfront
