#include "solver/fronts/listing_task.hpp"

#include "model/components.hpp"
#include "solver/searches/block_sums.hpp"
#include "solver/searches/branch_and_bound.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {
namespace {

/// The table of the points that a task has proven is emptied at this size.
constexpr int most_remembered_points = 1 << 16;

}  // namespace

ListingTask::ListingTask(Shared<Goal> goal, Round round, Shared<WeightSpace> hull, WorkList<Listing> listings)
    : hull_(std::move(hull)), listings_(std::move(listings)) {
  goal_ = std::move(goal);
  round_ = std::move(round);
}

void ListingTask::suspend() {
  if (present_ && present_->search) present_->search->suspend();
}

Progress ListingTask::advance(Turn& turn) {
  while (!turn.spent() && (present_ || !listings_.empty())) {
    if (!present_) present_ = listings_.take_next();
    if (!work_on(*present_, turn)) return Progress::waiting;
    if (!present_ && round_.stage > 0)
      report(turn, Headway{round_.stage, 1, static_cast<double>(outcomes.back().expected)});
  }
  const bool has_ended = !present_ && listings_.empty();
  if (has_ended || proven_.size() >= bench_of(turn).tuning().points_in_batch) deliver(turn);
  return has_ended ? Progress::answered : Progress::working;
}

bool ListingTask::work_on(Listing& listing, Turn& turn) {
  if (!listing.search) {
    start(listing, turn);
    return true;
  }
  RunningSearch& search = *listing.search;
  if (search.can_go_on()) {
    const Int taken = run(search, listing.collector, turn);
    listing.spent += taken;
    listing.allowance -= taken;
  } else if (turn.has_children) {
    return false;
  } else if (listing.is_of_everything && !listing.has_paused) {
    estimate(listing, turn);
  } else if (search.problem.given_up) {
    listing.has_given_up = true;
    listing.search.reset();
    listing.collector = {};
    end_present();
  } else if (!search.is_idle() && listing.allowance > 0) {
    search.allow(listing.allowance, listing.expected - search.problem.steps);
  } else if (!listing.corners.empty()) {
    finish_corners(listing, turn);
  } else if (search.is_idle()) {
    finish_level(listing, turn);
  } else {
    listing.is_of_everything ? pause(listing, turn) : fail(listing, turn);
  }
  return true;
}

void ListingTask::join(Task& helper) {
  const Int taken = join_helper(helper, *present_->search, present_->collector);
  present_->spent += taken;
  present_->allowance -= taken;
}

void ListingTask::start(Listing& listing, Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const auto source = listing.starts_cold
                          ? bench.cold_source(goal_->kernel_or_null(), listing.weights, turn.stop)
                          : bench.source(goal_->kernel_or_null(), listing.weights, turn.stop);
  listing.least = source->move_to(listing.weights);
  const Int solve_steps = source->take_steps();
  turn.spend(solve_steps + 1);
  listing.solve_steps = std::max(listing.solve_steps, solve_steps);
  if (listing.level < listing.least) {  // only rounded weights leave such a corner open
    listing.listed = listing.least - 1;
    return end_present();
  }
  // A search that only gets a try must not take many times that to set itself up.
  const bool is_try = listing.is_trial || !listing.corners.empty();
  Subproblem problem = source->listing(listing.level, is_try ? listing.allowance / 4 : far_cost);
  if (problem.near && listing.may_change_search && prefers_block_sums(listing, *problem.near))
    listing.algorithm = Algorithm::block_sums;
  if (problem.near) problem.algorithm = listing.algorithm;
  problem.corners = listing.corners;
  listing.presolve_steps = source->take_steps();
  turn.spend(listing.presolve_steps);
  listing.spent += listing.presolve_steps;
  listing.search.emplace(std::move(problem));
  listing.collector = Collector(Support{listing.weights, listing.level});
}

// A walk multiplies the flows of the blocks, and block sums add them up. With two objectives such a sum is
// one merge of sorted lists. With more, most sums are dominated, except on a face, where none is. A face of
// two objectives is searched only for the few values that the walk along cycles has missed.
bool ListingTask::prefers_block_sums(const Listing& listing, const NearKernel& near) const {
  constexpr int fewest_blocks = 4;
  const bool sums_pay = goal_->is_antichain ? goal_->objectives() > 2 : goal_->objectives() == 2;
  if (!listing.is_of_everything && !sums_pay) return false;
  return count_of(cycle_blocks(near.graph())) >= (listing.is_of_everything ? 2 : fewest_blocks);
}

void ListingTask::estimate(Listing& listing, Turn& turn) {
  listing.estimate = listing.search->estimate(turn);
  listing.spent += listing.search->problem.steps;
  pause(listing, turn);
}

void ListingTask::take_proven(const FoundPoints& found, int index) {
  if (!seen_ || seen_->size() > most_remembered_points) seen_.emplace(goal_->objectives());
  if (seen_->insert(found.points[index])) proven_.add_from(found, index);
}

// The corners that are not finished start anew in a later round, split by the points so far.
void ListingTask::finish_corners(Listing& listing, Turn& turn) {
  bound(listing.collector, turn).thin(turn);
  listing.search->suspend();
  const std::vector<Point> finished = finished_corners(std::exchange(listing.search, std::nullopt)->problem);
  const FoundPoints found = listing.collector.take();
  FoundPoints candidates;
  for (int index = 0; index < found.size(); ++index) {
    const auto holds_it = [&](const Point& corner) { return is_within(found.points[index], corner); };
    std::ranges::any_of(finished, holds_it) ? take_proven(found, index) : candidates.add_from(found, index);
  }
  findings.add_candidates(std::move(candidates), *goal_, *round_.archive);
  findings.empty_boxes.insert(findings.empty_boxes.end(), finished.begin(), finished.end());
  listing.useful_steps = listing.spent * count_of(finished) / count_of(listing.corners);
  listing.corners.clear();
  end_present();
}

void ListingTask::finish_level(Listing& listing, Turn& turn) {
  bound(listing.collector, turn).thin(turn, listing.has_paused);
  const auto work = static_cast<double>(std::exchange(listing.search, std::nullopt)->problem.steps + 1);
  listing.listed = listing.level;
  if (listing.is_of_everything) return end_present();

  const double unit = goal_->unit_of(listing.weights);
  listing.pace.note(
      static_cast<double>(listing.level - listing.least) / unit, work,
      listing.algorithm == Algorithm::walk ? Pace::least_power_of_flows : Pace::least_power_of_points);
  if (work < static_cast<double>(listing.cheap) && listing.level < listing.needed) {
    const double margin = listing.pace.next_height(static_cast<double>(listing.cheap)) * unit;
    const bool reaches_all = margin >= static_cast<double>(listing.needed - listing.least);
    listing.level =
        reaches_all ? listing.needed : std::max(listing.least + static_cast<Wide>(margin), listing.level + 1);
  }
  const FoundPoints found = listing.collector.take();
  for (int index = 0; index < found.size(); ++index) take_proven(found, index);
  if (listing.listed == listing.level) end_present();
}

void ListingTask::pause(Listing& listing, Turn& turn) {
  bound(listing.collector, turn).thin(turn, listing.has_paused);
  suspend();
  listing.has_paused = true;
  end_present();
}

// The points so far lower the corners, which may make the rest of the listing needless. Nothing tells how far
// from its end it has failed, so the next listings near its facet aim well below it.
void ListingTask::fail(Listing& listing, Turn& turn) {
  constexpr double lowering = 4;
  bound(listing.collector, turn).thin(turn);
  listing.search.reset();
  FoundPoints found = listing.collector.take();
  // Block sums give their points only after the last addition. Keeping some would make many corners, which
  // cost more than running the sums again.
  if (listing.algorithm != Algorithm::block_sums)
    findings.add_candidates(lowest_points(listing.weights, std::move(found)), *goal_, *round_.archive);
  if (!listing.listed) {
    const double height = to_double(listing.level - listing.least) / goal_->unit_of(listing.weights);
    listing.pace = {height / lowering,
                    std::max(static_cast<double>(listing.expected) / Pace::wanted_growth_of_work, 1.)};
  }
  end_present();
}

// Most points of a listing that has not ended are dominated, and sifting candidates is serial work. With two
// objectives that is cheap, and other stretches go on meanwhile. On a face none is dominated.
FoundPoints ListingTask::lowest_points(const Point& weights, FoundPoints found) const {
  constexpr int most_candidates = 32;
  if (goal_->objectives() == 2 || goal_->is_antichain || found.size() <= most_candidates) return found;
  std::vector<int> order = indices_below(found.size());
  std::ranges::nth_element(order, order.begin() + most_candidates, {},
                           [&](int index) { return dot(weights, found.points[index]); });
  return found.subset(std::span(order).first(most_candidates));
}

void ListingTask::end_present() {
  outcomes.push_back(std::move(*present_));
  present_.reset();
}

void ListingTask::deliver(Turn& turn) {
  if (!goal_->listings_prove())
    return findings.add_candidates(std::exchange(proven_, {}), *goal_, *round_.archive);
  append(findings.for_archive, round_.archive->deal(proven_.points));
  const FoundPoints unclassified = findings.deliver(std::exchange(proven_, {}), *goal_, hull_, turn);
  if (!unclassified.empty()) turn.spawn(KindsTask(turn, unclassified, {hull_}));
}

void ListingTask::report_early(Turn& turn) {
  if (goal_->listings_prove()) Findings().deliver(proven_, *goal_, hull_, turn);
}

Offer ListingTask::offer_of_search() const {
  return present_ && present_->search ? present_->search->offer() : Offer{};
}

// Whole listings are the better gift, unless they are trifles beside the present one.
bool ListingTask::gives_listings() const {
  constexpr Int trifle = 16;
  return listings_.spare_steps(present_.has_value()) > offer_of_search().work / trifle;
}

Offer ListingTask::offer() const {
  const Offer listings{listings_.spare_steps(present_.has_value()), 0};
  return gives_listings() ? listings : offer_of_search();
}

void ListingTask::give_away(Turn& turn) {
  if (gives_listings()) return turn.spawn(ListingTask(goal_, round_, hull_, listings_.take_half()));
  fork_helper(*present_->search, present_->collector, turn);
}

}  // namespace flowfront
