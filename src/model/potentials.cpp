#include "model/potentials.hpp"

#include <algorithm>

#include "model/quota.hpp"

namespace flowfront {

std::vector<int> Potentials::compute(const std::vector<Int>& room, int objective, const Stop& stop) {
  objective_ = objective;
  potential_.assign(graph_.nodes, 0);
  labelled_by_.assign(graph_.nodes, none);
  waiting_.assign(graph_.nodes, 1);
  round_ = indices_below(graph_.nodes);
  tree_.resize(graph_.nodes + 1);
  for (int node = 0; node <= graph_.nodes; ++node)
    tree_[node] = {node > 0 ? node - 1 : graph_.nodes, node < graph_.nodes ? node + 1 : 0,
                   node < graph_.nodes ? 1 : 0};
  for (Int scans = 0; !round_.empty(); round_.swap(next_round_)) {
    next_round_.clear();
    for (const int node : round_) {
      waiting_[node] = 0;
      if (tree_[node].depth == 0) continue;
      if (++scans % steps_between_stops == 0) stop.check();
      for (const int dart : incidence_.leaving(node)) {
        if (room[dart] == 0) continue;
        const int other = graph_.to(dart);
        const Wide through = potential_[node] + graph_.dart_cost(dart, objective);
        if (through >= potential_[other]) continue;
        potential_[other] = through;
        labelled_by_[other] = dart;
        if (!move_under(node, other)) return cycle_of_labels();
        if (!waiting_[other]) next_round_.push_back(other);
        waiting_[other] = 1;
      }
    }
  }
  return {};
}

bool Potentials::move_under(int parent, int node) {
  if (parent == node) return false;
  if (const Link old = tree_[node]; old.depth > 0) {
    int past = old.after;
    for (; tree_[past].depth > old.depth; past = tree_[past].after) {
      if (past == parent) return false;
      tree_[past].depth = 0;
    }
    tree_[old.before].after = past;
    tree_[past].before = old.before;
  }
  tree_[node] = {parent, tree_[parent].after, tree_[parent].depth + 1};
  tree_[tree_[parent].after].before = node;
  tree_[parent].after = node;
  return true;
}

// Any cycle among the darts that set the labels is negative.
std::vector<int> Potentials::cycle_of_labels() const {
  std::vector<int> seen_from(graph_.nodes, none);
  for (int start = 0; start < graph_.nodes; ++start) {
    int node = start;
    for (; seen_from[node] == none && labelled_by_[node] != none; node = graph_.from(labelled_by_[node])) {
      seen_from[node] = start;
    }
    if (seen_from[node] != start) continue;
    std::vector<int> cycle{labelled_by_[node]};
    while (graph_.from(cycle.back()) != node) cycle.push_back(labelled_by_[graph_.from(cycle.back())]);
    std::ranges::reverse(cycle);
    return cycle;
  }
  return {};
}

}  // namespace flowfront
