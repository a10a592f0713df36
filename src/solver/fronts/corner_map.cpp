#include "solver/fronts/corner_map.hpp"

#include <cmath>

namespace flowfront {

CornerMap::CornerMap(Region& region, SearchRegion& corners, LazyHull* hull, const FlowSource& source)
    : region_(region),
      corners_(corners),
      hull_(hull),
      source_(source),
      empty_boxes_(corners.objectives(), corners.prism().bits()) {
  for (const int bits : corners.prism().bits()) units_.push_back(std::ldexp(1., bits));
  for (FacetRecord& stored : std::exchange(region.progress.facets, {}))
    record(facet_with(stored.weights)) = stored;
  for (const Support& facet : region.facets) {
    facet_at_.push_back(facet_with(source.rounded({facet.weights.begin(), facet.weights.end()})));
    given_units_.push_back(unit(facet.weights));
  }
}

double CornerMap::unit(const Point& weights) const {
  double sum = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) sum += static_cast<double>(weights[k]) * units_[k];
  return std::max(sum, 1.);
}

int CornerMap::facet_with(const Point& weights) {
  const auto [entry, is_new] = by_weights_.try_emplace(weights, count_of(facets_));
  if (is_new) facets_.push_back({{weights}});
  return entry->second;
}

CornerMap::Site CornerMap::locate_among_given(const Point& corner) {
  Site site;
  for (std::size_t i = 0; i < region_.facets.size(); ++i) {
    const Wide gap = dot(region_.facets[i].weights, corner) - region_.facets[i].level;
    if (gap < 0) return {true};
    const double height = static_cast<double>(gap) / given_units_[i];
    if (site.facet == none || height < site.height) site = {false, facet_at_[i], height};
  }
  return site;
}

CornerMap::Site CornerMap::locate_on_hull(const Point& corner, int& hint) {
  const WeightSpace& space = hull_->space();
  // The start settles ties between facets. In a small region, whose tasks can be single steps, it must not
  // depend on the order of the corners, or each task could take the last one's visit from its corners.
  const bool follows_last = !space.is_vertex(hint) && corners_.corner_count() > 1000;
  const WeightSpace::Place place = space.lowest(corner, follows_last ? last_vertex_ : hint);
  hint = last_vertex_ = place.vertex;
  if (!space.is_confirmed(hint)) return {};
  if (space.side_of(hint, corner) < 0) return {true};
  if (hint >= count_of(facet_at_)) facet_at_.resize(space.vertex_limit(), none);
  if (facet_at_[hint] == none) facet_at_[hint] = facet_with(source_.rounded(space.plane(hint).weights));
  return {false, facet_at_[hint], std::max(place.height, 0.)};
}

CornerMap::Site CornerMap::locate(const Point& corner, int& hint) {
  const auto rules_it_out = [&](const Support& floor) { return floor.rules_out(corner); };
  // No flow costs less than half of this, and no plane would tell in floating point.
  if (*std::min_element(corner.begin(), corner.end()) < -far_cost / 4 * 3) return {true};
  if (std::any_of(region_.floors.begin(), region_.floors.end(), rules_it_out)) return {true};
  if (empty_boxes_.size() > 0 && empty_boxes_.any_at_least(corner)) return {true};
  Site site = hull_ != nullptr ? locate_on_hull(corner, hint) : locate_among_given(corner);
  if (site.facet != none) {
    const FacetRecord& known = record(site.facet);
    site.closed = known.listed && dot(known.weights, corner) <= *known.listed;
  }
  return site;
}

// Oldest first, so that the hull grows evenly.
bool CornerMap::place_some() {
  for (int placed = 0; placed < 2000; ++placed) {
    if (unplaced_.empty()) {
      const std::vector<Handle> fresh = corners_.take_new_corners();
      if (fresh.empty()) return true;
      unplaced_.assign(fresh.begin(), fresh.end());
    }
    const Handle corner = unplaced_.front();
    if (corners_.is_open(corner)) {
      const Site site = locate(corners_.corner(corner), corners_.hint(corner));
      if (site.closed) {
        corners_.close(corner);
      } else if (site.facet == none) {
        hull_->check(corners_.hint(corner));
        return false;
      } else {
        Facet& facet = facets_[site.facet];
        facet.corners.push_back({site.height, corner});
        std::push_heap(facet.corners.begin(), facet.corners.end());
        if (site.height > facet.queued) widest_.emplace(facet.queued = site.height, site.facet);
      }
    }
    unplaced_.pop_front();
    ++placed_;
  }
  return false;
}

void CornerMap::close_box(const Point& bounds) {
  corners_.close_within(bounds);
  if (bounds.size() > 2) empty_boxes_.insert(bounds.data(), 0);
}

bool CornerMap::drop_closed(Facet& facet) {
  while (!facet.corners.empty() && !corners_.is_open(facet.corners.front().corner)) {
    std::pop_heap(facet.corners.begin(), facet.corners.end());
    facet.corners.pop_back();
  }
  return !facet.corners.empty();
}

void CornerMap::drop_closed_corners(int facet) {
  std::vector<Entry>& entries = facets_[facet].corners;
  std::erase_if(entries, [&](const Entry& entry) { return !corners_.is_open(entry.corner); });
  std::make_heap(entries.begin(), entries.end());
}

bool CornerMap::has_facets(int count) {
  count -= count_of(unplaced_);
  for (auto facet = facets_.begin(); facet != facets_.end() && count > 0; ++facet)
    count -= drop_closed(*facet) ? 1 : 0;
  return count <= 0;
}

int CornerMap::widest_facet() {
  while (!widest_.empty()) {
    const auto [height, index] = widest_.top();
    Facet& facet = facets_[index];
    const double present = drop_closed(facet) ? facet.corners.front().height : -1;
    if (present == height) return index;
    widest_.pop();
    if (height != facet.queued) continue;
    facet.queued = present;
    if (present >= 0) widest_.emplace(present, index);
  }
  return none;
}

std::optional<Point> CornerMap::highest_corner(int facet) {
  if (!drop_closed(facets_[facet])) return std::nullopt;
  return corners_.corner(facets_[facet].corners.front().corner);
}

}  // namespace flowfront
