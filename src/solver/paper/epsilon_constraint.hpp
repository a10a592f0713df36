// The epsilon-constraint method: minimise the first cost, with the second at most epsilon. Then set epsilon
// just under the second cost of that flow, and repeat. Each step is one integer programme.
#pragma once

#include "solver/paper/epsilon_model.hpp"
#include "solver/points/found_points.hpp"
#include "solver/points/value_log.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/simplex/cost_pair.hpp"

namespace flowfront {

/// The part of the sequence from `epsilon` down to `lowest`.
struct Strip {
  struct Step {
    CostPair cost;
    bool reported = false;
    SparseFlow flow{};
  };

  Int epsilon = 0;
  Int lowest = 0;
  /// The first step, at epsilon + 1, awaits its proof: the next may have the same first cost.
  bool pending = false;
  /// By rising first cost. The last lies under the strip.
  std::vector<Step> staircase{};
};

enum class StripEnd : std::uint8_t { finished, paused, undecided };

/// The nondominated points of a strip. `model` is the kernel's.
StripEnd find_points_by_epsilon(Strip& strip, const Kernel& kernel, const EpsilonModel& model,
                                bool with_flows, FoundPoints& found, Quota& quota);

/// Takes off the lower half. Both halves solve the problem at their border.
Strip take_lower_half(Strip& strip);

/// On a face the second cost falls as the first rises, so each step gives the next value of a block. Takes
/// what it settles out of `gaps`, and returns false at a step that Cbc does not decide.
bool find_values_by_epsilon(const Circulation& block, Formulation formulation, Runs& gaps, ValueLog& log,
                            Quota& quota);

}  // namespace flowfront
