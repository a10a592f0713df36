#pragma once

#include "commands/verify/plain_simplex.hpp"

namespace flowfront::io {

/// No flow has a weighted cost below `least`.
struct Floor {
  BigPoint weights{};
  Big least{};
};

/// Weights that put the corner under all flows, or else about the nearest to that. It is Kelley's method of
/// cutting planes, and each floor is that of an audited optimum. `start` may be empty. Throws what the meter
/// throws.
Floor floor_near(const BigPoint& corner, const BigPoint& start, const Subnetwork& part, PlainSimplex& simplex,
                 Meter& meter);

}  // namespace flowfront::io
