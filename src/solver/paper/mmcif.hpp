// MMCIF, the paper's standard formulation: a variable per arc, and a balance constraint per node.
#pragma once

#include "model/circulation.hpp"
#include "solver/paper/integer_programme.hpp"

namespace flowfront {

inline IntegerProgramme mmcif(const Circulation& graph) {
  IntegerProgramme programme;
  for (int node = 0; node < graph.nodes; ++node) programme.add_row(0, 0);
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    const int dart = forward_dart(arc);
    IntegerProgramme::Column column{{dart}};
    if (graph.from(dart) != graph.to(dart)) column.entries = {{graph.from(dart), 1}, {graph.to(dart), -1}};
    programme.columns.push_back(std::move(column));
  }
  return programme;
}

}  // namespace flowfront
