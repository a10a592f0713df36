#pragma once

#include <string>
#include <vector>

#include "solver/workbench/workbench.hpp"

namespace flowfront {

/// For an answer that is complete and empty: lines for the log, on which budgets and limits conflict and what
/// each can reach. Throws `Interrupted`.
std::vector<std::string> explain_conflict(const Workbench& bench, const Stop& stop);

}  // namespace flowfront
