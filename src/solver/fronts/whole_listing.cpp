#include "solver/fronts/whole_listing.hpp"

namespace flowfront {
namespace {

/// Presolving the whole network and estimating its flows takes about so many steps per arc. It waits until
/// that is a small part of the work.
constexpr double steps_per_arc_before_estimate = 2000;
/// Random paths miss the few deep ones of a network with wide arcs, so an estimate can be far too low. It is
/// trusted up to this factor.
constexpr double error_of_estimate = 1.25;
/// The listing's share of the rounds' steps on a route, and where it has no estimate that is trusted.
constexpr double share_on_route = 3;
constexpr double share_without_estimate = 0.25;
/// From so many objectives on, the corridors of a route's facets overlap so much that one pass is quicker.
constexpr int objectives_for_one_pass = 4;
/// A larger network seldom has few flows, and the estimate is serial work. It is made only where the hull can
/// outgrow the points, from `objectives_for_one_pass` on.
constexpr int most_arcs = 2000;

}  // namespace

std::optional<Listing> WholeListing::take_if_due(double rival_steps, const Workbench& bench) {
  const Circulation& graph = bench.problem().graph();
  const double budget = rival_steps / bench.tuning().whole_listing_delay;
  if (is_out_) return std::nullopt;
  if (!listing_) {
    if (graph.objectives < objectives_for_one_pass && graph.arcs() > most_arcs) return std::nullopt;
    if (bench.is_route() ? graph.objectives < objectives_for_one_pass
                         : budget < steps_per_arc_before_estimate * graph.arcs())
      return std::nullopt;
    return Listing{.weights = Point(graph.objectives), .may_change_search = true, .is_of_everything = true};
  }
  const double estimate = listing_->estimate.value_or(0);
  if (budget < estimate) return std::nullopt;
  const bool goes_alone =
      bench.is_route() && bench.request().set == Set::nondominated && !bench.request().best;
  const double share = bench.is_route() ? share_on_route : share_without_estimate;
  const double allowance =
      goes_alone ? 1e18
                 : std::max(error_of_estimate * estimate, share * budget) - static_cast<double>(steps_);
  if (allowance < static_cast<double>(steps_) / 2) return std::nullopt;
  Listing due = std::move(*listing_);
  listing_.reset();
  due.allowance = static_cast<Int>(std::clamp(allowance, 1., 1e18));
  due.expected = std::min(due.allowance, static_cast<Int>(estimate));
  due.spent = 0;
  return due;
}

void WholeListing::take_back(Listing outcome) {
  steps_ += outcome.spent;
  is_out_ = outcome.has_given_up;
  listing_ = std::move(outcome);
}

double solves_worth_trying(const Workbench& bench, const Stop& stop) {
  constexpr double solves_per_objective_of_route = 16;
  const Circulation& graph = bench.problem().graph();
  if (bench.is_route())
    return graph.objectives < objectives_for_one_pass ? HUGE_VAL
                                                      : solves_per_objective_of_route * graph.objectives;
  if (graph.objectives < objectives_for_one_pass || graph.arcs() > most_arcs) return HUGE_VAL;
  NetworkSource cold(Optimiser(bench.problem()), false);
  cold.watch(stop);
  cold.move_to(Point(graph.objectives));
  Subproblem walk = cold.listing(0, far_cost);
  // With so many objectives, each solve also brings work on the hull and on the corners.
  const double steps_per_solve = static_cast<double>(steps_of_solve(graph)) * graph.objectives;
  return *search_on_kernel(walk, false, stop)->estimate() * bench.tuning().whole_listing_delay /
         steps_per_solve;
}

}  // namespace flowfront
