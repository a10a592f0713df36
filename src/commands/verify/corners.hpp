// A corner is a greatest cost that no listed point is as good as. A point that is missing lies under one.
#pragma once

#include <vector>

#include "commands/verify/big_point.hpp"
#include "commands/verify/meter.hpp"

namespace flowfront::io {

/// The corners of the part of `bounds` that no point covers. A point covers every cost that is at most
/// `steps` better than it in each objective. Points and steps fit 100 bits. The corners come in rising order
/// of the first objective.
std::vector<BigPoint> corners_of(const std::vector<const BigPoint*>& points, const BigPoint& steps,
                                 const BigPoint& bounds, Meter& meter);

/// The corners within `bounds` of all costs that come before the point: in `first`, and then in the others of
/// so many objectives in order.
std::vector<BigPoint> corners_before(const BigPoint& point, int first, int objectives, BigPoint bounds);

}  // namespace flowfront::io
