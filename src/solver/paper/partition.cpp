#include "solver/paper/partition.hpp"

#include <utility>

#include "solver/paths/proper_cycle.hpp"

namespace flowfront {

Partition::Partition(const Circulation& graph, std::vector<Subtree> subtrees)
    : graph_(graph),
      subtrees_(std::move(subtrees)),
      steps_per_flow_(10 + 2 * Int{graph.arcs()}),
      saved_at_(graph.arcs()) {
  std::reverse(subtrees_.begin(), subtrees_.end());
}

void Partition::load(const Subtree& subtree) {
  room_ = subtree.room(graph_);
  flow_ = to_dense(subtree.flow, graph_.arcs());
  cost_ = graph_.cost_of(flow_);
}

bool Partition::enter_subtree() {
  if (subtrees_.empty()) return false;
  load(subtrees_.back());
  subtrees_.pop_back();
  return true;
}

std::vector<Subtree> Partition::take_rest() {
  std::vector<Subtree> left;
  if (std::exchange(is_open_, false)) left.push_back(present_subtree());
  while (enter_second_half()) left.push_back(present_subtree());
  std::move(subtrees_.rbegin(), subtrees_.rend(), std::back_inserter(left));
  subtrees_.clear();
  return left;
}

std::optional<Subtree> Partition::halve(Subtree& subtree) {
  load(subtree);
  std::vector<int> cycle;
  if (!ProperCycleFinder(graph_).find(room_, cycle)) return std::nullopt;
  const int branch = cycle.front();
  const Int own_room = room_[branch];
  Int room = own_room;
  for (const int dart : cycle) room = std::min(room, room_[dart]);
  const Int units = (room + 1) / 2;

  room_[branch] = units - 1;
  subtree = present_subtree();

  room_[branch] = own_room;
  for (const int dart : cycle) {
    room_[dart] -= units;
    room_[reverse(dart)] += units;
    flow_[arc_of(dart)] += along(dart, units);
  }
  room_[reverse(branch)] = 0;
  return present_subtree();
}

}  // namespace flowfront
