#include "solver/paper/partition.hpp"

namespace flowfront {

std::vector<std::vector<Subtree>> group_into_parts(std::vector<Subtree> subtrees, int parts) {
  std::vector<std::vector<Subtree>> groups;
  for (; parts > 1 && groups.size() < 2 && !subtrees.empty(); subtrees.pop_back()) {
    groups.emplace_back().push_back(std::move(subtrees.back()));
  }
  if (!subtrees.empty()) groups.push_back(std::move(subtrees));
  return groups;
}

// Reading the clock costs about as much as a flow of a small block.
Partition::Partition(const Circulation& graph, std::vector<Subtree> subtrees, const Slice& slice,
                     Effort& effort)
    : graph_(graph),
      subtrees_(std::move(subtrees)),
      slice_(slice),
      effort_(effort),
      clock_stride_(!slice.single_step() && graph.arcs() < 200 ? 16 : 1),
      until_clock_(clock_stride_ + 1),
      saved_at_(graph.arcs()) {
  std::reverse(subtrees_.begin(), subtrees_.end());
}

void Partition::load(const Subtree& subtree) {
  room_ = subtree.room(graph_);
  flow_.assign(graph_.arcs(), 0);
  for (const ArcAmount& entry : subtree.flow) flow_[entry.arc] = entry.amount;
  cost_ = graph_.cost_of(flow_);
}

bool Partition::enter_subtree() {
  if (subtrees_.empty()) return false;
  load(subtrees_.back());
  subtrees_.pop_back();
  return true;
}

std::vector<Subtree> Partition::rest(bool with_present) {
  std::vector<Subtree> left;
  if (with_present) left.push_back(present_subtree());
  while (enter_second_half()) left.push_back(present_subtree());
  std::move(subtrees_.rbegin(), subtrees_.rend(), std::back_inserter(left));
  return left;
}

void Partition::halve_at(const std::vector<int>& cycle, std::vector<Subtree>& subtrees) {
  const int branch = cycle.front();
  const Int own_room = room_[branch];
  Int room = own_room;
  for (const int dart : cycle) room = std::min(room, room_[dart]);
  const Int units = (room + 1) / 2;

  room_[branch] = units - 1;
  subtrees.back() = present_subtree();

  room_[branch] = own_room;
  for (const int dart : cycle) {
    room_[dart] -= units;
    room_[reverse(dart)] += units;
    flow_[arc_of(dart)] += along(dart, units);
  }
  room_[reverse(branch)] = 0;
  subtrees.push_back(present_subtree());
}

}  // namespace flowfront
