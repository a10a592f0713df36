#include "solve/phases/front_phase.hpp"

#include <fmt/format.h>

#include "solver/hull/lazy_hull.hpp"

namespace flowfront {
namespace {

/// The lexicographic optima, which give the ranges and a start for the hull.
struct Opening {
  ProvenPoints optima{};
  std::vector<Support> supports{};

  auto fields() { return std::tie(optima, supports); }
};

}  // namespace

Region FrontPhase::whole_region() const {
  Region region = Region::under(request_.budgets, bench_.cost_bits());
  region.best = request_.best;
  // With so many objectives the corridors of all facets overlap, and corners far outnumber labels.
  if (bench_.is_route() && !region.best && request_.budgets.size() > 3)
    region.facets = {{Point(request_.budgets.size()), 0}};
  return region;
}

void FrontPhase::plan_more(const Stop& /*stop*/) {
  if (std::exchange(own_.started, true)) return;
  if (request_.best) return add_region(whole_region());
  add_own({});
}

Bytes FrontPhase::work_on_own(std::string_view /*body*/, const Slice& slice) const {
  Opening opening;
  bench_.with_source(nullptr, slice.stop, [&](FlowSource& source) {
    LazyHull hull(WeightSpace(bench_.cost_bits()), source, [&](const Optimum& optimum) {
      opening.optima.found.points.push_back(optimum.cost);
      opening.optima.kinds.push_back(Kind::extreme);
      if (request_.with_flows) opening.optima.found.flows.add(optimum.flow);
    });
    add_lexicographic_optima(hull);
    opening.supports = hull.take_supports();
  });
  return encode(opening);
}

void FrontPhase::take_own(std::string_view result) {
  auto opening = decode<Opening>(result);
  Region region = whole_region();
  region.extremes = opening.optima.found.points.to_vector();
  own_.ranges = ranges_of(region.extremes);
  SearchRegion corners(std::move(region.open));
  for (const Point& point : region.extremes) corners.add_point(point);
  region.open = corners.store();
  take_points(0, std::move(opening.optima), std::move(opening.supports));
  add_region(std::move(region));
}

void FrontPhase::take_points(Int /*tag*/, ProvenPoints points, std::vector<Support> supports) {
  own_.points.add(points.found, request_.with_flows, [&](int index) { return points.kinds[index]; });
  // They serve only the percentage of a stopped run, for which the first, coarse ones are enough.
  constexpr std::size_t most_supports = 20'000;
  if (own_.supports.size() < most_supports)
    std::move(supports.begin(), supports.end(), std::back_inserter(own_.supports));
}

std::string FrontPhase::progress() const {
  return fmt::format("nondominated points: {}", own_.points.found().points.size());
}

}  // namespace flowfront
