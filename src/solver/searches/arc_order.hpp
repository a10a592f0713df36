// An order for a dynamic programme that sets one arc at a time. A node is open from its first arc to its
// last, and the programme's state is the outflow of the open nodes, one slot each. It is chosen in floating
// point, which may differ on another processor, so a programme stores its order. A greedy order looks at the
// arcs of the open nodes once for each arc.
#pragma once

#include <optional>
#include <vector>

#include "model/circulation.hpp"
#include "model/stop.hpp"
#include "solver/points/value_set.hpp"

namespace flowfront {

struct ArcOrder {
  struct End {
    int slot = 0;
    Run outflow{};  ///< what the node's later arcs can still make up for
  };
  struct Stage {
    int arc = 0;
    End tail{};
    End head{};

    void send(Int amount, std::vector<Int>& outflow) const {
      outflow[tail.slot] += amount;
      outflow[head.slot] -= amount;
    }
  };

  std::vector<Stage> stages{};
  int slots = 1;
  double effort = 0;  ///< an upper bound on the states, summed over the stages
};

enum class ProgrammeStatus : std::uint8_t { running, done, too_wide };

/// The best of greedy orders from a few starts; none if each opens more than `max_slots` nodes at once.
std::optional<ArcOrder> narrow_order(const Circulation& graph, int starts, int max_slots, const Stop& stop);

/// The amounts on a stage's arc after which both its ends can still balance, up to `most` units either way.
Run allowed_amounts(const Circulation& graph, const ArcOrder::Stage& stage, std::span<const Int> outflow,
                    Int most);

/// The sums of a programme mix arcs that no flow uses together, so they need a bound of their own.
bool sums_fit(const Circulation& graph);

}  // namespace flowfront
