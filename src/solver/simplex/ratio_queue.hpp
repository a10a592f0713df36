// The pricing of the parametric sweep: which dart's reduced cost reaches zero next.
//
// Within a window of weights, a dart can only enter if its reduced cost at the window's end is not positive.
// Each node has a reference for its potential at that weight, and drifts from it by at most the tolerance. So
// only darts whose reduced cost under the references is within twice the tolerance need watching. A node that
// drifts further takes a new reference and has its darts looked at again. A window costs one pass over the
// network, and a pivot the smaller side of its cut with the darts that are watched there.
#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <vector>

#include "solver/simplex/basis.hpp"
#include "solver/simplex/cost_pair.hpp"

namespace flowfront {

class RatioQueue {
 public:
  /// Darts and nodes touched since the window opened, by cause.
  struct Work {
    Int moved = 0;
    Int watching = 0;
    Int drifting = 0;
  };

  explicit RatioQueue(const Basis& basis);

  /// Call after the nodes got new numbers, before the next window.
  void renumbered() {
    incidence_.reset();
    stale_ = true;
  }
  /// Starts a window that ends at `weight`. Lists the arcs outside the tree that cost nothing at all.
  void open(CostPair weight, Int tolerance, std::vector<int>& ties);

  [[nodiscard]] CostPair reduced(int dart) const {
    return pair_cost(graph_, dart) + nodes_[graph_.from(dart)].potential - nodes_[graph_.to(dart)].potential;
  }
  /// No dart of the window has a cheaper tradeoff than this one; none if the window is done.
  [[nodiscard]] std::optional<CostPair> next_tradeoff() const {
    return events_.empty() ? std::nullopt : std::optional(events_.top().tradeoff);
  }
  /// A dart that had the given tradeoff when it was queued and still breaks even there, or `none`.
  int pop(CostPair tradeoff);
  /// Follows a pivot that hung the subtree of `top` on a dart of reduced cost `entering`.
  void moved(int top, bool holds_tail, CostPair entering);
  /// Follows a dart that has just got room outside the tree.
  void opened(int dart);

  [[nodiscard]] const Work& work() const { return work_; }

 private:
  struct Node {
    CostPair potential;
    Int drift = 0;
    int watched[2] = {none, none};  ///< lists of the darts that end, and that start, here
  };
  struct Watch {
    CostPair cost;
    int from = 0;
    int to = 0;
    int next[2] = {none, none};
    int dart = 0;
    CostPair queued{};  ///< its earliest tradeoff in the queue; zero if it has none there
  };
  struct Event {
    CostPair tradeoff;
    int watch = 0;

    /// The queue's top is the cheapest tradeoff, and the largest of those.
    bool operator<(const Event& other) const {
      const Wide order = compare_ratios(tradeoff, other.tradeoff);
      return order != 0 ? order > 0 : tradeoff.second > other.tradeoff.second;
    }
  };

  [[nodiscard]] Int weighed(CostPair cost) const {
    return weight_.first * cost.first + weight_.second * cost.second;
  }
  void note_ways(int arc);
  void watch_ways(int arc, int ways);
  void watch(int dart);
  void consider(int index);
  void rebase(int node);
  void rebase_all();

  const Basis& basis_;
  const Circulation& graph_;
  std::optional<Incidence> incidence_;
  std::vector<Node> nodes_;
  std::vector<Int> reference_;
  std::vector<Watch> watches_;
  std::vector<std::uint8_t> is_watched_;
  /// Per arc outside the tree: bit 0 if its forward dart has room, and bit 1 if its backward dart has.
  std::vector<std::uint8_t> ways_;
  std::priority_queue<Event> events_;
  std::vector<int> touched_;
  CostPair weight_;
  Int tolerance_ = 0;
  bool stale_ = true;  ///< the potentials
  Work work_;
};

}  // namespace flowfront
