#pragma once

#include <optional>
#include <vector>

#include "model/circulation.hpp"
#include "model/stop.hpp"
#include "points/value_set.hpp"

namespace flowfront {

/// An order for a dynamic programme that sets one arc at a time. A node is open from its first arc to
/// its last, and the programme's state is the outflow of the open nodes, one slot each.
struct ArcOrder {
  struct End {
    int slot = 0;
    Run outflow{};  ///< what the node's later arcs can still make up for
  };
  struct Step {
    int arc = 0;
    End tail{};
    End head{};
  };

  std::vector<Step> steps{};
  int slots = 1;
  double effort = 0;  ///< an upper bound on the states, summed over the steps
};

/// The best of greedy orders from a few starts; none if each opens more than `max_slots` nodes at once.
std::optional<ArcOrder> narrow_order(const Circulation& graph, int starts, int max_slots, const Stop& stop);

}  // namespace flowfront
