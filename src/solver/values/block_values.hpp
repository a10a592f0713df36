// All values of one block of a face, by any method, in resumable steps.
#pragma once

#include "flowfront/solve.hpp"
#include "solver/paper/partition.hpp"
#include "solver/points/value_log.hpp"

namespace flowfront {

struct ValueSearch {
  Circulation block;  ///< one objective, in units of its lattice; the zero flow is the cheapest
  bool started = false;
  Int highest = 0;
  std::vector<Subtree> subtrees{};  ///< for the two partition methods
  Runs unwalked{};                  ///< where `automatic` has yet to look for cheap witnesses
  Runs gaps{};                      ///< values that Cbc is still to be asked about

  auto fields() { return std::tie(block, started, highest, subtrees, unwalked, gaps); }
};

/// Values of a block that only an exact search can settle. They wait until all cheap ones are known.
struct Doubts {
  Int highest = 0;
  Runs gaps{};

  auto fields() { return std::tie(highest, gaps); }
};

/// True for a block that is one cycle. Its value v has the flow `cycle_flow(block, v)`, and `automatic`
/// logs no witness for it.
inline bool is_one_cycle(const Circulation& block) { return block.arcs() == 1 && block.nodes == 1; }
SparseFlow cycle_flow(const Circulation& block, Int value);

/// Logs values until the slice is spent, and returns the searches that are left.
std::vector<ValueSearch> find_values(ValueSearch search, Method method, ValueLog& log, Doubts& doubts,
                                     const Slice& slice, Effort& effort);

}  // namespace flowfront
