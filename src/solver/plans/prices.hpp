// What room under a limit or an objective is worth in the linear programme, which allows fractional amounts.
//
// It is decomposition-based pricing (Mamer and McBride). Clp solves the programme on a *core* of arcs, with
// all others as they are in one flow. Its multipliers fold the rows into the costs, the network simplex finds
// the cheapest flow under those, and the arcs on which that differs join the core. Once none joins, the
// multipliers are optimal for the whole network. Each round takes one warm solve of either kind.
//
// All is in floating point, so a figure from here is shown or proposed, and proves nothing.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "flowfront/front.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// Its rows are the objectives and then the limits, in their whole units. A maximised objective and a limit
/// from below are negated, so that each row is bounded from above.
class PriceProgramme {
 public:
  /// Keeps the network and the stop by reference. All functions throw `Interrupted` on a stop.
  PriceProgramme(const Network& network, std::span<const Limit> limits, const Stop& stop);
  ~PriceProgramme();

  /// Minimises the weighted objectives, with a bound or infinity for each row. If a feasible flow is given,
  /// the bounds count from its totals, and the nearer it is to the optimum the better. Returns whether there
  /// is one.
  bool solve(std::span<const double> weights, std::span<const double> bounds, const Flow* near = nullptr);

  /// One for each row, of the last `solve`. Where the rows conflict, they are large, and show that.
  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }

  /// After an optimum: how far the weighted sum falls with `step` more room in one row, or NaN if Clp fails.
  /// The multiplier only bounds this, since another row may bind at once or within the step.
  double saving(int row, double step);

 private:
  class CheapestFlows;
  class Core;

  /// Goes on until the core's optimum is the network's, or until its value is at most `enough`.
  bool optimise(double enough);

  const Stop& stop_;
  std::unique_ptr<CheapestFlows> flows_;  ///< none if the network has no flow
  std::unique_ptr<Core> core_;
  double largest_weight_ = 1;  ///< the costs are divided by it
  double least_ = 0;           ///< in those costs
  std::vector<double> multipliers_;
};

}  // namespace flowfront
