// Gives each open corner to the facet that leaves it the least gap, and closes those under a facet.
#pragma once

#include <deque>
#include <map>
#include <queue>

#include "solver/fronts/region.hpp"
#include "solver/hull/lazy_hull.hpp"

namespace flowfront {

class CornerMap {
 public:
  using Handle = SearchRegion::Handle;

  /// Takes the region's records of facets. `hull` is null if the region names its facets.
  CornerMap(Region& region, SearchRegion& corners, LazyHull* hull, const FlowSource& source);

  /// Places corners until all have a facet, and returns true, or until it has done a weighted solve or a
  /// fair amount of other work.
  bool place_some();
  [[nodiscard]] Int placed() const { return placed_; }
  /// True if so many facets have corners, or if so many corners have no facet yet.
  bool has_facets(int count);
  /// No flow lies under these bounds.
  void close_box(const Point& bounds);

  /// These need all corners placed. The facet with the highest corner, or `none`:
  int widest_facet();
  std::optional<Point> highest_corner(int facet);
  void drop_closed_corners(int facet);
  /// Counts some that have closed since.
  [[nodiscard]] int corners_placed(int facet) const { return count_of(facets_[facet].corners); }

  int facet_with(const Point& weights);
  FacetRecord& record(int facet) { return facets_[facet].record; }
  /// The gap of one typical arc in each objective.
  [[nodiscard]] double unit(const Point& weights) const;

  /// Where a corner would go, without a solve.
  struct Site {
    bool closed = false;
    int facet = none;  ///< none if its plane is not confirmed
    double height = 0;
  };
  /// `hint` ends as the vertex of the hull, if there is one.
  Site locate(const Point& corner, int& hint);

 private:
  struct Entry {
    double height = 0;
    Handle corner{};

    bool operator<(const Entry& other) const { return height < other.height; }
  };
  struct Facet {
    FacetRecord record;
    std::vector<Entry> corners{};  ///< a heap
    double queued = -1;            ///< its greatest height in `widest_`
  };

  Site locate_among_given(const Point& corner);
  Site locate_on_hull(const Point& corner, int& hint);
  bool drop_closed(Facet& facet);

  const Region& region_;
  SearchRegion& corners_;
  LazyHull* hull_;
  const FlowSource& source_;
  std::vector<double> units_;
  std::deque<Facet> facets_;
  std::map<Point, int> by_weights_;
  std::vector<int> facet_at_;  ///< per given facet, or vertex of the hull
  std::vector<double> given_units_;
  std::priority_queue<std::pair<double, int>> widest_;
  std::deque<Handle> unplaced_;
  Int placed_ = 0;
  int last_vertex_ = none;  ///< stored corners have lost their hints, but come vertex by vertex
  PointIndex empty_boxes_;
};

}  // namespace flowfront
