// The solver measures its work in steps, never by a clock. A step is about ten nanoseconds of work, so the
// counts of different searches can be compared.
#pragma once

#include <cstdint>

#include "model/integers.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// What the searches did, for the statistics.
struct Effort {
  std::uint64_t branches = 0;
  std::uint64_t ilp_solves = 0;
  std::uint64_t search_nodes = 0;
  std::uint64_t beyond_cbc = 0;  ///< subproblems meant for Cbc that the exact search had to take

  void add(const Effort& more) {
    branches += more.branches;
    ilp_solves += more.ilp_solves;
    search_nodes += more.search_nodes;
    beyond_cbc += more.beyond_cbc;
  }
};

/// Work that cannot pause looks at its stop about this often: every millisecond.
inline constexpr Int steps_between_stops = 100'000;

/// How much work a caller asks for. The callee makes some progress, and returns soon after it is spent.
/// Work that cannot pause, such as a weighted solve, watches `stop` instead.
struct Quota {
  const Stop& stop;
  Int steps = far_cost;
  Effort effort{};

  void spend(Int taken) { steps -= taken; }
  [[nodiscard]] bool spent() const { return steps <= 0; }
};

/// What a task or a search could give away, in steps. Both are estimates.
struct Offer {
  Int work = 0;
  Int cost = 0;            ///< the work that the gift would add, as by setting up a search a second time
  Int cost_of_moving = 0;  ///< what it would add besides on another rank, which lacks this one's tables
};

}  // namespace flowfront
