// What an answer of `solve` must be, by the definitions alone, given all nondominated points.
#pragma once

#include "support/oracle.hpp"

namespace flowfront::test {

/// Why the front is not what it says of itself: its set, its selection, and whether it is complete. Empty if
/// it is. The order of its points does not count.
std::string objection_to(const Front& front, const Network& network, const Labelled& nondominated);

/// Budgets at and beside the values of these points, or a best point, or a percentage, or several of them.
Selection random_selection(std::mt19937_64& random, const std::vector<Costs>& points);

}  // namespace flowfront::test
