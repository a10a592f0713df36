// The flows whose weighted cost is within a margin of the least.
//
// At an optimum no dart with room has a negative reduced cost, or *slack*, and any other flow adds cycles. So
// only darts on cycles within the margin can move. A cycle that lowers no objective only makes a flow worse,
// so the search starts at the darts that lower one, and fixes all arcs that it cannot reach within the
// margin. It takes one bounded run of Dijkstra's algorithm, and a presolve of the arcs that this reaches.
#pragma once

#include "model/dijkstra.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/simplex/optimiser.hpp"

namespace flowfront {

/// A kernel at an optimum, with the slack of its arcs. Slacks are rounded down, which only admits more flows.
struct NearKernel {
  Kernel kernel{};
  std::vector<Int> slack{};  ///< per arc, for whichever of its darts has room
  Int limit = 0;             ///< the margin, below `most_limit`
  int shift = 0;             ///< both are in units of 2^shift

  static constexpr Int most_limit = Int{1} << 29;

  [[nodiscard]] const Circulation& graph() const { return kernel.graph(); }
};

class Neighbourhood {
 public:
  enum class Wanted : std::uint8_t { nondominated_points, all_points, efficient_flows };

  /// `optimum` has just minimised the weights, and must stay there while this is in use.
  Neighbourhood(Optimiser& optimum, Wanted wanted, bool with_flows);

  /// A kernel with a flow for every wanted point within the margin, which is not negative. Counts in `steps`.
  /// It leaves the kernel larger rather than spend more than about `most_steps` on one block.
  NearKernel up_to(Wide margin, Int& steps, const Stop& stop, Int most_steps = far_cost);

 private:
  std::vector<int> reachable_arcs(Wide margin, int shift);

  Optimiser& optimum_;
  Wanted wanted_;
  bool with_flows_;
  Point origin_;
  SparseFlow base_;
  std::vector<int> anchors_;
  std::vector<char> is_anchor_;
  Dijkstra search_;
  SubgraphBuilder builder_;
};

}  // namespace flowfront
