// Closes the darts that only dominated detours use. On a road map they are nearly all.
//
// A dart is *free* if it lowers no objective and its room never binds. The ends of all other darts are
// anchors. A flow runs from anchor to anchor over free darts, and is no worse if each such path gives way to
// a free one that dominates it. So label setting from each anchor finds the free darts that are needed.
// Whether a room binds is first assumed and then checked, on the few darts that are left.
#pragma once

#include "model/circulation.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// True if one unit along the dart lowers any of the first `objectives`.
bool lowers_a_cost(const Circulation& graph, int dart, int objectives);

/// The block's last objective is its slack: no dart with room has a negative one. Every flow of slack at
/// most `limit` is matched or dominated by one that is left. Returns the steps taken, and closes
/// nothing if it would take more than about `most_steps`.
Int close_dominated_detours(Circulation& block, Int limit, Int most_steps, const Stop& stop);

}  // namespace flowfront
