#include "model/components.hpp"

#include <algorithm>

namespace flowfront {
namespace {

struct OpenNode {
  int node = 0;
  int entered_by = none;
  int next = 0;  ///< position among the node's darts
};

}  // namespace

// Tarjan's algorithm, with an explicit stack.
std::vector<int> strong_components(const Circulation& graph, const Incidence& incidence,
                                   const std::vector<Int>& room) {
  std::vector<int> component(graph.nodes, none);
  std::vector<int> number(graph.nodes, none);
  std::vector<int> low(graph.nodes);
  std::vector<int> open;
  std::vector<OpenNode> path;
  int visited = 0;
  const auto enter = [&](int node) {
    number[node] = low[node] = visited++;
    open.push_back(node);
    path.push_back({node});
  };
  for (int start = 0; start < graph.nodes; ++start) {
    if (number[start] == none) enter(start);
    while (!path.empty()) {
      const int node = path.back().node;
      const std::span<const int> darts = incidence.leaving(node);
      if (path.back().next < count_of(darts)) {
        const int dart = darts[path.back().next++];
        const int other = graph.to(dart);
        if (room[dart] == 0 || component[other] != none) continue;
        if (number[other] == none) {
          enter(other);
        } else {
          low[node] = std::min(low[node], number[other]);
        }
        continue;
      }
      path.pop_back();
      if (!path.empty()) low[path.back().node] = std::min(low[path.back().node], low[node]);
      for (; low[node] == number[node] && component[node] == none; open.pop_back())
        component[open.back()] = node;
    }
  }
  return component;
}

// Hopcroft and Tarjan's algorithm on the arcs inside strong components.
std::vector<std::vector<int>> cycle_blocks(const Circulation& graph) {
  const Incidence incidence(graph);
  const std::vector<int> component = strong_components(graph, incidence, graph.room);
  std::vector<std::vector<int>> blocks;
  std::vector<int> number(graph.nodes, none);
  std::vector<int> low(graph.nodes);
  std::vector<int> open;
  std::vector<OpenNode> path;
  int visited = 0;
  const auto follow = [&](int node, int dart) {
    const int other = graph.to(dart);
    if (graph.room[dart] + graph.room[reverse(dart)] == 0 || component[other] != component[node]) return;
    if (other == node) {
      if (dart == forward_dart(arc_of(dart))) blocks.push_back({arc_of(dart)});
    } else if (number[other] == none) {
      number[other] = low[other] = visited++;
      open.push_back(arc_of(dart));
      path.push_back({other, dart});
    } else if (number[other] < number[node]) {
      open.push_back(arc_of(dart));
      low[node] = std::min(low[node], number[other]);
    }
  };
  for (int start = 0; start < graph.nodes; ++start) {
    if (number[start] != none) continue;
    number[start] = low[start] = visited++;
    path.push_back({start});
    while (!path.empty()) {
      const OpenNode visit = path.back();
      const std::span<const int> darts = incidence.leaving(visit.node);
      if (visit.next < count_of(darts)) {
        ++path.back().next;
        if (reverse(darts[visit.next]) != visit.entered_by) follow(visit.node, darts[visit.next]);
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      const int parent = path.back().node;
      low[parent] = std::min(low[parent], low[visit.node]);
      if (low[visit.node] < number[parent]) continue;
      const auto first = std::find(open.rbegin(), open.rend(), arc_of(visit.entered_by)).base() - 1;
      if (open.end() - first > 1) blocks.emplace_back(first, open.end());
      open.erase(first, open.end());
    }
  }
  return blocks;
}

}  // namespace flowfront
