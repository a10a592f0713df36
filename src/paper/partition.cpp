#include "paper/partition.hpp"

namespace flowfront {

std::vector<std::vector<Subtree>> deal(std::vector<Subtree> subtrees, int parts) {
  std::vector<std::vector<Subtree>> hands;
  for (; parts > 1 && hands.size() < 2 && !subtrees.empty(); subtrees.pop_back()) {
    hands.emplace_back().push_back(std::move(subtrees.back()));
  }
  if (!subtrees.empty()) hands.push_back(std::move(subtrees));
  return hands;
}

void Partition::load(const Subtree& subtree) {
  room_ = graph_.room;
  flow_.assign(graph_.arcs(), 0);
  for (const ArcAmount& entry : subtree.flow) {
    flow_[entry.arc] = entry.amount;
    room_[forward_dart(entry.arc)] -= entry.amount;
    room_[backward_dart(entry.arc)] += entry.amount;
  }
  for (const ArcAmount& entry : subtree.lost_room) room_[entry.arc] -= entry.amount;
  cost_ = graph_.cost_of(flow_);
}

Subtree Partition::present_subtree() const {
  Subtree subtree{to_sparse(flow_)};
  for (int dart = 0; dart < graph_.darts(); ++dart) {
    const Int lost = graph_.room[dart] - along(dart, flow_[arc_of(dart)]) - room_[dart];
    if (lost != 0) subtree.lost_room.push_back({dart, lost});
  }
  return subtree;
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
