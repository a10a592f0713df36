#include "solver/presolve/detours.hpp"

#include <numeric>
#include <queue>

#include "model/dijkstra.hpp"
#include "solver/presolve/presolve.hpp"

namespace flowfront {
namespace {

Int slack_of(const Circulation& graph, int dart) { return graph.dart_cost(dart, graph.objectives - 1); }

/// Label setting over the free darts. Of paths of equal cost, one with the fewest darts counts as better,
/// so that replacing paths comes to an end.
class BestDetours {
 public:
  BestDetours(const Circulation& graph, const std::vector<char>& free, Int limit)
      : graph_(graph),
        incidence_(graph),
        free_(free),
        limit_(limit),
        anchor_(graph.nodes),
        settled_(graph.nodes, none) {
    for (int dart = 0; dart < graph.darts(); ++dart) {
      if (graph.room[dart] > 0 && !free[dart]) anchor_[graph.from(dart)] = anchor_[graph.to(dart)] = 1;
    }
  }

  [[nodiscard]] int anchors() const { return static_cast<int>(std::ranges::count(anchor_, 1)); }

  /// Marks the darts of the best paths between anchors. Returns false if `steps` ran out.
  bool mark(std::vector<char>& needed, Int& steps, const Stop& stop) {
    for (int node = 0; node < graph_.nodes && steps > 0; ++node) {
      if (!anchor_[node]) continue;
      search_from(node, needed, steps);
      if (labels_.size() > 1000) stop.check();
    }
    return steps > 0;
  }

 private:
  struct Label {
    int node = 0;
    int parent = none;
    int dart = none;
    int darts = 0;
    bool direct = true;  ///< it has passed no other anchor
    int next_settled = none;
  };
  using Entry = std::tuple<Int, int, int>;  ///< the sum of the costs, the number of darts, and the label

  [[nodiscard]] std::span<const Int> cost_of(int label) const {
    const auto size = static_cast<std::size_t>(graph_.objectives);
    return {costs_.data() + label * size, size - 1};
  }
  [[nodiscard]] Int slack_so_far(int label) const { return costs_[(label + 1) * graph_.objectives - 1]; }

  [[nodiscard]] bool is_dominated(int label, Int& steps) const {
    for (int other = settled_[labels_[label].node]; other != none; other = labels_[other].next_settled) {
      --steps;
      if (is_within(cost_of(other), cost_of(label))) return true;
    }
    return false;
  }

  void search_from(int anchor, std::vector<char>& needed, Int& steps) {
    labels_.assign(1, {anchor});
    costs_.assign(graph_.objectives, 0);
    queue_ = {};
    queue_.emplace(0, 0, 0);
    // Paths through other anchors only serve to dominate the direct ones.
    for (direct_waiting_ = 1; direct_waiting_ > 0 && steps > 0;) {
      const int label = std::get<2>(queue_.top());
      queue_.pop();
      const Label at = labels_[label];
      if (at.direct) --direct_waiting_;
      if (is_dominated(label, steps)) continue;
      labels_[label].next_settled = std::exchange(settled_[at.node], label);
      const bool arrives = label != 0 && anchor_[at.node];
      for (int step = label; arrives && at.direct && step != 0; step = labels_[step].parent) {
        needed[labels_[step].dart] = 1;
      }
      for (const int dart : incidence_.leaving(at.node)) {
        if (free_[dart]) extend(label, dart, at.direct && !arrives, steps);
      }
    }
    for (const Label& label : labels_) settled_[label.node] = none;
  }

  void extend(int parent, int dart, bool direct, Int& steps) {
    const int node = graph_.to(dart);
    if (slack_so_far(parent) + slack_of(graph_, dart) > limit_) return;
    steps -= 4;
    const int label = count_of(labels_);
    labels_.push_back({node, parent, dart, labels_[parent].darts + 1, direct});
    for (int k = 0; k < graph_.objectives; ++k) {
      costs_.push_back(costs_[parent * graph_.objectives + k] + graph_.dart_cost(dart, k));
    }
    if (is_dominated(label, steps)) {
      labels_.pop_back();
      costs_.resize(costs_.size() - graph_.objectives);
      return;
    }
    const std::span<const Int> cost = cost_of(label);
    queue_.emplace(std::accumulate(cost.begin(), cost.end(), Int{0}), labels_[label].darts, label);
    if (direct) ++direct_waiting_;
  }

  const Circulation& graph_;
  Incidence incidence_;
  const std::vector<char>& free_;
  Int limit_;
  std::vector<char> anchor_;
  std::vector<int> settled_;  ///< per node, the start of a list of labels
  std::vector<Label> labels_;
  std::vector<Int> costs_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  int direct_waiting_ = 0;
};

/// Tells by successive shortest paths whether a flow within the limit fills a dart.
class FillTest {
 public:
  FillTest(const Circulation& graph, Int limit)
      : graph_(graph), incidence_(graph), limit_(limit), search_(graph.nodes), via_(graph.nodes) {}

  bool can_fill(int dart, Int& steps) {
    Int amount = graph_.room[dart];
    if (units_within(limit_, slack_of(graph_, dart), amount) < amount) return false;
    Int left = limit_ - slack_of(graph_, dart) * amount;
    const int source = graph_.to(dart);
    const int target = graph_.from(dart);
    if (source == target) return true;
    room_ = graph_.room;
    room_[dart] = room_[reverse(dart)] = 0;
    potential_.assign(graph_.nodes, 0);
    for (Int length = 0; amount > 0;) {
      steps -= graph_.nodes;
      if (!find_path(source, target, left / amount - length)) return false;
      length += search_.distance(target);
      Int units = amount;
      for (int at = target; at != source; at = graph_.from(via_[at]))
        units = std::min(units, room_[via_[at]]);
      for (int at = target; at != source; at = graph_.from(via_[at])) {
        room_[via_[at]] -= units;
        room_[reverse(via_[at])] += units;
      }
      for (int at = 0; at < graph_.nodes; ++at)
        potential_[at] += std::min(search_.distance(at), search_.distance(target));
      amount -= units;
      left -= units * length;
    }
    return true;
  }

 private:
  bool find_path(int source, int target, Int longest) {
    search_.restart();
    if (longest >= 0) search_.offer(source, 0);
    for (int node = 0; (node = search_.take_nearest()) != none;) {
      if (node == target) return true;
      for (const int dart : incidence_.leaving(node)) {
        const int other = graph_.to(dart);
        const Int through =
            search_.distance(node) + slack_of(graph_, dart) + potential_[node] - potential_[other];
        if (room_[dart] > 0 && through <= longest && search_.offer(other, through)) via_[other] = dart;
      }
    }
    return false;
  }

  const Circulation& graph_;
  Incidence incidence_;
  Int limit_;
  std::vector<Int> room_;
  std::vector<Int> potential_;
  Dijkstra search_;
  std::vector<int> via_;
};

/// Takes the freedom from each dart that some flow within the limit would overfill, and tells if there was
/// one. A flow that overfills any has a part that does so by a single unit.
bool bind_overfilled(Circulation relaxed, Int limit, std::vector<char>& free, Int& steps) {
  for (int dart = 0; dart < relaxed.darts(); ++dart) {
    if (free[dart] && relaxed.room[dart] > 0) ++relaxed.room[dart];
  }
  bool any = false;
  SparseFlow route;
  for (const Block& block : presolve(relaxed, indices_below(relaxed.arcs()), Keep::flows)) {
    FillTest test(block.graph, limit);
    for (int chain = 0; chain < block.graph.darts() && steps > 0; ++chain) {
      const Int room = block.graph.room[chain];
      route.clear();
      if (room > 0) block.lift.expand(arc_of(chain), along<Int>(chain, 1), route);
      const auto dart_of = [](ArcAmount part) { return forward_dart(part.arc) + (part.amount < 0 ? 1 : 0); };
      std::erase_if(
          route, [&](ArcAmount part) { return !free[dart_of(part)] || relaxed.room[dart_of(part)] > room; });
      if (route.empty() || !test.can_fill(chain, steps)) continue;
      for (const ArcAmount part : route) free[dart_of(part)] = 0;
      any = true;
    }
  }
  return any;
}

}  // namespace

bool lowers_a_cost(const Circulation& graph, int dart, int objectives) {
  for (int k = 0; k < objectives; ++k) {
    if (graph.dart_cost(dart, k) < 0) return true;
  }
  return false;
}

Int close_dominated_detours(Circulation& block, Int limit, Int most_steps, const Stop& stop) {
  std::vector<char> free(block.darts());
  for (int dart = 0; dart < block.darts(); ++dart) {
    free[dart] = block.room[dart] > 0 && !lowers_a_cost(block, dart, block.objectives - 1) ? 1 : 0;
  }
  const Int allowed = std::min(most_steps, 4000 * Int{block.arcs()});
  Int steps = allowed;
  for (bool first = true; steps > 0; first = false) {
    BestDetours detours(block, free, limit);
    if (first && 5 * detours.anchors() > 4 * block.nodes) break;
    std::vector<char> needed(block.darts());
    if (!detours.mark(needed, steps, stop)) break;
    Circulation reduced = block;
    for (int dart = 0; dart < block.darts(); ++dart) {
      if (free[dart] && !needed[dart]) reduced.room[dart] = 0;
    }
    if (reduced.room == block.room) break;
    steps -= 20 * Int{block.arcs()};
    if (bind_overfilled(reduced, limit, free, steps) || steps <= 0) continue;
    block = std::move(reduced);
    break;
  }
  return allowed - steps;
}

}  // namespace flowfront
