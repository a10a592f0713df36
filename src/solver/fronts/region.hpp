// A region is a question that can travel: which nondominated points lie under these corners?
#pragma once

#include "solver/hull/weight_space.hpp"
#include "solver/points/found_points.hpp"
#include "solver/points/search_region.hpp"
#include "solver/searches/search.hpp"

namespace flowfront {

/// What has worked so far on this network. It affects the speed, and never the answer.
struct Habits {
  double box_steps = 5000;                ///< that the branch and bound needs for a corner
  bool boxes_lead = false;                ///< it has taken over the last visit that it had a part in
  Algorithm favourite = Algorithm::walk;  ///< of the two listings
  double contested = 0;                   ///< the largest listing at which the two had even shares
  double first_height = 1. / 32;          ///< of a facet's first listing, in typical costs of an arc

  auto fields() { return std::tie(box_steps, boxes_lead, favourite, contested, first_height); }
};

/// How far the flows near one facet have been listed, and at what cost.
struct FacetRecord {
  Point weights{};
  std::optional<Wide> listed{};  ///< the level
  double work = 0;
  double growth = 2;     ///< of the gap, from one listing to the next
  double patience = 16;  ///< a listing may take this many times the work of the last

  auto fields() { return std::tie(weights, listed, work, growth, patience); }
};

/// A subproblem, and when its next turn comes.
struct Contender {
  Subproblem problem{};
  double due = 0;

  auto fields() { return std::tie(problem, due); }
};

/// The searches that are under way at one facet.
struct Visit {
  Support facet{};
  std::vector<Contender> contenders{};
  Wide level = 0;            ///< of the listings
  double clock = 0;          ///< the steps of the listing that has had most
  double review = 0;         ///< when the level is next called into question
  double listing_steps = 0;  ///< these two are of the whole visit
  double box_steps = 0;
  int corners = 0;  ///< about how many of the facet's are open
  bool has_boxes = true;
  Wide box_gap = 0;  ///< a corner far above this gets a lower box first
  bool box_is_lower = false;
  Int box_points = 0;  ///< new ones, from the last box
  int retreats = 0;
  bool needs_level = true;  ///< it has no listings yet, or they are done
  int splits = 0;           ///< of its region, since it began
  bool crowded = false;     ///< as in `Slice`

  auto fields() {
    return std::tie(facet, contenders, level, clock, review, listing_steps, box_steps, corners, has_boxes,
                    box_gap, box_is_lower, box_points, retreats, needs_level, splits, crowded);
  }
};

/// What only this release's search understands. A region is just as true without it.
struct RegionProgress {
  Habits habits{};
  std::optional<StoredWeightSpace> hull{};
  std::vector<FacetRecord> facets{};
  std::optional<Visit> visit{};
  int splits = 0;
  bool beyond_cbc = false;
  Bytes bookmark{};  ///< of the source

  auto fields() { return std::tie(habits, hull, facets, visit, splits, beyond_cbc, bookmark); }
};

struct Region {
  OpenCorners open{};
  /// Found, and dominated by no known point, but not proven yet. Their flows are the ground's.
  FoundPoints candidates{};
  /// The flows to search, if they are not the whole network's.
  std::optional<Kernel> ground{};
  /// The facets to search from. Without any, the search finds the hull as it goes, and tells kinds.
  std::vector<Support> facets{};
  std::vector<Support> floors{};  ///< only rule corners out
  std::vector<Point> extremes{};  ///< a start for the hull
  bool antichain = false;         ///< no flow dominates another
  /// Asks only for the least point in this objective, with ties settled by the others in order.
  std::optional<int> best{};
  /// Asks at least for this many points, those of least first cost.
  std::optional<Int> wanted{};
  Skippable<RegionProgress> progress{};

  auto fields() {
    return std::tie(open, candidates, ground, facets, floors, extremes, antichain, best, wanted, progress);
  }

  /// All that lies under one corner, which may be `unlimited`. `bits` are the graph's `cost_bits`.
  static Region under(Point corner, std::vector<int> bits) {
    for (Int& bound : corner) bound = std::clamp(bound, -far_cost, far_cost - 1);
    Region region{{Prism(std::move(bits))}};
    region.open.add_corner(corner);
    return region;
  }

  /// One listing without weights is to find all points. They leave the corners as they are, and get their
  /// kinds from the hull.
  [[nodiscard]] bool is_one_pass() const {
    return !ground && !facets.empty() && facets.front().weights.size() > 2;
  }

  /// All flows of a face are efficient, so they need no weights.
  void confine_to_face(Kernel face) {
    facets = {{Point(face.origin.size()), 0}};
    antichain = true;
    ground = std::move(face);
  }
};

}  // namespace flowfront
