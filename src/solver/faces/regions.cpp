#include "solver/faces/regions.hpp"

#include "solver/fronts/goal.hpp"
#include "solver/hull/hull_growth.hpp"
#include "solver/hull/weigher.hpp"

namespace flowfront {
namespace {

/// A listing that ignores an objective meets all flows that are worse only there. So a weight of 0 becomes a
/// small share of the sum, counted in typical costs of an arc.
Point guiding_weights(std::vector<BigInt> weights, const Workbench& bench) {
  constexpr int bits_of_share = 10;
  if (std::ranges::count(weights, 0) == 0) return bench.rounded(weights);
  const std::vector<int>& bits = bench.cost_bits();
  const int highest_bits = std::ranges::max(bits);
  BigInt sum = 0;
  for (int k = 0; k < count_of(bits); ++k) sum += weights[k] << bits[k];
  for (int k = 0; k < count_of(bits); ++k) {
    weights[k] =
        weights[k] != 0 ? weights[k] << (highest_bits + bits_of_share) : sum << (highest_bits - bits[k]);
  }
  return bench.rounded(weights);
}

/// A point that no region has yet.
struct LoosePoint {
  double height = 0;
  int index = 0;

  auto operator<=>(const LoosePoint&) const = default;
};

/// Takes the points under the level from the facet, and from all around that have an extreme point there.
void take_points_under(Wide level, int facet, const WeightSpace& hull, const PointList& points,
                       std::vector<std::vector<LoosePoint>>& loose, Region& region) {
  const auto take = [&](const LoosePoint& point) {
    if (dot(region.weights, points[point.index]) > level) return false;
    region.points.push_back(points[point.index]);
    return true;
  };
  std::set<int> reached{facet};
  for (std::vector<int> open{facet}; !open.empty();) {
    const int next = open.back();
    open.pop_back();
    std::erase_if(loose[next], take);
    if (dot(region.weights, hull.point_at(next)) > level) continue;
    for (const int other : hull.neighbours(next)) {
      if (hull.is_vertex(other) && reached.insert(other).second) open.push_back(other);
    }
  }
}

std::vector<Region> regions_by_hull(const PointList& points, const PointList& extreme, const Workbench& bench,
                                    const Stop& stop) {
  const std::vector<int>& bits = bench.cost_bits();
  const WeightSpace hull = hull_of_points(extreme, bits, stop);
  std::vector<std::vector<LoosePoint>> loose(hull.vertex_limit());
  int hint = none;
  for (const int index : packing_order(points, bits)) {
    stop.check();
    const WeightSpace::Place place = hull.lowest(points[index], hint);
    loose[hint = place.vertex].push_back({place.height, index});
  }
  std::vector<int> facets = indices_below(hull.vertex_limit());
  std::erase_if(facets, [&](int facet) { return loose[facet].empty(); });
  for (const int facet : facets) std::ranges::sort(loose[facet]);
  std::ranges::sort(facets, std::greater(), [&](int facet) { return loose[facet].back(); });

  std::vector<Region> by_facet(hull.vertex_limit());
  for (const int facet : facets) {
    stop.check();
    if (loose[facet].empty()) continue;
    Region& region = by_facet[facet];
    region.weights = guiding_weights(hull.plane(facet).weights, bench);
    Wide level = dot(region.weights, points[loose[facet].back().index]);
    for (const LoosePoint& point : loose[facet])
      level = std::max(level, dot(region.weights, points[point.index]));
    take_points_under(level, facet, hull, points, loose, region);
  }
  std::erase_if(facets, [&](int facet) { return by_facet[facet].points.empty(); });
  std::vector<Region> regions;
  for (const int facet : in_order_of_weights(hull, facets, bits))
    regions.push_back(std::move(by_facet[facet]));
  return regions;
}

/// A point's height is the least that the weights so far have shown, and only the highest gets its own.
std::vector<Region> regions_by_games(const PointList& points, const PointList& extreme,
                                     const Workbench& bench, const Stop& stop) {
  const std::vector<int>& bits = bench.cost_bits();
  const Classifier::Oracle optimum_of = oracle_of(extreme, bits);
  Weigher weigher(bits, optimum_of);
  std::vector<LoosePoint> loose(points.size());
  for (int index = 0; index < count_of(points); ++index) loose[index] = {HUGE_VAL, index};
  std::vector<Region> regions;
  while (!loose.empty()) {
    stop.check();
    const std::span<const Int> highest = points[std::ranges::max(loose).index];
    const std::vector<BigInt> weights = weigher.nearest_weights(highest);
    Region& region = regions.emplace_back(Region{.weights = bench.rounded(weights)});
    const Wide level = dot(region.weights, highest);
    const Wide least = dot(region.weights, optimum_of(weights));
    const double unit = Goal{.bits = bits}.unit_of(region.weights);
    std::size_t left = 0;
    for (const LoosePoint& point : loose) {
      const Wide sum = dot(region.weights, points[point.index]);
      if (sum <= level) {
        region.points.push_back(points[point.index]);
      } else {
        loose[left++] = {std::min(point.height, to_double(sum - least) / unit), point.index};
      }
    }
    loose.resize(left);
  }
  return regions;
}

}  // namespace

std::vector<Region> regions_of(const PointList& points, const PointList& extreme, const Workbench& bench,
                               const Stop& stop) {
  const bool has_small_hull = bench.problem().objectives() <= Weigher::most_objectives_for_hull;
  return (has_small_hull ? regions_by_hull : regions_by_games)(points, extreme, bench, stop);
}

}  // namespace flowfront
