// Proposes weights and branches to the search under a corner. Nothing is decided here, so doubles will do.
#pragma once

#include <vector>

namespace flowfront::io {

struct Mix {
  std::vector<double> shares;   ///< of each point, with sum 1
  std::vector<double> weights;  ///< of each objective, with sum 1
};

/// The mix of the points whose greatest coordinate is least, and the weights under which no point is better
/// than that mix. They are the two strategies of a matrix game, here from a dense simplex tableau.
Mix closest_mix(const std::vector<std::vector<double>>& points);

}  // namespace flowfront::io
