#include "solver/hull/weight_cell.hpp"

namespace flowfront {

Point centre_of(const std::vector<Point>& vertices) {
  Point centre(vertices.front().size());
  for (const Point& vertex : vertices) centre = plus(centre, vertex);
  return centre;
}

Kernel kernel_of_cell(Optimiser& optimiser, const std::vector<Point>& vertices, bool with_flows,
                      const Stop& stop) {
  const Circulation& graph = optimiser.graph();
  optimiser.minimise(centre_of(vertices), stop);
  const Basis& start = optimiser.basis();
  const Point start_cost = graph.cost_of(start.flow());

  Basis unit = start;
  for (int dart = 0; dart < graph.darts(); ++dart) unit.set_room(dart, std::min<Int>(start.room()[dart], 1));
  const std::vector<int> movable = movable_arcs(unit);
  WeightedSimplex simplex = optimiser.simplex();
  std::vector<Int> room(graph.darts());
  for (const Point& vertex : vertices) {
    Basis basis = unit;
    simplex.minimise(basis, movable, vertex, stop);
    const Wide gain = dot(vertex, start_cost) - dot(vertex, graph.cost_of(basis.flow()));
    for (int position = 0; position < count_of(movable); ++position) {
      const Wide reduced = simplex.reduced(position);
      for (const int dart : {forward_dart(movable[position]), backward_dart(movable[position])}) {
        if (along(dart, reduced) <= gain) room[dart] = start.room()[dart];
      }
    }
  }
  std::vector<int> arcs;
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    if (room[forward_dart(arc)] + room[backward_dart(arc)] > 0) arcs.push_back(arc);
  }
  const Circulation part = SubgraphBuilder(graph.nodes).build(graph, arcs, room);
  Kernel kernel{join(presolve(part, arcs, Keep::points), graph.objectives, Keep::points),
                with_flows ? to_sparse(start.flow()) : SparseFlow{}, optimiser.cost()};
  if (!with_flows) kernel.block.lift = {};
  return kernel;
}

}  // namespace flowfront
