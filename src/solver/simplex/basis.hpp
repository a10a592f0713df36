// A feasible flow with a spanning forest, whose trees hang from a virtual root.
//
// Nodes are threaded in preorder, so a subtree is a run of the thread. A basis is strongly feasible
// when every node can send flow up to its parent; the leaving rule keeps it so, which rules out
// cycling (Cunningham, 1976). Branching can break that, and then Bland's rule takes over on a stall.
#pragma once

#include <vector>

#include "model/circulation.hpp"

namespace flowfront {

/// The cycle that a dart closes with the forest, and what blocks it.
struct Pivot {
  int entering = none;
  int leaving = none;       ///< the blocking dart; `none` for the link to the virtual root
  int join = none;          ///< may be `none` if the amount is zero
  int cut = none;           ///< the node below the leaving dart; `none` if the entering dart blocks itself
  bool moves_tail = false;  ///< the subtree under `cut` holds the start of the entering dart
  Int amount = 0;
};

class Basis {
 public:
  struct Node {
    int parent = none;
    int up = none;  ///< the dart to the parent; `none` under the virtual root
    int size = 1;
    int next = none;
    int previous = none;
    int last = none;  ///< the end of the subtree on the thread
  };

  /// The zero flow on `graph`, which must outlive the basis. `up` is as in `Node`.
  Basis(const Circulation& graph, const std::vector<int>& up);

  [[nodiscard]] const Circulation& graph() const { return *graph_; }
  [[nodiscard]] int root() const { return graph_->nodes; }
  [[nodiscard]] const Node& node(int index) const { return nodes_[index]; }
  [[nodiscard]] const Amounts& flow() const { return flow_; }
  [[nodiscard]] const std::vector<Int>& room() const { return room_; }
  [[nodiscard]] std::vector<int> up_darts() const;
  [[nodiscard]] bool in_tree(int dart) const {
    return nodes_[graph_->from(dart)].up == dart || nodes_[graph_->to(dart)].up == reverse(dart);
  }
  /// After this many pivots in a row that move nothing, ask `ratio_test` for Bland's rule.
  [[nodiscard]] Int stall_limit() const { return 50 * (Int{graph_->nodes} + graph_->arcs()); }

  void set_forest(const std::vector<int>& up);
  /// The same arcs under other node numbers.
  void rebind(const Circulation& graph, const std::vector<int>& up) {
    graph_ = &graph;
    set_forest(up);
  }
  void set_room(int dart, Int room) { room_[dart] = room; }
  void send(int dart, Int amount) {
    room_[dart] -= amount;
    room_[reverse(dart)] += amount;
    flow_[arc_of(dart)] += along(dart, amount);
  }

  [[nodiscard]] Pivot ratio_test(int entering, bool bland = false) const;
  /// Sends `amount` around the cycle, without touching the forest.
  void push(const Pivot& pivot, Int amount) {
    if (amount != 0) for_cycle(pivot, [&](int dart) { send(dart, amount); });
  }
  [[nodiscard]] Amounts flow_after(const Pivot& pivot, Int amount) const;
  /// Swaps the entering for the leaving dart, and returns the top of the subtree that moved.
  /// Needs a `cut`.
  int exchange(const Pivot& pivot);

  /// Visits the cycle's darts, in no particular order.
  template <class Visit>
  void for_cycle(const Pivot& pivot, Visit visit) const {
    visit(pivot.entering);
    for (int at = graph_->from(pivot.entering); at != pivot.join; at = nodes_[at].parent) {
      if (nodes_[at].up != none) visit(reverse(nodes_[at].up));
    }
    for (int at = graph_->to(pivot.entering); at != pivot.join; at = nodes_[at].parent) {
      if (nodes_[at].up != none) visit(nodes_[at].up);
    }
  }

  /// Visits `count` nodes along the thread.
  template <class Visit>
  void for_thread(int first, int count, Visit visit) const {
    for (int at = first; count > 0; --count, at = nodes_[at].next) visit(at);
  }

  /// In no particular order: each step on the thread waits for memory, so this walks from both ends at once.
  template <class Visit>
  void for_subtree(int top, Visit visit) const {
    int first = top;
    int last = nodes_[top].last;
    int count = nodes_[top].size;
    for (; count > 1; count -= 2, first = nodes_[first].next, last = nodes_[last].previous) {
      visit(first);
      visit(last);
    }
    if (count == 1) visit(first);
  }

  /// Sets the potentials that give tree darts a reduced cost, cost + from - to, of zero.
  template <class Cost, class DartCost>
  void compute_potentials(std::vector<Cost>& potential, DartCost dart_cost) const {
    potential.resize(nodes_.size());
    // The thread jumps about in memory, so the costs are fetched beforehand, in the order of the nodes.
    for (int at = 0; at <= root(); ++at)
      potential[at] = nodes_[at].up == none ? Cost{} : Cost(-dart_cost(nodes_[at].up));
    for_thread(nodes_[root()].next, root(), [&](int at) { potential[at] += potential[nodes_[at].parent]; });
  }

  /// Does a whole pivot on a dart of the given reduced cost. Returns how many nodes have moved.
  template <class Cost>
  int perform(const Pivot& pivot, std::vector<Cost>& potential, const Cost& reduced) {
    push(pivot, pivot.amount);
    if (pivot.cut == none) return 0;
    const int top = exchange(pivot);
    const Cost shift = pivot.moves_tail ? Cost(-reduced) : reduced;
    for_subtree(top, [&](int at) { potential[at] += shift; });
    return nodes_[top].size;
  }

 private:
  void link(int first, int second) {
    nodes_[first].next = second;
    nodes_[second].previous = first;
  }
  void move_size(int from, int to, int size);
  void replace_last(int from, int old_last, int new_last);
  void lower_the_top(int top, int child);

  const Circulation* graph_;
  std::vector<Int> room_;
  Amounts flow_;
  std::vector<Node> nodes_;
};

}  // namespace flowfront
