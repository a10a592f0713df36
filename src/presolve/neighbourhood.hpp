#pragma once

#include <optional>

#include "model/stop.hpp"
#include "presolve/presolve.hpp"
#include "simplex/basis.hpp"

namespace flowfront {

/// A small graph that stands for some flows of a larger one.
struct Kernel {
  Block block;
  SparseFlow base;  ///< the larger graph's flow where the kernel's is zero
  Point origin;     ///< the cost of `base`

  auto fields() { return std::tie(block, base, origin); }
  [[nodiscard]] const Circulation& graph() const { return block.graph; }
  [[nodiscard]] SparseFlow lift(const SparseFlow& amounts) const { return sum(base, block.lift(amounts)); }
};

/// The flows whose weighted cost is near the least. Every cycle that leads away from the optimum adds
/// its reduced costs, so a dart on no cycle within the gap is fixed.
class Neighbourhood {
 public:
  /// Moves `basis` to an optimum for `weights`. It must stay there while this is in use.
  Neighbourhood(Basis& basis, Point weights, const Stop& stop);

  /// A kernel with a flow for every point that weighs no more than `corner`; none if there is no such point.
  [[nodiscard]] std::optional<Kernel> up_to(const Point& corner) const;

 private:
  const Basis& basis_;
  const Stop& stop_;
  Point weights_;
  Point origin_;
  std::vector<int> arcs_;
  std::vector<Wide> reduced_;  ///< per entry of `arcs_`
};

/// A neighbourhood with a basis of its own.
struct OwnNeighbourhood {
  Basis basis;
  Neighbourhood flows;

  OwnNeighbourhood(const Circulation& graph, const Point& weights, const Stop& stop)
      : basis(graph, SpanningForest(graph).up), flows(basis, weights, stop) {}
};

}  // namespace flowfront
