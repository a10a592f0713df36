// Lists every flow of a kernel whose slack is within its limit, with no simplex at all.
//
// A flow is a set of closed walks that use no arc both ways. They are unique if each starts at the first root
// that still has a dart, and leaves every node by the dearest dart that is left there. So a depth-first
// search that keeps to those two rules meets each flow once, and a table of shortest ways back keeps it from
// moves that it cannot afford. A flow costs a few moves, however few points the flows have among them.
#pragma once

#include <memory>

#include "solver/searches/search.hpp"

namespace flowfront {

std::unique_ptr<Search> make_flow_walk(Subproblem& problem, const Stop& stop);

}  // namespace flowfront
