// A dynamic programme over the arcs of a narrow block. It gives the block's values or its number of
// flows, and gives up once it has taken `max_steps` transitions or too much memory.
#pragma once

#include <optional>

#include "model/big_integer.hpp"
#include "model/stop.hpp"
#include "solver/points/value_log.hpp"

namespace flowfront {

/// Logs every value of the first objective, or nothing and returns false.
bool find_values_by_programme(const Circulation& graph, Int max_steps, ValueLog& log, const Stop& stop);

std::optional<BigInt> count_by_programme(const Circulation& graph, Int max_steps, const Stop& stop);

}  // namespace flowfront
