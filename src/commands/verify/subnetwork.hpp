// Some of a network's flows, as the amounts that links may add to one base flow. All costs are minimised.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "commands/verify/big_point.hpp"
#include "commands/verify/meter.hpp"
#include "flowfront/network.hpp"

namespace flowfront::io {

/// A flow of the network, as its difference from an earlier one, and its cost.
struct TracedFlow {
  struct Change {
    std::vector<std::pair<int, Wide>> amounts;  ///< by arc
    std::shared_ptr<const Change> earlier;
  };

  BigPoint cost{};
  std::shared_ptr<const Change> change{};

  [[nodiscard]] std::vector<Wide> amounts(int arcs) const;
};

struct Subnetwork {
  /// No amount of a basis comes near it, since that is a sum of fewer than 2^32 numbers of 64 bits.
  static constexpr Wide endless = Wide{1} << 120;

  struct Link {
    Wide lower = 0;  ///< at most 0
    Wide upper = 0;  ///< at least 0
    int tail = 0;
    int head = 0;
    int arc = 0;     ///< of the network
    int source = 0;  ///< the link of the subnetwork whose optimum this one surrounds
    Int slack =
        0;  ///< what each unit adds to that optimum's weighted cost, times 2^-slack_shift, rounded down
  };

  /// All flows. Its base has each arc at its lower bound, and is the only one that need not be feasible.
  static Subnetwork whole(const Network& network);

  [[nodiscard]] int objectives() const { return count_of(base.cost); }
  [[nodiscard]] Int cost(std::size_t link, int objective) const {
    return costs[link * base.cost.size() + objective];
  }
  void copy_link(const Link& link, const Subnetwork& from, std::size_t index);
  /// The base plus these amounts, which cost `total` together.
  [[nodiscard]] TracedFlow flow_with(const std::vector<Wide>& amounts, BigPoint total) const;

  int nodes = 0;
  std::vector<Link> links{};
  std::vector<Int> costs{};
  std::vector<Wide> supplies{};  ///< that the base has not met; empty for none
  TracedFlow base{};
  /// A flow with more on one link has a cycle of endless links, and is no worse without it.
  Wide most_useful = 0;
  unsigned slack_shift = 0;
};

/// Drops links that no flow within `gap` of the base's weighted cost can change. Such a flow adds cycles
/// whose slacks sum to at most the gap.
Subnetwork narrowed(const Subnetwork& around, const Big& gap, Meter& meter);

/// For each objective, the greatest divisor of the costs of all cycles; 0 where none has a cost.
std::vector<Wide> cost_divisors(const Subnetwork& part);

}  // namespace flowfront::io
