#pragma once

#include "solver/routes/route.hpp"
#include "solver/searches/flow_source.hpp"

namespace flowfront {

/// Its optima are shortest paths, and its one listing sets labels. Keeps `route` by reference.
std::unique_ptr<FlowSource> route_source(const Route& route, bool with_flows);

}  // namespace flowfront
