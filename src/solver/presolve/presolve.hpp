// Shrinks a reduced network to independent blocks: drops arcs on no cycle, splits at cut nodes, and contracts
// arcs in series. A block that is one cycle ends as a single loop.
//
// Each flow of the blocks lifts to a flow of the network at the same cost. A round takes linear time, and a
// sort where parallel arcs are merged.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solver/presolve/lift.hpp"

namespace flowfront {

struct Block {
  Circulation graph;
  Lift lift;
};

enum class Keep : std::uint8_t {
  flows,   ///< the blocks' flows, taken together, match the graph's one to one
  points,  ///< also merges parallel arcs of equal cost, and drops blocks without any cost
};

/// May take room from a block, or return false to drop it. `round` is 0 for a block that it has not met.
using BlockReduction = std::function<bool(Circulation& block, int round)>;

/// Lifts lead to `arcs[i]` for the graph's arc i.
std::vector<Block> presolve(const Circulation& graph, std::span<const int> arcs, Keep keep,
                            const BlockReduction& reduce = {});

/// The graph as it is, as one block.
Block unpresolved(Circulation graph, std::span<const int> arcs);
/// Its lift leads to the graph's own arcs.
Block unpresolved(Circulation graph);

/// The blocks side by side. For points, loops of one cost become one: they differ only by ties.
Block join(const std::vector<Block>& blocks, int objectives, Keep keep);

/// A small graph that stands for some flows of a larger one.
struct Kernel {
  Block block;
  SparseFlow base;  ///< the larger graph's flow where the kernel's is zero
  Point origin;     ///< the cost of `base`

  [[nodiscard]] const Circulation& graph() const { return block.graph; }
  [[nodiscard]] SparseFlow lift(const SparseFlow& amounts) const { return sum(base, block.lift(amounts)); }
};

}  // namespace flowfront
