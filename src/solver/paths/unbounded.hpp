#pragma once

#include <optional>
#include <string>

#include "model/problem.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// Describes a cycle of unlimited arcs that makes the answer infinite, if there is one: it lowers an
/// objective, or with `every_flow` it changes none.
std::optional<std::string> find_endless_cycle(const Problem& problem, bool every_flow, const Stop& stop);

/// Throws `Error` if there is such a cycle.
void refuse_if_unbounded(const Problem& problem, bool every_flow, const Stop& stop);

}  // namespace flowfront
