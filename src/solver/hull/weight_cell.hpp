// The arcs that can move while the weights stay within a cell.
//
// Take an optimum at the cell's centre. Any optimum at other weights of the cell adds cycles that cost
// nothing or less there, and so at one of the cell's vertices too. At each vertex, the cheapest way to send
// at most one unit over each dart bounds what such a cycle can gain, and its reduced costs tell which darts
// would use up that gain alone. That takes one warm solve for the centre, and one for each vertex.
#pragma once

#include "solver/presolve/presolve.hpp"
#include "solver/simplex/optimiser.hpp"

namespace flowfront {

/// The sum of the vertices.
Point centre_of(const std::vector<Point>& vertices);

/// A kernel with a flow for every point that is optimal for some mix of `vertices`.
Kernel kernel_of_cell(Optimiser& optimiser, const std::vector<Point>& vertices, bool with_flows,
                      const Stop& stop);

}  // namespace flowfront
