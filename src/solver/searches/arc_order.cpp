#include "solver/searches/arc_order.hpp"

#include <algorithm>
#include <cmath>

namespace flowfront {
namespace {

/// Always takes the arc at an open node that leaves the fewest states.
class GreedyOrder {
 public:
  GreedyOrder(const Circulation& graph, const Incidence& incidence)
      : graph_(graph), incidence_(incidence), nodes_(graph.nodes), taken_(graph.arcs()) {
    for (int dart = 0; dart < graph.darts(); ++dart) {
      Node& node = nodes_[graph.from(dart)];
      ++node.darts_left;
      if (graph.from(dart) == graph.to(dart)) continue;
      node.outflow.first -= graph.room[dart];
      node.outflow.last += graph.room[reverse(dart)];
    }
  }

  std::optional<ArcOrder> from(int first_arc, int max_slots, const Stop& stop) {
    for (int unseen = first_arc; count_of(order_.stages) < graph_.arcs();) {
      int arc = best_open_arc();
      for (; arc == none; unseen = (unseen + 1) % graph_.arcs()) arc = taken_[unseen] ? none : unseen;
      take(arc);
      if (count_of(open_) > max_slots) return std::nullopt;
      if (order_.stages.size() % 256 == 0) stop.check();
    }
    order_.slots = std::max(1, count_of(open_));
    return std::move(order_);
  }

 private:
  struct Node {
    Run outflow;
    Int spread = 0;  ///< of the outflow over the arcs taken
    int darts_left = 0;
    int slot = none;
  };

  /// The node's number of states, once another `span` of its arcs' range is taken.
  [[nodiscard]] double states_of(int node, Int span = 0) const {
    const Node& at = nodes_[node];
    return static_cast<double>(std::min(at.spread + span + 1, at.outflow.size() - span));
  }
  /// By what factor they grow. Nodes that are about to close are a little preferred.
  [[nodiscard]] double growth_of(int node, Int span) const {
    return states_of(node, span) / states_of(node) * (1 + 0.01 * nodes_[node].darts_left);
  }

  [[nodiscard]] int best_open_arc() const {
    int best = none;
    double least = 0;
    for (const int node : open_) {
      if (node == none) continue;
      for (const int dart : incidence_.leaving(node)) {
        if (taken_[arc_of(dart)]) continue;
        const int other = graph_.to(dart);
        if (other == node) return arc_of(dart);
        const Int span = graph_.room[dart] + graph_.room[reverse(dart)];
        const double growth = growth_of(node, span) * growth_of(other, span);
        if (best != none && growth >= least) continue;
        best = arc_of(dart);
        least = growth;
      }
    }
    return best;
  }

  ArcOrder::End take_end(int dart) {
    Node& node = nodes_[graph_.from(dart)];
    if (node.slot == none) {
      node.slot = static_cast<int>(std::ranges::find(open_, none) - open_.begin());
      if (node.slot == count_of(open_)) open_.push_back(none);
      open_[node.slot] = graph_.from(dart);
    }
    --node.darts_left;
    if (graph_.from(dart) != graph_.to(dart)) {
      node.outflow.first += graph_.room[dart];
      node.outflow.last -= graph_.room[reverse(dart)];
      node.spread += graph_.room[dart] + graph_.room[reverse(dart)];
    }
    return {node.slot, node.outflow};
  }

  void take(int arc) {
    taken_[arc] = 1;
    order_.stages.push_back({arc, take_end(forward_dart(arc)), take_end(backward_dart(arc))});
    double states = 0;
    for (int& node : open_) {
      if (node != none && nodes_[node].darts_left == 0) node = none;
      if (node != none) states += std::log(states_of(node));
    }
    order_.effort += std::exp(std::min(states, 600.0));
  }

  const Circulation& graph_;
  const Incidence& incidence_;
  std::vector<Node> nodes_;
  std::vector<char> taken_;
  std::vector<int> open_;  ///< per slot
  ArcOrder order_;
};

}  // namespace

std::optional<ArcOrder> narrow_order(const Circulation& graph, int starts, int max_slots, const Stop& stop) {
  const Incidence incidence(graph);
  starts = std::clamp(graph.arcs(), 1, starts);
  std::optional<ArcOrder> best;
  for (int start = 0; start < starts; ++start) {
    const int arc = static_cast<int>(Int{graph.arcs()} * start / starts);
    std::optional<ArcOrder> order = GreedyOrder(graph, incidence).from(arc, max_slots, stop);
    if (order && (!best || order->effort < best->effort)) best = std::move(order);
  }
  return best;
}

Run allowed_amounts(const Circulation& graph, const ArcOrder::Stage& stage, std::span<const Int> outflow,
                    Int most) {
  const Run own{-std::min(graph.room[backward_dart(stage.arc)], most),
                std::min(graph.room[forward_dart(stage.arc)], most)};
  if (stage.tail.slot == stage.head.slot) return own;
  const Int tail = outflow[stage.tail.slot];
  const Int head = outflow[stage.head.slot];
  return {std::max({own.first, stage.tail.outflow.first - tail, head - stage.head.outflow.last}),
          std::min({own.last, stage.tail.outflow.last - tail, head - stage.head.outflow.first})};
}

bool sums_fit(const Circulation& graph) {
  for (int k = 0; k < graph.objectives; ++k) {
    Wide total = 0;
    for (int dart = 0; dart < graph.darts(); ++dart) {
      total += Wide{magnitude(graph.cost(arc_of(dart), k))} * graph.room[dart];
    }
    if (total >= far_cost) return false;
  }
  return true;
}

}  // namespace flowfront
