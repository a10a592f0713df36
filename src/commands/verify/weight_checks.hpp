// Holds the points to their weights, or to the prices that stand for those in CSV.
#pragma once

#include "commands/verify/front_checks.hpp"
#include "files/results/result_reader.hpp"

namespace flowfront::io {

/// Throws `NoOptimum` and `Interrupted`.
void check_weights(const Network& network, const ListedFront& front, const std::vector<StatedWeights>& stated,
                   Crew& crew, Findings& findings);

}  // namespace flowfront::io
