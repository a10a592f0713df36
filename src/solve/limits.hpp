// Limits, from the user's terms to the solver's.
#pragma once

#include "solver/workbench/request.hpp"

namespace flowfront {

inline constexpr std::string_view only_set_under_limits =
    "under limits there is only the nondominated set, since weighted sums define the others";

/// Throws `Error` if it does not fit the network.
SideLimit side_limit(const Network& network, const Limit& limit);

/// The network to solve, if that is not the given one. The request gets the spare units that the limits need,
/// and for the search in rounds an objective and a budget for each limit. Throws `Error` if a total could
/// overflow.
std::optional<Network> network_under_limits(const Network& network, Request& request);

}  // namespace flowfront
