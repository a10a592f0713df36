#include "solve/recipes/hull_recipe.hpp"

#include <fmt/format.h>

#include "solver/hull/cell_task.hpp"

namespace flowfront {

Progress HullRecipe::advance(Turn& turn) {
  const bool needs_faces = bench_of(turn).request().set != Set::extreme;
  while (!turn.spent() && !turn.has_children) {
    if (stage_ == Stage::start) {
      start(turn);
    } else if (stage_ == Stage::one_hull) {
      if (const Progress progress = rounds_->advance(turn); progress != Progress::done) return progress;
      stage_ = needs_faces && !rounds_->has_listed_everything() ? Stage::faces : Stage::end;
    } else if (stage_ == Stage::cells && needs_faces) {
      gather_cells(turn);
    } else if (stage_ == Stage::hull_of_cells) {
      grow_hull_of_cells(turn);
    } else if (stage_ == Stage::faces && bench_of(turn).is_route()) {
      list_routes_on_facets(turn);
    } else if (stage_ == Stage::faces) {
      if (!faces_.advance(rounds_ ? rounds_->hull() : hull_of_cells_, turn)) continue;
      report(turn, Status{fmt::format("maximal faces: {}", faces_.maximal_count()), true, false,
                          faces_.maximal_count()});
      rounds_.reset();
      hull_of_cells_ = {};
      stage_ = Stage::end;
    } else {
      return Progress::done;
    }
  }
  return turn.has_children ? Progress::waiting : Progress::working;
}

void HullRecipe::start(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Point corner = corner_of(bench.request().budgets);
  PointList corners;
  corners.push_back(corner);
  faces_ = FaceScheduler(std::move(corners), true);
  std::optional<CellTask> cells = bench.is_route() ? std::nullopt : CellTask::of_all_weights(turn);
  stage_ = cells ? Stage::cells : Stage::one_hull;
  if (cells) return turn.fork(std::move(*cells));
  rounds_.emplace(Goal{.corner = corner, .bits = bench.cost_bits()}, PointList(), Rounds::Hull::only);
}

void HullRecipe::join(Task& child) {
  if (rounds_) return rounds_->join(child);
  if (const auto* const cell = dynamic_cast<CellTask*>(&child)) extreme_.append(cell->points);
}

// Rounded weights tilt a facet, so its listing goes up to the highest of its points.
void HullRecipe::list_routes_on_facets(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const WeightSpace& hull = *(facets_.hull = turn.share(rounds_->hull()));
  facets_.goal = turn.share(Goal{.corner = corner_of(bench.request().budgets), .bits = bench.cost_bits()});
  facets_.round = {turn.share(Archive()), facets_.goal->corner};
  std::vector<int> facets = indices_below(hull.vertex_limit());
  std::erase_if(facets,
                [&](int facet) { return !hull.is_vertex(facet) || hull.points_at(facet).size() < 2; });
  std::vector<Listing> listings;
  for (const int facet : in_order_of_weights(hull, facets, bench.cost_bits())) {
    Listing& listing = listings.emplace_back(Listing{.facet = facet,
                                                     .weights = bench.rounded(hull.plane(facet).weights),
                                                     .level = -far_cost,
                                                     .expected = bench.tuning().small_listing_steps,
                                                     .allowance = far_cost});
    for (const int point : hull.points_at(facet))
      listing.level = std::max(listing.level, dot(listing.weights, hull.point(point)));
  }
  report(turn, Status{fmt::format("facets: {}", facets.size()), true, false, count_of(facets)});
  rounds_.reset();
  stage_ = Stage::end;
  if (!listings.empty())
    turn.fork(ListingTask(facets_.goal, facets_.round, facets_.hull, WorkList(std::move(listings))));
}

// Neighbours follow each other, so that each point is added near the last.
void HullRecipe::gather_cells(Turn& turn) {
  const std::vector<int>& bits = bench_of(turn).cost_bits();
  PointList distinct;
  for (const int index : sorted_order(extreme_, Point(bits.size(), 1))) {
    if (distinct.empty() || !std::ranges::equal(distinct[distinct.size() - 1], extreme_[index]))
      distinct.push_back(extreme_[index]);
  }
  extreme_ = {};
  for (const int index : packing_order(distinct, bits)) extreme_.push_back(distinct[index]);
  report(turn, Status{fmt::format("extreme points: {}", extreme_.size()), true, true});
  hull_of_cells_ = WeightSpace(bits);
  stage_ = extreme_.empty() ? Stage::end : Stage::hull_of_cells;
}

void HullRecipe::grow_hull_of_cells(Turn& turn) {
  hull_of_cells_.add(extreme_[added_++]);
  turn.spend(hull_of_cells_.take_steps() + 1);
  if (added_ < count_of(extreme_)) return;
  extreme_ = {};
  stage_ = Stage::faces;
}

}  // namespace flowfront
