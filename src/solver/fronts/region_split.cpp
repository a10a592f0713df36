#include "solver/fronts/region_split.hpp"

#include <set>

namespace flowfront {
namespace {

using Handle = SearchRegion::Handle;

struct Wall {
  int first = 0;
  int second = 0;
  Wide bound = 0;
};

struct Sample {
  Point corner;
  int facet = none;
};

std::vector<Sample> sample_corners(SearchRegion& corners, CornerMap& map) {
  const std::vector<Handle> all = corners.corners();
  std::vector<Sample> samples;
  for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / 1024) {
    Point corner = corners.corner(all[i]);
    const CornerMap::Site site = map.locate(corner, corners.hint(all[i]));
    // A plane that is not confirmed stands for at least one facet.
    if (!site.closed)
      samples.push_back({std::move(corner), site.facet != none ? site.facet : -2 - corners.hint(all[i])});
  }
  return samples;
}

/// Halves the corners across the direction in which they spread most.
std::optional<Wall> choose_wall(std::vector<Sample> samples, const Prism& prism, int fewest_facets) {
  std::set<int> facets;
  for (const Sample& sample : samples) facets.insert(sample.facet);
  if (count_of(facets) < fewest_facets || samples.size() < 2) return std::nullopt;
  const int size = count_of(prism.bits());
  std::optional<Wall> best;
  Wide widest = -1;
  for (int pair = 0; pair < size * size; ++pair) {
    const int first = pair / size;
    const int second = pair % size;
    if (first >= second) continue;
    const auto place = [&](const Sample& sample) {
      return prism.difference(sample.corner.data(), first, second);
    };
    std::sort(samples.begin(), samples.end(),
              [&](const Sample& a, const Sample& b) { return place(a) < place(b); });
    const int count = count_of(samples);
    const auto parts_at = [&](int i) {
      if (i < 1 || i >= count || place(samples[i - 1]) == place(samples[i])) return false;
      if (std::min(magnitude(place(samples[i - 1])), magnitude(place(samples[i]))) > far_cost >>
          (1 + std::max(prism.bits()[first], prism.bits()[second])))
        return false;
      return size > 2 || fewest_facets < 2 || samples[i - 1].facet != samples[i].facet;
    };
    for (int offset = 0; offset <= count / 2; ++offset) {
      const int cut = parts_at(count / 2 - offset) ? count / 2 - offset : count / 2 + offset;
      if (!parts_at(cut)) continue;
      const Wide low = place(samples[cut - 1]);
      const Wide high = place(samples[cut]);
      const Wide spread = place(samples[count * 5 / 8]) - place(samples[count * 3 / 8]);
      if (spread > widest) best = {first, second, magnitude(low) <= magnitude(high) ? low : high - 1};
      if (spread > widest && size == 2 &&
          high - low < far_cost >> (2 + std::max(prism.bits()[0], prism.bits()[1])))
        best->bound = low + (high - low) / 2;
      widest = std::max(widest, spread);
      break;
    }
  }
  return best;
}

/// A large hull travels as the points that the part needs, and is confirmed again there.
void pack_hull(const WeightSpace& space, const std::set<int>& vertices, bool is_part, Region& region) {
  std::set<int> points;
  for (const int vertex : vertices) {
    for (const int point : space.points_at(vertex)) points.insert(point);
  }
  region.extremes.clear();
  for (const int point : points) region.extremes.push_back(space.point(point));
  region.progress.hull.reset();
  if (!is_part || space.point_limit() < std::max(256, 3 * count_of(points)))
    region.progress.hull = space.store();
}

/// Neighbours follow each other, which makes them quick to place and short to store.
std::vector<std::pair<Int, Handle>> by_place(SearchRegion& corners, bool by_vertex) {
  std::vector<std::pair<Int, Handle>> placed;
  for (const Handle handle : corners.corners()) {
    const int rightmost = corners.defining_points(handle)[0];
    placed.emplace_back(by_vertex ? corners.hint(handle) : corners.point(rightmost)[0], handle);
  }
  std::sort(placed.begin(), placed.end());
  return placed;
}

Region part_in(Prism prism, Region region, SearchRegion& corners, CornerMap& map, const LazyHull* hull,
               bool is_part) {
  OpenCorners all = corners.store();
  region.open = {std::move(prism), std::move(all.points)};
  std::set<int> facets;
  std::set<int> vertices;
  for (const auto& [place, handle] : by_place(corners, hull != nullptr)) {
    Point corner = corners.corner(handle);
    int hint = corners.hint(handle);
    if (is_part) region.open.prism.clip(Point(corner).data(), corner.data());
    const CornerMap::Site site = map.locate(corner, hint);
    if (site.closed) continue;
    const std::span<const int> defining = corners.defining_points(handle);
    region.open.corners.insert(region.open.corners.end(), defining.begin(), defining.end());
    if (site.facet != none) facets.insert(site.facet);
    if (region.facets.empty()) vertices.insert(hint);
  }
  region.open.drop_unused_points();
  if (hull != nullptr) pack_hull(hull->space(), vertices, is_part, region);
  for (const int facet : facets) region.progress.facets.push_back(map.record(facet));
  if (!is_part) return region;

  ++region.progress.splits;
  const FoundPoints candidates = std::exchange(region.candidates, {});
  for (int i = 0; i < count_of(candidates.points); ++i) {
    if (!region.open.prism.holds(candidates.points[i].data())) continue;
    region.candidates.points.push_back(candidates.points[i]);
    if (candidates.flows.size() > 0) region.candidates.flows.add(candidates.flows.at(i));
  }
  std::optional<Visit>& visit = region.progress.visit;
  if (visit && !facets.contains(map.facet_with(visit->facet.weights))) visit.reset();
  if (visit) ++visit->splits;
  return region;
}

}  // namespace

std::vector<Region> pack_region(Region region, SearchRegion& corners, CornerMap& map, const LazyHull* hull,
                                std::optional<int> fewest_facets) {
  const Prism& prism = corners.prism();
  const std::optional<Wall> wall =
      fewest_facets ? choose_wall(sample_corners(corners, map), prism, *fewest_facets) : std::nullopt;
  std::vector<Region> parts;
  if (wall) {
    parts.push_back(
        part_in(prism.with_wall(wall->first, wall->second, wall->bound), region, corners, map, hull, true));
    parts.push_back(part_in(prism.with_wall(wall->second, wall->first, -wall->bound - 1), std::move(region),
                            corners, map, hull, true));
  } else {
    parts.push_back(part_in(prism, std::move(region), corners, map, hull, false));
  }
  std::erase_if(
      parts, [](const Region& part) { return part.open.corners.empty() && part.candidates.points.empty(); });
  return parts;
}

}  // namespace flowfront
