// Cuts a region in two, by a wall along the diagonal. Each point lies on one side, and each side keeps the
// points, the hull and the records of the facets that its corners need.
#pragma once

#include "solver/fronts/corner_map.hpp"

namespace flowfront {

/// Fills in what the region needs to go on, of the corners and the hull. With `fewest_facets`, returns two
/// regions if its corners have at least that many facets. A facet at the wall is listed on both sides.
std::vector<Region> pack_region(Region region, SearchRegion& corners, CornerMap& map, const LazyHull* hull,
                                std::optional<int> fewest_facets);

}  // namespace flowfront
