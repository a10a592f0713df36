// A route is a flow, and a flow may hold cycles that the route never touches. It does so where a cycle gains
// in some objective, or where a cycle is the cheapest way to meet a lower bound or a limit.
#pragma once

#include <string>

#include "flowfront/statement.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

/// Why a flow of the statement may hold a cycle, such as `a cycle through "x" gains in "view"`. Empty if
/// there is no reason. Throws `Interrupted` on a stop.
std::string reason_for_cycles(const Statement& statement, const Stop& stop);
/// The same for a cycle that helps to meet one of the limits.
std::string reason_for_cycles_under_limits(const Statement& statement, const Stop& stop);

}  // namespace flowfront::io
