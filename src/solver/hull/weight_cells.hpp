// The extreme points of three or more objectives, cell by cell of the weights.
//
// Within a small cell few arcs can move, so its weighted solves run on a small kernel. A cell is halved while
// its kernel is large and it has many points, and then gets its own hull by the double description method.
// Cells share nothing, and neighbours both find the points that are optimal at their wall.
#pragma once

#include "model/bytes.hpp"
#include "model/slice.hpp"
#include "solver/hull/weight_space.hpp"
#include "solver/points/found_points.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/simplex/optimiser.hpp"

namespace flowfront {

struct WeightCell {
  /// Of a simplex, in shares of `whole`. None for all weights.
  std::vector<Point> vertices{};
  /// Each is a kernel of the one before it, the first of the network. Only the last needs its graph.
  std::vector<Kernel> kernels{};
  bool is_final = false;  ///< it is not to be halved
  bool has_own_kernel = false;
  int halvings = 0;                     ///< before it gets one
  Skippable<StoredWeightSpace> hull{};  ///< once it is begun
  int walls = 0;                        ///< that have cut the hull

  static constexpr Int whole = Int{1} << 20;

  auto fields() { return std::tie(vertices, kernels, is_final, has_own_kernel, halvings, hull, walls); }
};

struct CellRequest {
  std::vector<int> cost_bits{};
  Point budgets{};  ///< a cell is dropped once none of its flows can meet them
  bool with_flows = false;
  int cycles = 0;  ///< arcs less nodes, of the network
  /// Calls its argument with an optimiser of the whole network.
  std::function<void(const std::function<void(Optimiser&)>&)> with_network{};
};

/// Returns the cells that are left.
std::vector<WeightCell> search_cell(WeightCell cell, const CellRequest& request, FoundPoints& found,
                                    const Slice& slice);

}  // namespace flowfront
