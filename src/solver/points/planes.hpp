#pragma once

#include "model/shared.hpp"
#include "solver/points/corners.hpp"
#include "solver/points/hyperplane.hpp"

namespace flowfront {

/// A list that grows by parts, each of which is made, sent and saved once.
using SharedPlanes = std::vector<SharedPart<std::vector<Support>>>;

/// Marks the corners that lie under one of the planes. Skips those that are marked already. It is quick if
/// neighbours follow each other, since a plane that misses the ideal point of some corners misses them all.
void mark_corners_under(const SharedPlanes& planes, const Corners& corners, std::vector<char>& marks,
                        Int& steps);

}  // namespace flowfront
