// A dynamic programme that counts the efficient flows of a narrow kernel by their costs, and traces them
// back.
//
// After each arc, a state is the outflow of the open nodes and the cost so far, and holds the number of
// partial flows that lead to it. A state is dropped if its slack passes the limit, or if one with the same
// outflow dominates it, since no efficient flow within the limit passes through it then. So ties and
// independent blocks cost it little, but its states can grow exponentially with the open nodes.
#pragma once

#include "solver/faces/programme.hpp"
#include "solver/presolve/neighbourhood.hpp"

namespace flowfront {

/// The partial flows that lead to one state.
struct Tally {
  Int slack = far_cost;
  BigInt flows = 0;
  std::vector<Transition> ways{};  ///< into it, if the layers are kept
};

using TieProgramme = Programme<Tally>;

/// Without `keeps_layers` it can only count.
TieProgramme tie_programme(ArcOrder order, int objectives, bool keeps_layers);
ProgrammeStatus advance_ties(TieProgramme& programme, const NearKernel& near, Quota& quota,
                             const MemoryShare& memory);

/// Once it is done: the number of flows that have one of the points, which must be nondominated.
BigInt count_ties(const TieProgramme& programme, const NearKernel& near, const StateTable& points);
/// Likewise the flows themselves, but no more than `most`.
std::vector<SparseFlow> trace_ties(const TieProgramme& programme, const NearKernel& near,
                                   const StateTable& points, int most, Quota& quota);

}  // namespace flowfront
