#include "solver/fronts/listing_task.hpp"

#include "solver/fronts/rivalry.hpp"
#include "solver/searches/block_sums.hpp"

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

void ListingTask::put_down() {
  if (!present_) return;
  for (RunningSearch& search : present_->searches) search.put_down();
}

Progress ListingTask::advance(Turn& turn) {
  while (!turn.spent() && (present_ || !listings_.empty())) {
    if (!present_) present_ = listings_.take_next();
    if (!work_on(*present_, turn)) return Progress::waiting;
  }
  const bool has_ended = !present_ && listings_.empty();
  if (has_ended || proven_.size() >= bench_of(turn).tuning().points_in_batch) deliver(turn);
  return has_ended ? Progress::answered : Progress::working;
}

bool ListingTask::work_on(Listing& listing, Turn& turn) {
  if (listing.searches.empty()) {
    start(listing, turn);
    return true;
  }
  RunningSearch& search = listing.searches[listing.active];
  if (search.can_go_on()) {
    const Int taken = run(search, listing.collector, turn);
    listing.spent += taken;
    listing.allowance -= taken;
  } else if (turn.has_children) {
    return false;
  } else if (search.is_idle() && !search.problem.given_up) {
    finish_level(listing, turn);
  } else {
    start_leg(listing, turn);
  }
  return true;
}

void ListingTask::join(Task& helper) {
  const Int taken = join_helper(helper, present_->searches[present_->active], present_->collector);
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
  std::vector<Subproblem> problems = source->listings(listing.level);
  if (!goal_->is_antichain && problems.front().near && suits_block_sums(*problems.front().near)) {
    listing.favourite = Algorithm::block_sums;
    listing.rival_share = Rivalry::least_share;
  }
  if (problems.back().algorithm == listing.favourite) std::swap(problems.front(), problems.back());
  listing.presolve_steps = source->take_steps();
  turn.spend(listing.presolve_steps);
  listing.spent += listing.presolve_steps;
  for (Subproblem& problem : problems) listing.searches.emplace_back(std::move(problem));
  listing.active = 0;
  listing.collector = Collector(Support{listing.weights, listing.level});
  listing.has_paused = false;
}

// Of the searches that can tell their work, only the quickest goes on.
void ListingTask::estimate(Listing& listing, Turn& turn) {
  std::vector<std::optional<double>> estimates;
  estimates.reserve(listing.searches.size());
  for (RunningSearch& search : listing.searches) estimates.push_back(search.estimate(turn));
  const auto least = std::ranges::min_element(estimates);
  for (RunningSearch& search : listing.searches) {
    search.put_down();
    listing.spent += search.problem.steps;
  }
  std::swap(listing.searches.front(), listing.searches[least - estimates.begin()]);
  listing.estimate = *least;
  pause(listing, turn);
}

// In a contest the searches take turns, in legs that grow with their work.
void ListingTask::start_leg(Listing& listing, Turn& turn) {
  if (listing.is_of_everything && !listing.has_paused) return estimate(listing, turn);
  std::vector<RunningSearch>& searches = listing.searches;
  const auto is_in = [&](int index) {
    return index < count_of(searches) && !searches[index].problem.given_up;
  };
  if (!is_in(0) && !is_in(1)) {
    listing.is_impossible = true;
    lower_pace(listing);
    searches.clear();
    listing.collector = {};
    return end_present();
  }
  if (listing.allowance <= 0) return pause(listing, turn);
  Int leg = listing.allowance;
  listing.active = is_in(0) ? 0 : 1;
  if (const Contest contest{listing.favourite, listing.rival_share, listing.expected, goal_->objectives()};
      is_in(0) && is_in(1) && contest.is_open()) {
    const Int favourite_steps = searches[0].problem.steps;
    const Int rival_due = contest.rival_steps(favourite_steps) - searches[1].problem.steps;
    const Int least_leg = bench_of(turn).tuning().small_listing_steps / 4;
    listing.active = rival_due >= least_leg ? 1 : 0;
    leg = std::min(leg, listing.active == 1 ? rival_due : std::max(favourite_steps / 2, 2 * least_leg));
  }
  RunningSearch& search = searches[listing.active];
  search.allow(std::max<Int>(leg, 1), listing.expected - search.problem.steps);
}

void ListingTask::finish_level(Listing& listing, Turn& turn) {
  bound(listing.collector, turn).thin(turn, listing.has_paused);
  const Subproblem& problem = listing.searches[listing.active].problem;
  const auto work = static_cast<double>(problem.steps + 1);
  if (listing.searches.size() > 1 && listing.searches[1 - listing.active].problem.steps > 0)
    listing.winner = problem.algorithm;
  listing.favourite = problem.algorithm;
  listing.searches.clear();
  listing.listed = listing.level;
  if (listing.is_of_everything) return end_present();

  const double unit = goal_->unit_of(listing.weights);
  listing.pace.note(
      static_cast<double>(listing.level - listing.least) / unit, work,
      listing.favourite == Algorithm::walk ? Pace::least_power_of_flows : Pace::least_power_of_points);
  if (work < static_cast<double>(listing.cheap) && listing.level < listing.needed) {
    const double gap = listing.pace.next_height(static_cast<double>(listing.cheap)) * unit;
    const bool reaches_all = gap >= static_cast<double>(listing.needed - listing.least);
    listing.level =
        reaches_all ? listing.needed : std::max(listing.least + static_cast<Wide>(gap), listing.level + 1);
  }
  const FoundPoints found = listing.collector.take();
  if (!seen_ || seen_->size() > most_remembered_points) seen_.emplace(goal_->objectives());
  for (int index = 0; index < found.size(); ++index) {
    if (seen_->insert(found.points[index])) proven_.add_from(found, index);
  }
  if (listing.listed == listing.level) end_present();
}

// The points so far lower the corners, which may make the rest of the listing needless.
void ListingTask::pause(Listing& listing, Turn& turn) {
  bound(listing.collector, turn).thin(turn, listing.has_paused);
  for (RunningSearch& search : listing.searches) search.put_down();
  FoundPoints found = listing.collector.take();
  if (listing.is_of_everything) {
    listing.collector.absorb(std::move(found));
  } else {
    findings.add_candidates(lowest_points(listing, std::move(found)), *goal_, *round_.archive);
    lower_pace(listing);
  }
  listing.has_paused = true;
  end_present();
}

// Most points of a listing that has not ended are dominated, and sifting candidates is serial work. With two
// objectives that is cheap, and other stretches go on meanwhile. On a face none is dominated.
FoundPoints ListingTask::lowest_points(Listing& listing, FoundPoints found) const {
  constexpr int most_candidates = 32;
  if (goal_->objectives() == 2 || goal_->is_antichain || found.size() <= most_candidates) return found;
  std::vector<int> order = indices_below(found.size());
  std::ranges::nth_element(order, order.begin() + most_candidates, {},
                           [&](int index) { return dot(listing.weights, found.points[index]); });
  listing.collector.absorb(found.subset(std::span(order).subspan(most_candidates)));
  return found.subset(std::span(order).first(most_candidates));
}

// Nothing tells how far from its end a listing has failed, so its neighbours aim well below it.
void ListingTask::lower_pace(Listing& listing) const {
  constexpr double lowering = 4;
  if (listing.listed) return;
  const double height = to_double(listing.level - listing.least) / goal_->unit_of(listing.weights);
  listing.pace = {height / lowering,
                  std::max(static_cast<double>(listing.expected) / Pace::wanted_growth_of_work, 1.)};
}

void ListingTask::end_present() {
  outcomes.push_back(std::move(*present_));
  present_.reset();
}

void ListingTask::deliver(Turn& turn) {
  if (!goal_->listings_prove())
    return findings.add_candidates(std::exchange(proven_, {}), *goal_, *round_.archive);
  append(findings.for_archive, round_.archive->deal(proven_.points));
  const FoundPoints untold = findings.deliver(std::exchange(proven_, {}), *goal_, hull_, turn);
  if (!untold.empty()) turn.spawn(KindsTask(turn, untold, {hull_}));
}

void ListingTask::report_early(Turn& turn) {
  if (goal_->listings_prove()) Findings().deliver(proven_, *goal_, hull_, turn);
}

Offer ListingTask::offer_of_search() const {
  return present_ && !present_->searches.empty() ? present_->searches[present_->active].offer() : Offer{};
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
  fork_helper(present_->searches[present_->active], present_->collector, turn);
}

}  // namespace flowfront
