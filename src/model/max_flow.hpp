// Goldberg and Tarjan's push-relabel method (1988), highest node first, in O(n²√m). It moves amounts in bulk,
// so a long path with an exit at each node takes one pass, where augmenting paths take one for each exit.
#pragma once

#include <cstddef>
#include <vector>

#include "model/integers.hpp"
#include "model/stop.hpp"

namespace flowfront {

class MaxFlow {
 public:
  /// More than all finite capacities together.
  static constexpr Wide endless = Wide{1} << 96;

  MaxFlow(int nodes, const Stop& stop) : nodes_(nodes), stop_(stop) {}

  void add_arc(int tail, int head, Wide capacity);
  /// Sends as much more as there is room for, and returns how much that was.
  Wide send(int source, int sink);
  /// Whether the node is on the source's side of the minimum cut that the last `send` found.
  [[nodiscard]] bool reaches(int node) const { return nodes_[node].height != cut_off(); }
  /// How often it has looked at an arc.
  [[nodiscard]] std::size_t looks() const { return looks_; }

 private:
  struct Dart {
    int head;
    Wide room;
  };
  struct Node {
    std::vector<int> leaving{};
    Wide excess = 0;
    int height = 0;         ///< at most its distance to the target, in darts with room
    std::size_t tried = 0;  ///< the darts before this one lead nowhere at this height
  };
  /// The nodes of one height.
  struct Level {
    std::vector<int> members{};  ///< some of which may have risen since
    int size = 0;
    std::vector<int> active{};  ///< those with an excess
  };

  /// The height of a node that cannot reach the target.
  [[nodiscard]] int cut_off() const { return count_of(nodes_); }
  /// Moves all excess that can get there to the target, but none through the barrier.
  void drain(int target, int barrier);
  /// Sets each height to the distance to `root`, or from it. Returns the nodes in that order.
  std::vector<int> measure_heights(int root, int barrier, bool from_root);
  void discharge(int node);
  void push(int tail, int dart, Wide amount);
  void relabel(int node);
  void enter_level(int node);

  std::vector<Dart> darts_;  ///< an arc at 2a, and its reverse at 2a + 1
  std::vector<Node> nodes_;
  std::vector<Level> levels_;
  int highest_active_ = 0;
  std::size_t looks_ = 0;
  const Stop& stop_;
};

}  // namespace flowfront
