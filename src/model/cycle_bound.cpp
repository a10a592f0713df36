#include "model/cycle_bound.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flowfront {
namespace {

/// Searches depth first from each root in turn, and calls `finish(node, root)` as it leaves a node for good.
template <class Finish>
void search_depth_first(std::vector<std::vector<int>> successors, const std::vector<int>& roots,
                        Finish finish) {
  std::vector<char> seen(successors.size());
  std::vector<int> path;
  for (const int root : roots) {
    if (std::exchange(seen[root], 1) == 0) path.push_back(root);
    while (!path.empty()) {
      std::vector<int>& left = successors[path.back()];
      if (left.empty()) {
        finish(path.back(), root);
        path.pop_back();
        continue;
      }
      if (std::exchange(seen[left.back()], 1) == 0) path.push_back(left.back());
      left.pop_back();
    }
  }
}

/// The arcs within a strong component of the given ones, by Kosaraju's algorithm.
std::vector<int> arcs_on_cycles(const Circulation& graph, std::vector<int> arcs) {
  std::vector<std::vector<int>> heads(graph.nodes);
  std::vector<std::vector<int>> tails(graph.nodes);
  for (const int arc : arcs) {
    heads[graph.from(forward_dart(arc))].push_back(graph.to(forward_dart(arc)));
    tails[graph.to(forward_dart(arc))].push_back(graph.from(forward_dart(arc)));
  }
  std::vector<int> nodes(graph.nodes);
  std::iota(nodes.begin(), nodes.end(), 0);
  std::vector<int> order;
  search_depth_first(std::move(heads), nodes, [&](int node, int) { order.push_back(node); });
  std::reverse(order.begin(), order.end());
  std::vector<int> component(graph.nodes);
  search_depth_first(std::move(tails), order, [&](int node, int root) { component[node] = root; });
  std::erase_if(arcs, [&](int arc) {
    return component[graph.from(forward_dart(arc))] != component[graph.to(forward_dart(arc))];
  });
  return arcs;
}

/// By Bellman and Ford's algorithm, which takes a search that runs long for a negative cycle.
bool may_hold_useful_cycle(const Circulation& graph, const std::vector<int>& arcs, bool every_flow) {
  constexpr int least_passes = 64;
  constexpr int most_steps = 10'000'000;
  const int passes = std::min(graph.nodes + 1, std::max(least_passes, most_steps / (count_of(arcs) + 1)));
  std::vector<int> costless = arcs;
  for (int k = 0; k < graph.objectives; ++k) {
    std::vector<Wide> distance(graph.nodes);
    const auto reduced_cost = [&](int arc) {
      return distance[graph.from(forward_dart(arc))] + graph.cost(arc, k) -
             distance[graph.to(forward_dart(arc))];
    };
    bool changed = true;
    for (int pass = 0; changed && pass < passes; ++pass) {
      changed = false;
      for (const int arc : arcs) {
        const Wide gain = std::min<Wide>(reduced_cost(arc), 0);
        distance[graph.to(forward_dart(arc))] += gain;
        changed = changed || gain < 0;
      }
    }
    if (changed) return true;
    std::erase_if(costless, [&](int arc) { return reduced_cost(arc) != 0; });
  }
  return every_flow && !arcs_on_cycles(graph, std::move(costless)).empty();
}

}  // namespace

CycleBound bound_cycles(const Network& network, const Circulation& graph, bool every_flow) {
  const auto width = [&](int arc) { return Wide{network.arc(arc).capacity} - network.arc(arc).lower; };
  const auto is_finite = [&](int arc) { return network.arc(arc).capacity != unlimited; };
  CycleBound bound;
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    if (width(arc) > 0) bound.arcs.push_back(arc);
  }
  bound.arcs = arcs_on_cycles(graph, std::move(bound.arcs));

  std::vector<int> by_width = bound.arcs;
  const auto finite_end = std::stable_partition(by_width.begin(), by_width.end(), is_finite);
  std::stable_sort(by_width.begin(), finite_end, [&](int a, int b) { return width(a) < width(b); });
  // If the unlimited arcs alone hold such a cycle, the problem is unbounded and any bound will do.
  auto low = by_width.begin();
  auto high = finite_end;
  while (low < high) {
    const auto middle = low + (high - low) / 2;
    if (may_hold_useful_cycle(graph, arcs_on_cycles(graph, {middle, by_width.end()}), every_flow)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  for (auto arc = by_width.begin(); arc != high; ++arc) bound.amount += width(*arc);
  return bound;
}

}  // namespace flowfront
