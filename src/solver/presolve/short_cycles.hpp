// Closes the darts that lie on no short cycle through an anchor.
//
// Nodes joined by cycles of length zero count as one. Two bounded runs of Dijkstra's algorithm settle the
// cycles through one such node, which then leaves the graph. The busiest go first, and in a sparse network
// little is left after them. In a dense one the runs stay long, so they end after a few passes' work, and
// the darts that are not settled by then stay.
#pragma once

#include "model/circulation.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// `length` is per arc, and counts for each of its darts. `anchors` marks nodes.
void close_long_cycles(Circulation& graph, const std::vector<Int>& length, Int limit,
                       const std::vector<char>& anchors, const Stop& stop);

}  // namespace flowfront
