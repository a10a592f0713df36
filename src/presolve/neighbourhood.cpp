#include "presolve/neighbourhood.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "presolve/components.hpp"
#include "simplex/network_simplex.hpp"
#include "simplex/optimum.hpp"

namespace flowfront {
namespace {

template <class Cost>
std::vector<Wide> optimal_reduced_costs(Basis& basis, const std::vector<int>& arcs, const Point& weights,
                                        const Stop& stop) {
  NetworkSimplex<Cost> simplex;
  simplex.minimise_sum(basis, arcs, weights, stop);
  std::vector<Wide> reduced(arcs.size());
  for (int i = 0; i < count_of(arcs); ++i) reduced[i] = simplex.reduced(i);
  return reduced;
}

/// Finds the darts on a cycle no longer than the gap. Nodes joined by cycles of length zero count as one.
/// Each search settles the cycles through one such node, which then leaves the graph; the busiest go
/// first, and in a sparse network little is left after them. In a dense one the searches stay long, so
/// they end after a few passes' work, and the darts that are not settled by then stay.
class ShortCycles {
 public:
  ShortCycles(const Circulation& graph, const std::vector<Int>& length, Int gap) : gap_(gap) {
    const Incidence incidence(graph);
    std::vector<Int> free_room = graph.room;
    for (int dart = 0; dart < graph.darts(); ++dart) {
      if (length[arc_of(dart)] > 0) free_room[dart] = 0;
    }
    const std::vector<int> cluster = strong_components(graph, incidence, free_room);
    const std::vector<int> component = strong_components(graph, incidence, graph.room);
    links_.nodes = graph.nodes;
    for (int dart = 0; dart < graph.darts(); ++dart) {
      const int from = graph.from(dart);
      const int to = graph.to(dart);
      if (graph.room[dart] == 0 || cluster[from] == cluster[to] || component[from] != component[to]) continue;
      links_.add_arc(cluster[from], cluster[to], 1, 0, {&length[arc_of(dart)], 1});
      darts_.push_back(dart);
    }
  }

  void close_others(Circulation& graph, const Stop& stop) {
    const Incidence incidence(links_);
    std::vector<int> order;
    for (int node = 0; node < links_.nodes; ++node) {
      if (!incidence.leaving(node).empty()) order.push_back(node);
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return incidence.leaving(a).size() > incidence.leaving(b).size(); });
    removed_.assign(links_.nodes, 0);
    on_short_cycle_.assign(links_.arcs(), 0);
    for (auto& distance : distance_) distance.assign(links_.nodes, unlimited);
    for (const int node : order) {
      if (work_ > 6 * Int{links_.arcs()}) break;
      search(incidence, node, 0);
      search(incidence, node, 1);
      for (const int reached : reached_) distance_[0][reached] = distance_[1][reached] = unlimited;
      if (reached_.size() > 1000) stop.check();
      reached_.clear();
      removed_[node] = 1;
    }
    for (int link = 0; link < links_.arcs(); ++link) {
      const bool settled =
          removed_[links_.from(forward_dart(link))] || removed_[links_.to(forward_dart(link))];
      if (settled && !on_short_cycle_[link]) graph.room[darts_[link]] = 0;
    }
  }

 private:
  /// Dijkstra's search from `source`, and then against the links among the nodes that it reached.
  void search(const Incidence& incidence, int source, int direction) {
    std::vector<Int>& distance = distance_[direction];
    distance[source] = 0;
    queue_.emplace(0, source);
    while (!queue_.empty()) {
      const auto [so_far, node] = queue_.top();
      queue_.pop();
      if (so_far > distance[node]) continue;
      work_ += count_of(incidence.leaving(node));
      if (direction == 0) reached_.push_back(node);
      for (const int dart : incidence.leaving(node)) {
        const int other = links_.to(dart);
        if ((dart & 1) != direction || removed_[other]) continue;
        const Int through = so_far + links_.costs[arc_of(dart)];
        if ((direction == 0 ? 0 : distance_[0][other]) > gap_ - through) continue;
        if (direction == 1) on_short_cycle_[arc_of(dart)] = 1;
        if (through >= distance[other]) continue;
        distance[other] = through;
        queue_.emplace(through, other);
      }
    }
  }

  Int gap_;
  Int work_ = 0;
  Circulation links_;
  std::vector<int> darts_;  ///< per link
  std::vector<char> removed_;
  std::vector<char> on_short_cycle_;
  std::vector<Int> distance_[2];
  std::vector<int> reached_;
  std::priority_queue<std::pair<Int, int>, std::vector<std::pair<Int, int>>, std::greater<>> queue_;
};

}  // namespace

Neighbourhood::Neighbourhood(Basis& basis, Point weights, const Stop& stop)
    : basis_(basis), stop_(stop), weights_(std::move(weights)), arcs_(movable_arcs(basis)) {
  reduced_ = fits_narrow_simplex(basis.graph(), weights_)
                 ? optimal_reduced_costs<Int>(basis, arcs_, weights_, stop)
                 : optimal_reduced_costs<Wide>(basis, arcs_, weights_, stop);
  origin_ = basis.graph().cost_of(basis.flow());
}

std::optional<Kernel> Neighbourhood::up_to(const Point& corner) const {
  const Wide gap = dot(weights_, corner) - dot(weights_, origin_);
  if (gap < 0) return std::nullopt;
  // Lengths that pass 64 bits are rounded down, which can only keep more darts.
  int shift = 0;
  while ((gap >> shift) > (Int{1} << 61)) ++shift;
  std::vector<int> arcs;
  std::vector<Int> length;
  std::vector<Wide> slacks;
  for (int i = 0; i < count_of(arcs_); ++i) {
    const Wide slack = magnitude(reduced_[i]);
    if (slack > gap) continue;
    arcs.push_back(arcs_[i]);
    length.push_back(static_cast<Int>(slack >> shift));
    slacks.push_back(slack);
  }
  Circulation graph = SubgraphBuilder(basis_.graph().nodes).build(basis_.graph(), arcs, basis_.room());
  for (int dart = 0; dart < graph.darts(); ++dart)
    graph.room[dart] = units_within(gap, slacks[arc_of(dart)], graph.room[dart]);
  ShortCycles(graph, length, static_cast<Int>(gap >> shift)).close_others(graph, stop_);
  return Kernel{join(presolve(graph, arcs, Keep::points), graph.objectives, Keep::points),
                to_sparse(basis_.flow()), origin_};
}

}  // namespace flowfront
