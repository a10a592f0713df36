#include "solver/simplex/basis.hpp"

namespace flowfront {

Basis::Basis(const Circulation& graph, const std::vector<int>& up)
    : graph_(&graph), room_(graph.room), flow_(graph.arcs()) {
  set_forest(up);
}

void Basis::set_forest(const std::vector<int>& up) {
  nodes_.assign(root() + 1, Node{});
  std::vector<int> first_child(root() + 1, none);
  std::vector<int> sibling(root() + 1, none);
  for (int at = root() - 1; at >= 0; --at) {
    const int parent = up[at] == none ? root() : graph_->to(up[at]);
    nodes_[at].up = up[at];
    nodes_[at].parent = parent;
    sibling[at] = first_child[parent];
    first_child[parent] = at;
  }
  int newest = root();
  for (int at = root(); at != none;) {
    if (const int child = first_child[at]; child != none) {
      first_child[at] = sibling[child];
      link(newest, child);
      at = newest = child;
    } else {
      nodes_[at].last = newest;
      if (at != root()) nodes_[nodes_[at].parent].size += nodes_[at].size;
      at = nodes_[at].parent;
    }
  }
  link(newest, root());
}

std::vector<int> Basis::up_darts() const {
  std::vector<int> up(root());
  for (int at = 0; at < root(); ++at) up[at] = nodes_[at].up;
  return up;
}

// Climbs from both nodes to their join. Which side climbs is a coin toss, so this needs no branch.
void Basis::move_size(int from, int to, int size) {
  while (from != to) {
    const Node& loser = nodes_[from];
    const Node& gainer = nodes_[to];
    const int climbs = -static_cast<int>(loser.size < gainer.size);
    const int at = to ^ ((to ^ from) & climbs);
    from ^= (from ^ loser.parent) & climbs;
    to ^= (to ^ gainer.parent) & ~climbs;
    nodes_[at].size += (size ^ climbs) - climbs;
  }
}

// Flow runs from the join down to the entering dart, and from there up to the join. The last dart to
// block on that way leaves.
Pivot Basis::ratio_test(int entering, bool bland) const {
  Int down_room = unlimited;
  Int up_room = unlimited;
  int down_cut = none;
  int up_cut = none;
  int tail = graph_->from(entering);
  int head = graph_->to(entering);
  const auto lower_index = [&](int at, int cut) { return nodes_[at].up < nodes_[cut].up; };
  while (tail != head) {
    if (nodes_[tail].size < nodes_[head].size) {
      const int up = nodes_[tail].up;
      const Int room = up == none ? 0 : room_[reverse(up)];
      if (room < down_room || (bland && room == down_room && lower_index(tail, down_cut))) {
        down_room = room;
        down_cut = tail;
      }
      tail = nodes_[tail].parent;
      // Most pivots are degenerate, and in a strongly feasible basis nothing later can block then.
      if (down_room == 0 && !bland) tail = head = none;
    } else {
      const int up = nodes_[head].up;
      if (up != none &&
          (room_[up] < up_room || (room_[up] == up_room && (!bland || lower_index(head, up_cut))))) {
        up_room = room_[up];
        up_cut = head;
      }
      head = nodes_[head].parent;
    }
  }
  const Int own_room = room_[entering];
  if (up_room <= own_room && up_room <= down_room &&
      !(bland && up_room == down_room && lower_index(down_cut, up_cut))) {
    return {entering, nodes_[up_cut].up, tail, up_cut, false, up_room};
  }
  if (own_room <= down_room) return {entering, entering, tail, none, false, own_room};
  const int up = nodes_[down_cut].up;
  return {entering, up == none ? none : reverse(up), tail, down_cut, true, down_room};
}

Amounts Basis::flow_after(const Pivot& pivot, Int amount) const {
  Amounts flow = flow_;
  for_cycle(pivot, [&](int dart) { flow[arc_of(dart)] += along(dart, amount); });
  return flow;
}

void Basis::replace_last(int from, int old_last, int new_last) {
  for (int at = from; at != none && nodes_[at].last == old_last; at = nodes_[at].parent) {
    nodes_[at].last = new_last;
  }
}

// In a detached subtree, makes `top` the last child of its own child.
void Basis::lower_the_top(int top, int child) {
  Node& old_top = nodes_[top];
  Node& new_top = nodes_[child];
  if (old_top.last == new_top.last) {
    old_top.last = new_top.previous;
  } else {
    link(new_top.previous, nodes_[new_top.last].next);
  }
  link(new_top.last, top);
  new_top.last = old_top.last;
  const int total = old_top.size;
  old_top.size = total - new_top.size;
  new_top.size = total;
  old_top.parent = child;
  old_top.up = reverse(new_top.up);
}

int Basis::exchange(const Pivot& pivot) {
  const int up = pivot.moves_tail ? pivot.entering : reverse(pivot.entering);
  const int top = graph_->from(up);
  const int anchor = graph_->to(up);
  const Node cut = nodes_[pivot.cut];

  link(cut.previous, nodes_[cut.last].next);
  replace_last(cut.parent, cut.last, cut.previous);
  move_size(cut.parent, anchor, cut.size);

  // Turning the parent links around first lets the stem be walked downwards.
  for (int at = top, below = none; below != pivot.cut;) {
    const int above = nodes_[at].parent;
    nodes_[at].parent = below;
    below = at;
    at = above;
  }
  for (int at = pivot.cut; at != top; at = nodes_[at].parent) lower_the_top(at, nodes_[at].parent);

  nodes_[top].parent = anchor;
  nodes_[top].up = up;
  link(nodes_[top].last, nodes_[anchor].next);
  link(anchor, top);
  replace_last(anchor, anchor, nodes_[top].last);
  return top;
}

}  // namespace flowfront
