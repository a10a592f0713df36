#include "solver/paths/potentials.hpp"

#include <algorithm>
#include <numeric>

namespace flowfront {

std::vector<int> Potentials::compute(const std::vector<Int>& room, int objective, const Stop& stop) {
  objective_ = objective;
  potential_.assign(graph_.nodes, 0);
  labelled_by_.assign(graph_.nodes, none);
  waiting_.assign(graph_.nodes, 1);
  round_.resize(graph_.nodes);
  std::iota(round_.begin(), round_.end(), 0);
  for (Int labels = 0; !round_.empty(); round_.swap(next_round_)) {
    next_round_.clear();
    for (const int node : round_) {
      waiting_[node] = 0;
      for (const int dart : incidence_.leaving(node)) {
        const int other = graph_.to(dart);
        const Wide through = potential_[node] + graph_.dart_cost(dart, objective);
        if (room[dart] == 0 || through >= potential_[other]) continue;
        potential_[other] = through;
        labelled_by_[other] = dart;
        ++labels;
        if (!waiting_[other]) next_round_.push_back(other);
        waiting_[other] = 1;
      }
    }
    if (labels < 4 * Int{graph_.nodes}) continue;
    labels = 0;
    stop.check();
    if (std::vector<int> cycle = cycle_of_labels(); !cycle.empty()) return cycle;
  }
  return {};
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
    std::reverse(cycle.begin(), cycle.end());
    return cycle;
  }
  return {};
}

}  // namespace flowfront
