#pragma once

#include "routes/route.hpp"
#include "search/flow_source.hpp"

namespace flowfront {

/// Its optima are shortest paths, and its one listing sets labels. Keeps `route` by reference.
std::unique_ptr<FlowSource> route_source(const Route& route, bool with_flows, const Stop& stop);

}  // namespace flowfront
