// Floors under thousands of limits, by Lagrange's relaxation. Multipliers from outside fold all limits into
// one cost for each arc, and one audited solve gives the least such cost of any flow. Whatever the
// multipliers are, that floor is true. It takes a time and a memory that are linear in the arcs and the
// terms.
#pragma once

#include <optional>

#include "commands/verify/best_weights.hpp"
#include "commands/verify/verify.hpp"

namespace flowfront::io {

/// A corner has an entry for each objective, then for each limit, and then for the weighted sum if there is
/// one.
class PricedFloors {
 public:
  /// Keeps all but `propose` by reference. `sum` has the weights of that sum, or is empty.
  PricedFloors(const Network& network, const std::vector<Limit>& limits, const BigPoint& sum,
               ProposeMultipliers propose, Meter& meter);

  /// The floor that is highest in the entry `aim`, an objective or the sum, with the others at the corner.
  /// None if the sum is too large for floating point, or if the multipliers leave a cycle that gains without
  /// end. Throws what the meter throws.
  std::optional<Floor> floor_near(const BigPoint& corner, int aim);
  /// Whether the floor shows that no flow lies under the corner.
  [[nodiscard]] bool clears(const Floor& floor, const BigPoint& corner) const;

 private:
  [[nodiscard]] BigPoint rounded_down(BigPoint corner) const;
  [[nodiscard]] BigPoint arc_costs(const BigPoint& weights) const;
  [[nodiscard]] Big least_cost(const BigPoint& costs) const;

  const Network& network_;
  const std::vector<Limit>& limits_;
  const BigPoint& sum_;
  ProposeMultipliers propose_;
  Meter& meter_;
  Point divisors_;  ///< of all totals of each objective and limit
};

}  // namespace flowfront::io
