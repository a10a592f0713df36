#include "search/partition.hpp"

namespace flowfront {

std::vector<std::vector<Subtree>> deal(std::vector<Subtree> subtrees, int parts) {
  std::vector<std::vector<Subtree>> hands(std::min(parts, count_of(subtrees)));
  for (std::size_t i = 0; i < subtrees.size(); ++i) hands[i % hands.size()].push_back(std::move(subtrees[i]));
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

}  // namespace flowfront
