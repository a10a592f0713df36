#include "solver/paper/distinct_cost.hpp"

#include <stdexcept>

#include "model/potentials.hpp"
#include "solver/paths/floyd_warshall.hpp"

namespace flowfront {
namespace {

/// Algorithm 3: the cheapest cycle of positive cost leads to the second best of the distinct costs.
class SecondDistinctCost {
 public:
  SecondDistinctCost(const Circulation& graph, Quota& quota, const MemoryShare* memory)
      : graph_(graph),
        quota_(quota),
        potentials_(graph),
        path_bound_(static_cast<Int>(graph.path_bound(0))),
        table_(memory) {}

  bool find(const std::vector<Int>& room, std::vector<int>& cycle) {
    // ComputeNodePotential and ComputeReducedCost
    if (!potentials_.compute(room, 0, quota_.stop).empty()) {
      throw std::logic_error("the flow of a partition is not its cheapest");
    }
    fill_table(room);  // DetermineDistanceTableAndPaths
    // The cycle must be branched on at a dart of positive reduced cost: only then is the flow around it
    // the cheapest of its half. Such a dart's reverse has no room, so the cycle is proper.
    int best = none;
    Int least = unlimited;
    for (int dart = 0; dart < graph_.darts(); ++dart) {
      if (room[dart] == 0 || potentials_.reduced(dart) == 0) continue;
      const Int back = table_.distance(graph_.to(dart), graph_.from(dart));
      if (back == DistanceTable::unreachable || potentials_.reduced(dart) + back >= least) continue;
      least = potentials_.reduced(dart) + back;
      best = dart;
    }
    if (best == none) return false;
    cycle.push_back(best);
    append_shortest_path(room, graph_.to(best), graph_.from(best), cycle);
    return true;
  }

 private:
  void fill_table(const std::vector<Int>& room) {
    table_.reset(graph_.nodes, 2 * path_bound_);  // a path's cost, and a difference of potentials
    for (int dart = 0; dart < graph_.darts(); ++dart) {
      if (room[dart] > 0) table_.add_arc(graph_.from(dart), graph_.to(dart), potentials_.reduced(dart));
    }
    table_.close(quota_.stop);
    quota_.spend(steps_of_table(graph_.nodes));
  }

  /// Breadth first over the darts that the table shows to be tight, so zero cycles cannot trap it.
  void append_shortest_path(const std::vector<Int>& room, int from, int to, std::vector<int>& darts) {
    reached_by_.assign(graph_.nodes, none);
    queue_.assign(1, from);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Int so_far = table_.distance(from, queue_[next]);
      for (const int dart : potentials_.incidence().leaving(queue_[next])) {
        const int node = graph_.to(dart);
        if (room[dart] == 0 || node == from || reached_by_[node] != none) continue;
        if (so_far + potentials_.reduced(dart) != table_.distance(from, node)) continue;
        reached_by_[node] = dart;
        queue_.push_back(node);
      }
    }
    for (int node = to; node != from; node = graph_.from(darts.back())) darts.push_back(reached_by_[node]);
  }

  const Circulation& graph_;
  Quota& quota_;
  Potentials potentials_;
  Int path_bound_;
  DistanceTable table_;
  std::vector<int> reached_by_;
  std::vector<int> queue_;
};

}  // namespace

void find_distinct_costs(Partition& partition, ValueLog& log, Quota& quota, const MemoryShare* memory) {
  SecondDistinctCost second_best(partition.graph(), quota, memory);
  while (partition.next_subproblem(quota)) {
    log.add_flow(partition.cost()[0], partition.flow());
    while (second_best.find(partition.room(), partition.new_cycle())) partition.branch_on_cycle(quota.stop);
    partition.close_subproblem(quota);
  }
}

}  // namespace flowfront
