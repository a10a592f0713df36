#include "solver/paths/proper_cycle.hpp"

namespace flowfront {

ProperCycleFinder::ProperCycleFinder(const Circulation& graph)
    : graph_(graph), incidence_(graph), nodes_(graph.nodes) {
  members_.reserve(graph.nodes);
  exits_.reserve(graph.arcs());
  path_.reserve(graph.nodes);
}

int ProperCycleFinder::enter_tree(int node, int dart, const Int* room) {
  path_.push_back({count_of(members_), count_of(exits_)});
  nodes_[node] = {State::open, dart, dart == none ? 0 : nodes_[graph_.from(dart)].depth + 1};
  members_.push_back(node);
  for (std::size_t next = members_.size() - 1; next < members_.size(); ++next) {
    const Node member = nodes_[members_[next]];
    for (const int out : incidence_.leaving(members_[next])) {
      if (room[out] == 0 || reverse(out) == member.entered_by) continue;
      Node& other = nodes_[graph_.to(out)];
      if (other.state == State::open) return out;
      if (room[reverse(out)] == 0) {
        exits_.push_back(out);
      } else {
        other = {State::open, out, member.depth + 1};
        members_.push_back(graph_.to(out));
      }
    }
  }
  return none;
}

int ProperCycleFinder::search_from(int start, const Int* room) {
  int closing = enter_tree(start, none, room);
  while (closing == none && !path_.empty()) {
    if (count_of(exits_) == path_.back().first_exit) {
      for (; count_of(members_) > path_.back().first; members_.pop_back()) {
        nodes_[members_.back()].state = State::done;
      }
      path_.pop_back();
      continue;
    }
    const int dart = exits_.back();
    exits_.pop_back();
    const State state = nodes_[graph_.to(dart)].state;
    if (state == State::open) closing = dart;
    if (state == State::unseen) closing = enter_tree(graph_.to(dart), dart, room);
  }
  return closing;
}

bool ProperCycleFinder::find(const std::vector<Int>& room, std::vector<int>& cycle) {
  for (Node& node : nodes_) node.state = State::unseen;
  members_.clear();
  exits_.clear();
  path_.clear();
  int closing = none;
  for (int start = 0; start < graph_.nodes && closing == none; ++start) {
    if (nodes_[start].state == State::unseen) closing = search_from(start, room.data());
  }
  if (closing == none) return false;
  // The two ends meet in the tree of the closing dart's head, where darts can be walked backwards.
  cycle.push_back(closing);
  for (int tail = graph_.from(closing), head = graph_.to(closing); tail != head;) {
    const bool at_tail = nodes_[tail].depth >= nodes_[head].depth;
    int& node = at_tail ? tail : head;
    const int dart = nodes_[node].entered_by;
    cycle.push_back(at_tail ? dart : reverse(dart));
    node = graph_.from(dart);
  }
  return true;
}

}  // namespace flowfront
