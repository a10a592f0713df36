// One hard subproblem on many workers. Its region waits, while each share searches some of its parts and
// knows all the corners that the region knew. A share has an allowance, after which the region takes stock,
// because another search or a lower level may be better by then.
#pragma once

#include "model/slice.hpp"
#include "solver/fronts/region.hpp"

namespace flowfront {

struct Share {
  Region region{};  ///< only its corners, and what it asks for
  Subproblem problem{};
  Int allowance = 0;  ///< for `problem.steps`, which count along the chain of shares that led to this one

  auto fields() { return std::tie(region, problem, allowance); }
};

/// What a share sends back to its region.
struct ShareReturn {
  FoundPoints found{};
  std::vector<Bytes> parts{};  ///< not done within the allowance
  Point corner{};
  Int steps = 0;  ///< of its chain
  Int work = 0;   ///< the steps that it took itself

  auto fields() { return std::tie(found, parts, corner, steps, work); }
};

/// Takes the parts out of the first contender of the region's visit. None if it has only one.
std::vector<Share> share_out(Region& region, int shares, const Slice& slice);

/// Returns the shares that are left of this one.
std::vector<Share> search_share(Share share, bool with_flows, ShareReturn& result, const Slice& slice,
                                Effort& effort);

/// Puts the parts back. The returns' points are still to be offered.
void take_back(Region& region, std::vector<ShareReturn>& returns);

}  // namespace flowfront
