// The values near one end of a block with few cycles. Once the amounts on all fundamental cycles but one
// are chosen, the flows that remain are a line, whose values are a progression and are noted in one step.
#pragma once

#include "model/stop.hpp"
#include "solver/points/value_log.hpp"
#include "solver/simplex/basis.hpp"

namespace flowfront {

class CycleLines {
 public:
  /// The flow of `basis` has the block's lowest value if `inwards` is 1, and its highest if it is -1.
  CycleLines(const Basis& basis, Int inwards, ValueLog& log, const Stop& stop);

  /// Logs every value within `depth` of the end, or none and returns false. `walk_size` is the number of
  /// values that a walk would find in the time that this may take.
  bool settle_all(Int depth, Int walk_size);
  /// Gaps crowd at the ends, where flows are few. Goes inwards by up to `most`, while it meets gaps or is
  /// quicker than a walk, and returns the depth within which it has logged every value.
  Int settle_gaps(Int most, Int walk_size);

 private:
  /// How much a dart may carry so that the later cycles can still bring it within its room.
  struct Link {
    int dart = 0;
    Run allowed{};
    Int shared = 0;  ///< in the last cycle: what one unit of the cycle before it sends on the dart
  };
  struct Cycle {
    Int cost = 0;  ///< of one unit, away from the end
    Run room{};
    Run amounts{};  ///< those that the depth leaves
    std::vector<Link> links{};
  };

  bool settle(Int depth, Int& steps);
  void prepare(Int depth);
  void send(const Cycle& cycle, Int amount);
  [[nodiscard]] Run narrowed(Run amounts, const Link& link) const;
  bool choose(int level, Int distance, Int& steps);
  bool choose_last_two(Run amounts, Int distance, Int& steps);
  bool spend(Int cost, Int& steps);
  void note_line(Int distance, Run amounts, Int amount_before);
  void log_lines();

  const Basis& basis_;
  Int end_;
  Int inwards_;
  ValueLog& log_;
  const Stop& stop_;
  std::vector<Cycle> cycles_;
  Int depth_ = 0;
  Int unchecked_steps_ = 0;  ///< since the last look at `stop_`
  Amounts sent_;
  std::vector<int> length_;         ///< of the longest line that starts at each distance from the end
  std::vector<SparseFlow> starts_;  ///< that line's first flow, if flows are wanted
};

}  // namespace flowfront
