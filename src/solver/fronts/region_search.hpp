// Finds the nondominated points of a region, facet by facet.
//
// Each corner belongs to the facet that leaves it the least gap. A listing of the flows within that gap
// closes all of the facet's corners at once. Where flows far outnumber points no listing ends, and the branch
// and bound closes the corners one by one. At every step, each point of the region is known, or dominated by
// one that is, or under an open corner. So the search can stop anywhere.
#pragma once

#include "model/slice.hpp"
#include "solver/fronts/share.hpp"
#include "solver/paper/epsilon_model.hpp"
#include "solver/points/point_store.hpp"
#include "solver/searches/flow_source.hpp"

namespace flowfront {

struct RegionTools {
  FlowSource& source;  ///< of the region's ground
  bool with_flows = false;
  /// For the methods that ask Cbc, corner by corner: its model of a kernel of all the ground's flows.
  const EpsilonModel* model = nullptr;
  const Kernel* modelled = nullptr;
};

struct RegionOutcome {
  ProvenPoints proven{};
  std::vector<Support> supports{};  ///< facets of the hull that it found
  std::vector<Region> rest{};
  /// If there are any, the one region of `rest` waits for them.
  std::vector<Share> shares{};
  Habits habits{};
};

/// `returns` are those of the shares that the region has waited for.
RegionOutcome search_region(Region region, std::vector<ShareReturn> returns, const RegionTools& tools,
                            const Slice& slice, Effort& effort);

}  // namespace flowfront
