#pragma once

#include <vector>

#include "model/circulation.hpp"

namespace flowfront {

/// Per node, its strong component among the darts that have room.
std::vector<int> strong_components(const Circulation& graph, const Incidence& incidence,
                                   const std::vector<Int>& room);

/// The arcs that some circulation uses, grouped into 2-connected blocks. No cycle meets two blocks, so
/// they change independently. A loop is a block of its own.
std::vector<std::vector<int>> cycle_blocks(const Circulation& graph);

}  // namespace flowfront
