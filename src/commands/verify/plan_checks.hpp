// Holds a result to what it claims about limits, weights, a number of plans and a gap. Each limit, and a
// weighted sum, is one more objective of a copy of the network. Each claim is then that some corners have no
// flow under them. Under many limits that copy would be too wide, so `PricedFloors` goes first.
#pragma once

#include "commands/verify/front_checks.hpp"

namespace flowfront::io {

struct ListedPlans {
  std::vector<Limit> limits{};  ///< with their terms on the network
  std::vector<BigPoint>
      limit_totals{};  ///< per point with a feasible flow, in the limits' own units and signs
  std::vector<double> weights{};
  std::optional<int> plans{};
  std::optional<double> asked_gap{};
  std::optional<double> asked_within{};
  Proof proof{};
  BigPoint ranges{};            ///< the proof's, in the network's units
  bool lacks_question = false;  ///< as in `Result`
};

/// Whether the points have no kinds that a hull could confirm. `check_plans` is then all that they need.
inline bool is_without_hull(const ListedPlans& plans) {
  return !plans.limits.empty() || plans.asked_gap || plans.lacks_question;
}

/// Throws as `check_front` does.
void check_plans(const Network& network, const ListedFront& front, const ListedPlans& plans,
                 const VerifyOptions& options, const Stop& stop, Findings& findings);

}  // namespace flowfront::io
