#include "solver/routes/plain_pass.hpp"

#include "model/dijkstra.hpp"
#include "solver/routes/route.hpp"

namespace flowfront {
namespace {

using Costs = std::array<Int, 2>;

struct Road {
  int far_end;
  int arc;
  Costs costs;
};

/// The arcs with room, by their tails or by their heads.
NodeLists<Road> roads_of(const Problem& problem, Route::Direction direction) {
  const Circulation& graph = problem.graph();
  return NodeLists<Road>(graph.nodes, [&](auto add) {
    for (int arc = 0, arcs = problem.real_arcs(); arc < arcs; ++arc) {
      const int dart = forward_dart(arc) + direction;
      if (graph.room[forward_dart(arc)] > 0)
        add(graph.from(dart), {graph.to(dart), arc, {graph.cost(arc, 0), graph.cost(arc, 1)}});
    }
  });
}

class PlainPass {
 public:
  PlainPass(const Problem& problem, const Stop& stop)
      : problem_(problem), stop_(stop), ends_(ends_of_route(problem)), nodes_(problem.graph().nodes) {}

  /// The best route in either objective bounds the other, and so how far the distances are needed.
  bool measure() {
    const NodeLists<Road> into = roads_of(problem_, Route::backwards);
    const Node& source = nodes_[ends_[Route::forwards]];
    std::array<RadixHeap, 2> queues;
    const auto settle_up_to = [&](int k, const Int& radius) {
      while (!queues[k].empty() && queues[k].top().first <= radius) {
        const auto [reached, node] = queues[k].pop();
        if (reached > nodes_[node].to_target[k] || (k == 1 && nodes_[node].to_target[0] > worst_[0]))
          continue;
        for (const Road& road : into.at(node)) {
          Node& tail = nodes_[road.far_end];
          if (reached + road.costs[k] >= tail.to_target[k]) continue;
          queues[k].push(tail.to_target[k] = reached + road.costs[k], road.far_end);
          tail.other_cost[k] = nodes_[node].other_cost[k] + road.costs[1 - k];
        }
      }
      stop_.check();
    };
    for (const int k : {0, 1}) {
      queues[k].push(nodes_[ends_[Route::backwards]].to_target[k] = 0, ends_[Route::backwards]);
      settle_up_to(k, source.to_target[k]);
    }
    if (source.to_target[0] == far_cost) return false;
    worst_ = {source.other_cost[1], source.other_cost[0]};
    for (const int k : {0, 1}) settle_up_to(k, worst_[k]);
    return true;
  }

  /// Returns whether it has ended.
  bool search(double allowed_labels) {
    const NodeLists<Road> out_of = roads_of(problem_, Route::forwards);
    const int source = ends_[Route::forwards];
    const Int ideal = nodes_[source].to_target[0];
    RadixHeap queue;
    labels_.reserve(static_cast<std::size_t>(allowed_labels));
    labels_.push_back({source, none, none, 0});
    for (queue.push(ideal, 0); !queue.empty();) {
      const auto [best_first, index] = queue.pop();
      const Label label = labels_[index];
      Node& node = nodes_[label.node];
      if (!is_open(node, label.second)) continue;
      node.least_second = label.second;
      if (label.node == ends_[Route::backwards]) {
        if (!arrived_.empty() && arrived_.back().first == best_first) arrived_.pop_back();
        arrived_.emplace_back(best_first, index);
        worst_[1] = label.second - 1;
        continue;
      }
      worst_[1] = std::min(worst_[1], label.second + node.other_cost[0]);
      for (const Road& road : out_of.at(label.node)) {
        const Node& head = nodes_[road.far_end];
        const Int first = best_first - node.to_target[0] + road.costs[0] + head.to_target[0];
        if (first > worst_[0] || !is_open(head, label.second + road.costs[1])) continue;
        queue.push(first, count_of(labels_));
        labels_.push_back({road.far_end, road.arc, index, label.second + road.costs[1]});
      }
      // The labels are about evenly spread over the first cost.
      const double progress =
          static_cast<double>(best_first - ideal) / static_cast<double>(worst_[0] - ideal + 1);
      if (count_of(labels_) > allowed_labels * std::max(progress, least_progress)) return false;
      if (index % labels_between_looks == 0) stop_.check();
    }
    return true;
  }

  [[nodiscard]] FoundPoints front(bool with_flows) const {
    FoundPoints front;
    for (const auto& [first, last] : arrived_) {
      SparseFlow flow;
      for (int index = last; with_flows && index != 0; index = labels_[index].parent)
        flow.push_back({labels_[index].arc, 1});
      front.add(Costs{first, labels_[last].second}, tidy(std::move(flow)), with_flows);
    }
    return front;
  }

 private:
  static constexpr int labels_between_looks = 1024;
  static constexpr double least_progress = 0.05;

  struct Node {
    Costs to_target{far_cost, far_cost};
    Costs other_cost{};           ///< on the best path to the target in each objective
    Int least_second = far_cost;  ///< of the labels that were taken here
  };
  struct Label {
    int node;
    int arc;
    int parent;
    Int second;
  };

  [[nodiscard]] bool is_open(const Node& node, Int second) const {
    return second < node.least_second && second + node.to_target[1] <= worst_[1];
  }

  const Problem& problem_;
  const Stop& stop_;
  std::array<int, 2> ends_;
  std::vector<Node> nodes_;
  Costs worst_{far_cost, far_cost};  ///< of the routes that are still sought
  std::vector<Label> labels_;
  std::vector<std::pair<Int, int>> arrived_;  ///< the first cost and the last label
};

}  // namespace

std::optional<FoundPoints> front_by_plain_pass(const Problem& problem, double allowed_labels, bool with_flows,
                                               const Stop& stop) {
  if (std::ranges::any_of(problem.graph().costs, [](Int cost) { return cost < 0; })) return std::nullopt;
  PlainPass pass(problem, stop);
  return pass.measure() && pass.search(allowed_labels) ? std::optional(pass.front(with_flows)) : std::nullopt;
}

}  // namespace flowfront
