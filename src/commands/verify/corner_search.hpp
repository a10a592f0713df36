// Whether any flow lies under a corner, by branch and bound. A part is dropped for one reason only: for some
// weights, its audited optimum costs more than the corner. Otherwise the gap between the two narrows the
// part, and one link's range splits it. The time can be exponential, since the question is NP-hard.
#pragma once

#include <optional>

#include "commands/verify/subnetwork.hpp"

namespace flowfront::io {

/// `part` has a feasible base and no endless link. Throws what the meter throws.
std::optional<TracedFlow> find_flow_under(const BigPoint& corner, const Subnetwork& part, Meter& meter);

/// Replaces a flow by better ones of `part` until none dominates it.
void make_nondominated(TracedFlow& flow, const Subnetwork& part, Meter& meter);

}  // namespace flowfront::io
