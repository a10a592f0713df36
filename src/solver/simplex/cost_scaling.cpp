#include "solver/simplex/cost_scaling.hpp"

#include <cmath>
#include <deque>
#include <numeric>

#include "model/dijkstra.hpp"

namespace flowfront {
namespace {

/// Each phase divides the error by this.
constexpr Int shrinking_of_epsilon = 16;
/// The last phase errs by this share of a typical cost. The simplex does the rest sooner than another phase.
constexpr double last_error = 1. / 256;
constexpr int links_in_path = 8;
/// The potentials are updated all at once after so many scans of the network.
constexpr Int scans_between_updates = 4;

/// A potential falls by a few times the dearest cost for each node, and must fit.
double scale_for(std::span<const Int> cost, int nodes) {
  std::vector<Int> sizes;
  for (const Int each : cost) {
    if (each != 0) sizes.push_back(magnitude(each));
  }
  if (sizes.empty()) return 1;
  const auto median = sizes.begin() + std::ssize(sizes) / 2;
  std::ranges::nth_element(sizes, median);
  return std::min(1 / last_error / static_cast<double>(*median),
                  0x1p56 / nodes / static_cast<double>(std::ranges::max(sizes)));
}

/// A flow is *nearly optimal* if no dart with room has a reduced cost below `-epsilon_`.
class CostScaling {
 public:
  CostScaling(const Problem& problem, const std::vector<Int>& cost, const Stop& stop)
      : problem_(problem),
        graph_(problem.graph()),
        stop_(stop),
        first_(graph_.nodes + 1),
        excess_(graph_.nodes),
        potential_(graph_.nodes) {
    const int darts = forward_dart(problem.real_arcs());
    for (int dart = 0; dart < darts; ++dart) ++first_[graph_.from(dart) + 1];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    current_ = first_;
    links_.resize(darts);
    darts_.resize(darts);
    const double scale = scale_for(std::span(cost).first(problem.real_arcs()), graph_.nodes);
    for (int arc = 0; arc < problem.real_arcs(); ++arc) {
      const int dart = forward_dart(arc);
      const int forth = current_[graph_.from(dart)]++;
      const int back = current_[graph_.to(dart)]++;
      const Int scaled = std::llround(scale * static_cast<double>(cost[arc]));
      links_[forth] = {graph_.to(dart), back, graph_.room[dart], scaled};
      links_[back] = {graph_.from(dart), forth, 0, -scaled};
      darts_[forth] = dart;
      darts_[back] = reverse(dart);
      while (4 * shrinking_of_epsilon * epsilon_ < magnitude(scaled)) epsilon_ *= shrinking_of_epsilon;
    }
    for (int dart = darts; dart < graph_.darts(); dart += 2) {
      excess_[graph_.from(dart)] += graph_.room[reverse(dart)];
      excess_[graph_.to(dart)] -= graph_.room[reverse(dart)];
    }
  }

  /// Returns false if no flow is feasible.
  bool run() {
    for (; refine(); epsilon_ /= shrinking_of_epsilon) {
      if (epsilon_ == 1) return true;
    }
    return false;
  }

  Basis basis() {
    Basis basis(graph_, forest());
    for (int link = 0; link < count_of(links_); ++link) {
      const int dart = darts_[link];
      if (dart != forward_dart(arc_of(dart)) && links_[link].room > 0)
        basis.send(reverse(dart), links_[link].room);
    }
    for (int arc = problem_.real_arcs(); arc < graph_.arcs(); ++arc)
      basis.send(backward_dart(arc), graph_.room[backward_dart(arc)]);
    // The sweep needs every arc outside the forest at a bound.
    for (int dart = 0; dart < count_of(links_); dart += 2) {
      if (basis.room()[dart] == 0 || basis.room()[reverse(dart)] == 0 || basis.in_tree(dart)) continue;
      stop_.check();
      const Pivot pivot = basis.ratio_test(dart);
      basis.push(pivot, pivot.amount);
      if (pivot.cut != none) basis.exchange(pivot);
    }
    return basis;
  }

 private:
  struct Link {
    int to = 0;
    int back = 0;
    Int room = 0;
    Int cost = 0;
  };

  [[nodiscard]] Int reduced(int from, const Link& link) const {
    return link.cost + potential_[from] - potential_[link.to];
  }

  void push(int from, Link& link, Int amount) {
    link.room -= amount;
    links_[link.back].room += amount;
    excess_[from] -= amount;
    excess_[link.to] += amount;
  }

  bool refine() {
    for (int node = 0; node < graph_.nodes; ++node) {
      for (int link = first_[node]; link < first_[node + 1]; ++link) {
        if (links_[link].room > 0 && reduced(node, links_[link]) < -epsilon_)
          push(node, links_[link], links_[link].room);
      }
    }
    for (int node = 0; node < graph_.nodes; ++node) {
      if (excess_[node] > 0) active_.push_back(node);
    }
    for (scans_left_ = 0; !active_.empty();) {
      if (scans_left_ <= 0 && !update_potentials()) return false;
      const int node = active_.front();
      if (excess_[node] > 0) augment_from(node);
      if (excess_[node] <= 0) active_.pop_front();
    }
    return true;
  }

  /// Finds a short path of darts with negative reduced cost, and pushes along it.
  void augment_from(int start) {
    path_.clear();
    const auto tail_of = [&](int link) { return links_[links_[link].back].to; };
    for (int tip = start; excess_[tip] >= 0 && count_of(path_) < links_in_path && scans_left_ > 0;) {
      if (const int link = admissible_link(tip); link != none) {
        path_.push_back(link);
        tip = links_[link].to;
      } else if (!path_.empty()) {
        tip = tail_of(path_.back());
        path_.pop_back();
      }
    }
    int from = start;
    for (const int link : path_) {
      const int to = links_[link].to;
      const Int amount = std::min(links_[link].room, excess_[from]);
      const bool wakes = excess_[to] <= 0 && excess_[to] + amount > 0;
      push(from, links_[link], amount);
      if (wakes) active_.push_back(to);
      from = to;
    }
  }

  /// If the node has none, its potential is lowered until it has one, or the link into it is not admissible.
  int admissible_link(int node) {
    const int end = first_[node + 1];
    const Int own = potential_[node];
    Int least = path_.empty() ? Problem::max_path : reduced(node, links_[links_[path_.back()].back]);
    for (int link = current_[node]; link < end; ++link) {
      if (links_[link].room == 0) continue;
      const Int cost = links_[link].cost + own - potential_[links_[link].to];
      if (cost < 0) return current_[node] = link;
      least = std::min(least, cost);
    }
    for (int link = first_[node]; link < current_[node]; ++link) {
      if (links_[link].room > 0) least = std::min(least, reduced(node, links_[link]));
    }
    scans_left_ -= least == Problem::max_path ? scans_left_ : 8 + end - first_[node];
    if (least != Problem::max_path) potential_[node] -= least + epsilon_;
    current_[node] = first_[node];
    return none;
  }

  /// Lowers the potentials so that admissible darts lead from each excess to a deficit. False if one has no
  /// way.
  bool update_potentials() {
    stop_.check();
    distance_.assign(graph_.nodes, unlimited);
    queue_.clear();
    int excesses_left = 0;
    for (int node = 0; node < graph_.nodes; ++node) {
      if (excess_[node] < 0) queue_.push(distance_[node] = 0, node);
      excesses_left += excess_[node] > 0 ? 1 : 0;
    }
    Int farthest = 0;
    while (excesses_left > 0 && !queue_.empty()) {
      const auto [reached, node] = queue_.pop();
      if (reached > distance_[node]) continue;
      farthest = reached;
      excesses_left -= excess_[node] > 0 ? 1 : 0;
      for (int out = first_[node]; out < first_[node + 1]; ++out) {
        const Link& link = links_[out];
        if (distance_[link.to] <= reached) continue;
        const Int cost = -reduced(node, link);
        if (cost < -epsilon_ || links_[link.back].room == 0) continue;
        const Int through = reached + (cost < 0 ? 0 : cost / epsilon_ + 1);
        if (through < distance_[link.to]) queue_.push(distance_[link.to] = through, link.to);
      }
    }
    for (int node = 0; node < graph_.nodes; ++node)
      potential_[node] -= epsilon_ * std::min(distance_[node], farthest);
    std::ranges::copy(first_, current_.begin());
    scans_left_ = scans_between_updates * (count_of(links_) + 8 * Int{graph_.nodes});
    return excesses_left == 0;
  }

  /// Trees of shortest ways to their roots. Nodes that an arc between its bounds joins are taken together.
  std::vector<int> forest() {
    std::vector<int> up(graph_.nodes, none);
    distance_.assign(graph_.nodes, unlimited);
    std::vector<int> together;
    const auto settle = [&](int node, Int reached) {
      distance_[node] = -1;
      for (together.assign(1, node); !together.empty();) {
        node = together.back();
        together.pop_back();
        for (int out = first_[node]; out < first_[node + 1]; ++out) {
          const Link& link = links_[out];
          const Int through = link.room > 0 ? -1 : reached + std::max<Int>(-reduced(node, link), 0);
          if (through >= distance_[link.to] || links_[link.back].room == 0) continue;
          distance_[link.to] = through;
          up[link.to] = reverse(darts_[out]);
          link.room > 0 ? together.push_back(link.to) : queue_.push(through, link.to);
        }
      }
    };
    // Most nodes can reach a supply, against its flow.
    std::vector<int> roots;
    for (int arc = problem_.real_arcs(); arc < graph_.arcs(); ++arc)
      roots.push_back(graph_.from(forward_dart(arc)));
    std::ranges::copy(indices_below(graph_.nodes), std::back_inserter(roots));
    for (const int root : roots) {
      if (distance_[root] < 0) continue;
      queue_.clear();
      for (settle(root, 0); !queue_.empty();) {
        if (const auto [reached, node] = queue_.pop(); reached == distance_[node]) settle(node, reached);
      }
    }
    return up;
  }

  const Problem& problem_;
  const Circulation& graph_;
  const Stop& stop_;
  std::vector<int> first_;    ///< per node, in `links_`
  std::vector<int> current_;  ///< per node: no earlier link is admissible
  std::vector<Link> links_;
  std::vector<int> darts_;  ///< per link
  std::vector<Int> excess_;
  std::vector<Int> potential_;
  Int epsilon_ = 1;
  Int scans_left_ = 0;  ///< until the potentials are updated
  std::deque<int> active_;
  std::vector<int> path_;
  std::vector<Int> distance_;
  RadixHeap queue_;
};

}  // namespace

std::optional<Basis> basis_by_cost_scaling(const Problem& problem, const std::vector<Int>& cost,
                                           const Stop& stop) {
  CostScaling scaling(problem, cost, stop);
  return scaling.run() ? std::optional(scaling.basis()) : std::nullopt;
}

}  // namespace flowfront
