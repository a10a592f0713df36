// Dinic's algorithm (1970), in O(n²m). It shares nothing with the solver, since verify reads through it too.
#pragma once

#include <vector>

#include "model/integers.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

class MaxFlow {
 public:
  /// More than all finite capacities together.
  static constexpr Wide endless = Wide{1} << 96;

  MaxFlow(int nodes, const Stop& stop) : leaving_(nodes), level_(nodes), stop_(stop) {}

  void add_arc(int tail, int head, Wide capacity);
  /// Sends as much more as there is room for, and returns how much that was.
  Wide send(int source, int sink);
  /// Whether the node is on the source's side of the minimum cut that the last `send` found.
  [[nodiscard]] bool reaches(int node) const { return level_[node] >= 0; }

 private:
  struct Dart {
    int head;
    Wide room;
  };

  void find_levels(int source);
  Wide send_blocking_flow(int source, int sink);

  std::vector<Dart> darts_;  ///< an arc at 2a, and its reverse at 2a + 1
  std::vector<std::vector<int>> leaving_;
  std::vector<int> level_;
  const Stop& stop_;
};

}  // namespace flowfront::io
