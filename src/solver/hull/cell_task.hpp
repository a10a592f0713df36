// The extreme points of three or four objectives, cell by cell of the weights.
//
// Within a small cell few arcs can move, so its weighted solves run on a small kernel. A cell is halved while
// its kernel is large and it has many points, and then gets its own hull by the double description method.
// Cells share nothing, and neighbours both find the points that are optimal at their wall.
#pragma once

#include "solver/hull/weight_space.hpp"
#include "solver/points/found_points.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

class CellTask final : public StoredTask<CellTask> {
 public:
  static constexpr std::string_view name = "cell of weights";

  CellTask() = default;
  /// The cell of all weights, unless one hull of the whole network is likely to be quicker.
  static std::optional<CellTask> of_all_weights(Turn& turn);
  auto fields() { return std::tie(vertices_, kernels_, has_own_kernel_, halvings_, hull_, found_, points); }

  /// It publishes its points, and also answers with them unless they are all that the request asks for.
  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  PointList points;

 private:
  /// Each is a kernel of the one before it, the first of the network. Only the last needs its graph.
  using Kernels = std::vector<std::shared_ptr<const Kernel>>;

  [[nodiscard]] std::vector<Point> weights(const Workbench& bench) const;
  /// Spawns one half and becomes the other. Returns false if the cell is as small as the shares allow.
  bool halve(Turn& turn);
  Optimiser& optimiser(Turn& turn);
  /// Returns whether the kernel has shrunk.
  bool narrow(Turn& turn);
  /// Returns false if the cell can be dropped.
  bool choose_next_stage(bool has_shrunk, Turn& turn);
  bool misses_a_budget(Turn& turn);
  int ties_at_centre(Turn& turn);
  int changes_near_centre(Int probes_per_edge, Turn& turn);
  void check(int vertex, Turn& turn);
  Progress end(Turn& turn);

  std::vector<Point> vertices_;  ///< of a simplex, in shares of the weight
  Kernels kernels_;
  bool has_own_kernel_ = false;
  int halvings_ = 0;                 ///< before it gets one
  std::optional<WeightSpace> hull_;  ///< once it is begun
  FoundPoints found_;
  Workbench::Lease<NetworkSource> network_;
  std::optional<Optimiser> of_kernel_;
};

}  // namespace flowfront
