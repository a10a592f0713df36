// What an answer with weights, plans, limits or a gap must be, by the definitions alone, given all flows.
#pragma once

#include "support/oracle.hpp"

namespace flowfront::test {

/// Why the front is no answer to the selection, whose limits have their terms. Empty if it is one. The set is
/// the nondominated one, and all weights and percentages of the selection are whole.
std::string objection_to_plans(const Front& front, const Network& network, const Oracle& oracle,
                               const Selection& selection);

/// Names a flow that is nowhere worse than a plan, and better by more than 1% in an objective, if there is
/// one.
std::string plain_improvement(const Front& front, const Network& network, const Oracle& oracle,
                              const Selection& selection);

/// Such a selection, with budgets and limits at and beside the totals of some flows. The network must have
/// one.
Selection random_plans(std::mt19937_64& random, const Network& network, const Oracle& oracle);
/// One flow meets all of them but the last two.
std::vector<Limit> random_limits(std::mt19937_64& random, int count, const Network& network,
                                 const Oracle& oracle);

}  // namespace flowfront::test
