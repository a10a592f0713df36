// The whole front of a route with two objectives, by one pass of labels in the order of their best first
// cost. It is bi-objective A* (Hernández and others, 2023) as Ahmadi and others (2021) enhanced it. On a
// short route it ends before the map's skeleton would be built.
//
// In that order a label is dominated just if its second cost is no less than the last one taken at its node,
// so each test takes constant time.
#pragma once

#include "model/problem.hpp"
#include "model/stop.hpp"
#include "solver/points/found_points.hpp"

namespace flowfront {

/// None if a cost is negative, if there is no route, or if it looks like taking more labels than allowed.
std::optional<FoundPoints> front_by_plain_pass(const Problem& problem, double allowed_labels, bool with_flows,
                                               const Stop& stop);

}  // namespace flowfront
