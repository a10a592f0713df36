// Lists the nondominated points of a kernel within its limit, block by block.
//
// No cycle meets two blocks, so the kernel's points are sums of one point from each, and only the
// nondominated points of a block can be part of a nondominated sum. Each block gets a dynamic programme, and
// the search gives up if one is too wide for that. The cost is that of the blocks added up, where a walk over
// all would multiply them.
#pragma once

#include <memory>

#include "solver/searches/search.hpp"

namespace flowfront {

std::unique_ptr<Search> make_block_sums(Subproblem& problem, bool with_flows, const Stop& stop);

}  // namespace flowfront
