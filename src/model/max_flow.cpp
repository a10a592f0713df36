#include "model/max_flow.hpp"

#include <algorithm>
#include <utility>

namespace flowfront {

void MaxFlow::add_arc(int tail, int head, Wide capacity) {
  if (tail == head) return;
  nodes_[tail].leaving.push_back(count_of(darts_));
  darts_.push_back({head, capacity});
  nodes_[head].leaving.push_back(count_of(darts_));
  darts_.push_back({tail, 0});
}

Wide MaxFlow::send(int source, int sink) {
  for (const int dart : nodes_[source].leaving) push(source, dart, darts_[dart].room);
  drain(sink, source);
  const Wide sent = std::exchange(nodes_[sink].excess, 0);
  // What could not reach the sink goes back, which leaves a flow.
  drain(source, sink);
  nodes_[source].excess = 0;
  measure_heights(source, sink, true);
  return sent;
}

void MaxFlow::drain(int target, int barrier) {
  // Heights go stale as darts fill. Measuring them anew then takes a fixed share of the time.
  const std::size_t looks_between_measures = 4 * (darts_.size() + nodes_.size());
  do {
    levels_.clear();
    highest_active_ = 0;
    for (const int node : measure_heights(target, barrier, false)) {
      enter_level(node);
      if (nodes_[node].excess <= 0) continue;
      highest_active_ = nodes_[node].height;
      levels_[highest_active_].active.push_back(node);
    }
    for (const std::size_t end = looks_ + looks_between_measures; highest_active_ > 0 && looks_ < end;) {
      if (highest_active_ >= count_of(levels_) || levels_[highest_active_].active.empty()) {
        --highest_active_;
        continue;
      }
      const int node = levels_[highest_active_].active.back();
      levels_[highest_active_].active.pop_back();
      discharge(node);
    }
  } while (highest_active_ > 0);
}

std::vector<int> MaxFlow::measure_heights(int root, int barrier, bool from_root) {
  stop_.check();
  for (Node& node : nodes_) node.height = cut_off();
  nodes_[root].height = 0;
  std::vector<int> queue{root};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Node& near = nodes_[queue[next]];
    looks_ += near.leaving.size();
    for (const int dart : near.leaving) {
      const int far = darts_[dart].head;
      if (darts_[from_root ? dart : dart ^ 1].room == 0 || reaches(far) || far == barrier) continue;
      nodes_[far].height = near.height + 1;
      queue.push_back(far);
    }
  }
  return queue;
}

void MaxFlow::discharge(int node) {
  Node& here = nodes_[node];
  while (here.excess > 0 && reaches(node)) {
    if (here.tried == here.leaving.size()) {
      relabel(node);
      continue;
    }
    ++looks_;
    const int dart = here.leaving[here.tried];
    const Node& there = nodes_[darts_[dart].head];
    if (darts_[dart].room == 0 || there.height != here.height - 1) {
      ++here.tried;
      continue;
    }
    if (there.excess == 0) levels_[there.height].active.push_back(darts_[dart].head);
    highest_active_ = std::max(highest_active_, there.height);
    push(node, dart, std::min(here.excess, darts_[dart].room));
  }
}

void MaxFlow::push(int tail, int dart, Wide amount) {
  darts_[dart].room -= amount;
  darts_[dart ^ 1].room += amount;
  nodes_[tail].excess -= amount;
  nodes_[darts_[dart].head].excess += amount;
}

void MaxFlow::relabel(int node) {
  Node& here = nodes_[node];
  const int old_height = std::exchange(here.height, cut_off());
  if (--levels_[old_height].size == 0) {
    // Every path to the target passes each lower level, so nothing above an empty one gets there.
    for (; count_of(levels_) > old_height; levels_.pop_back()) {
      for (const int member : levels_.back().members) nodes_[member].height = cut_off();
    }
    return;
  }
  looks_ += here.leaving.size();
  for (const int dart : here.leaving) {
    if (darts_[dart].room > 0) here.height = std::min(here.height, nodes_[darts_[dart].head].height + 1);
  }
  if (reaches(node)) enter_level(node);
}

void MaxFlow::enter_level(int node) {
  const int height = nodes_[node].height;
  if (height == count_of(levels_)) levels_.emplace_back();
  levels_[height].members.push_back(node);
  ++levels_[height].size;
  nodes_[node].tried = 0;
}

}  // namespace flowfront
