// A node that alone joins a piece of the network to the rest must pass on that piece's net supply, whatever
// the flow. So the piece can have a copy of the node with the opposite supply, and no longer needs the rest.
// A long chain thus falls into short ones, and no pivot walks along it. The pieces are Hopcroft and Tarjan's
// blocks.
#pragma once

#include "commands/verify/subnetwork.hpp"

namespace flowfront::io {

/// Leaves the links their numbers, and the subnetwork its flows. It needs a supply for each node.
void separate_blocks(Subnetwork& part);

}  // namespace flowfront::io
