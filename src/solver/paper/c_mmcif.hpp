// c-MMCIF, the paper's compact formulation. Any flow is the present one plus multiples of the cycles that the
// arcs outside a spanning tree induce. So it has a variable per such cycle, a capacity constraint per tree
// arc, and no balance constraints.
#pragma once

#include "model/circulation.hpp"
#include "solver/paper/integer_programme.hpp"

namespace flowfront {

IntegerProgramme c_mmcif(const Circulation& graph);

}  // namespace flowfront
