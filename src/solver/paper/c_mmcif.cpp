#include "solver/paper/c_mmcif.hpp"

namespace flowfront {

IntegerProgramme c_mmcif(const Circulation& graph) {
  const Forest tree = spanning_forest(graph);
  IntegerProgramme programme;
  std::vector<int> capacity_row(graph.arcs(), none);  // of each tree arc
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    if (tree.holds(graph, arc)) continue;
    // The cycle of an arc at its capacity runs against that arc.
    const int own = graph.room[forward_dart(arc)] > 0 ? forward_dart(arc) : backward_dart(arc);
    IntegerProgramme::Column cycle{{own}};
    tree.append_cycle(graph, own, cycle.darts);
    for (const int dart : std::span(cycle.darts).subspan(1)) {
      const int tree_arc = arc_of(dart);
      int& row = capacity_row[tree_arc];
      if (row == none)
        row = programme.add_row(-graph.room[backward_dart(tree_arc)], graph.room[forward_dart(tree_arc)]);
      cycle.entries.emplace_back(row, along(dart, 1));
    }
    programme.columns.push_back(std::move(cycle));
  }
  return programme;
}

}  // namespace flowfront
