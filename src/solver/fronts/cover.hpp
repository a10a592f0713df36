// A few points that cover a set, without finding the set.
//
// Each listed point, less the steps, takes what it covers out of the open corners. A corner is then closed by
// a plane that a weighted solve has shown to lie under all flows, or gets an extreme point that lies under
// it. Only a corner above a confirmed facet needs an exact search, which goes out as a question. With two
// objectives a point is listed only if it is uncovered and covers all that is left of it, so each lies more
// than a step below the last.
#pragma once

#include "model/slice.hpp"
#include "solver/fronts/region.hpp"
#include "solver/points/point_store.hpp"
#include "solver/searches/flow_source.hpp"

namespace flowfront {

struct Cover {
  Point ranges{};  ///< empty at the start
  OpenCorners uncovered{};
  FoundPoints extreme{};
  std::vector<Support> supports{};
  std::vector<Point> empty_boxes{};
  Skippable<StoredWeightSpace> hull{};

  auto fields() { return std::tie(ranges, uncovered, extreme, supports, empty_boxes, hull); }
};

/// Which point of the set under this corner is lexicographically least? It is the least of its regions'.
struct CoverQuestion {
  Point corner{};
  std::vector<Region> regions{};
  ProvenPoints answers{};

  auto fields() { return std::tie(corner, regions, answers); }
};

struct CoverRequest {
  Set set = Set::nondominated;
  Point budgets{};
  double percent = 0;
  bool with_flows = false;
  std::vector<int> cost_bits{};
  /// The optimal flows of some weights.
  std::function<Kernel(const Hyperplane&)> kernel_of_face{};
};

/// Takes the answers to the last questions, lists points until the slice is spent, and returns the next
/// questions. The cover is done once it has no corner.
std::vector<CoverQuestion> extend_cover(Cover& cover, const std::vector<CoverQuestion>& answered,
                                        const CoverRequest& request, FlowSource& source, ProvenPoints& listed,
                                        const Slice& slice);

}  // namespace flowfront
