#include "solver/paper/c_mmcif.hpp"

namespace flowfront {

IntegerProgramme c_mmcif(const Circulation& graph) {
  const SpanningForest tree(graph);
  std::vector<int> depth(graph.nodes);
  for (const int node : tree.order) {
    if (tree.up[node] != none) depth[node] = depth[graph.to(tree.up[node])] + 1;
  }
  IntegerProgramme programme;
  std::vector<int> capacity_row(graph.nodes, none);  // of the tree arc above each node
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    if (tree.holds(graph, arc)) continue;
    // The cycle of an arc at its capacity runs against that arc.
    const int own = graph.room[forward_dart(arc)] > 0 ? forward_dart(arc) : backward_dart(arc);
    IntegerProgramme::Column cycle{{own}};
    for (int tail = graph.from(own), head = graph.to(own); tail != head;) {
      const bool upwards = depth[head] >= depth[tail];
      int& node = upwards ? head : tail;
      const int up = tree.up[node];
      if (capacity_row[node] == none)
        capacity_row[node] = programme.add_row(-graph.room[reverse(up)], graph.room[up]);
      cycle.darts.push_back(upwards ? up : reverse(up));
      cycle.entries.emplace_back(capacity_row[node], upwards ? 1 : -1);
      node = graph.to(up);
    }
    programme.columns.push_back(std::move(cycle));
  }
  return programme;
}

}  // namespace flowfront
