#include "solver/fronts/portfolio.hpp"

namespace flowfront {
namespace {

constexpr double most_share = 16;

/// The walk is quicker to start and block sums grow more slowly, so a win says little about larger listings.
bool is_even(const Visit& visit, const Habits& habits) { return visit.clock > 2 * habits.contested; }

double stride_of(Algorithm listing, const Visit& visit, const Habits& habits) {
  if (listing == Algorithm::labels || listing == habits.favourite) return 1;
  if (!is_even(visit, habits)) return most_share;
  // A long walk is shared, so even shares of the work would leave a crowd waiting for the sums.
  return visit.crowded && listing == Algorithm::block_sums && visit.clock > 300'000 ? most_share : 1;
}

Subproblem claim_of(const Subproblem& problem) {
  return {problem.algorithm, problem.weights, problem.level, problem.corner, problem.objective, {}, {}, false,
          problem.steps};
}

}  // namespace

void charge(Visit& visit, Contender& contender, const Habits& habits, Int steps, Int chain) {
  const Subproblem& problem = contender.problem;
  (problem.is_listing() ? visit.listing_steps : visit.box_steps) += static_cast<double>(chain);
  if (!problem.is_listing()) return;
  contender.due += static_cast<double>(steps) * stride_of(problem.algorithm, visit, habits);
}

Portfolio::Portfolio(Visit& visit, Habits& habits, FlowSource& source, double handicap)
    : visit_(visit), habits_(habits), source_(source), handicap_(handicap) {
  for (Contender& contender : std::exchange(visit.contenders, {})) {
    (contender.problem.is_listing() ? listings_.emplace_back() : box_.emplace(Runner{})).contender =
        std::move(contender);
  }
  listings_.sort([](const Runner& a, const Runner& b) { return a.contender.due < b.contender.due; });
}

void Portfolio::list(std::vector<Subproblem> listings, Wide level) {
  listings_.clear();
  visit_.needs_level = false;
  visit_.level = level;
  visit_.clock = 0;
  visit_.review = handicap_;
  for (Subproblem& listing : listings) {
    const double due = handicap_ * (stride_of(listing.algorithm, visit_, habits_) - 1);
    const bool leads = listing.algorithm == habits_.favourite;
    listings_.insert(leads ? listings_.begin() : listings_.end(), Runner{{std::move(listing), due}});
  }
}

double Portfolio::share_of_boxes() const {
  if (!visit_.has_boxes) return 0;
  const double running = box_ ? static_cast<double>(box_->contender.problem.steps) : 0;
  const double ratio = (habits_.boxes_lead ? 3 : 1) * visit_.listing_steps /
                       (visit_.corners * habits_.box_steps + running + 1);
  return std::clamp(ratio * ratio, 1 / most_share, most_share);
}

bool Portfolio::boxes_are_next() const {
  if (listings_.empty() || (box_ && box_->contender.problem.parts.empty() && !box_->search)) return true;
  const double needed = visit_.box_steps + (box_ ? 0 : std::min(habits_.box_steps, 100 * handicap_));
  return visit_.listing_steps > 2 * handicap_ && needed < share_of_boxes() * visit_.listing_steps;
}

void Portfolio::add_box(Subproblem box) {
  visit_.box_steps += static_cast<double>(box.steps);
  box_.emplace(Runner{{std::move(box)}});
}

bool Portfolio::advance(Runner& runner, Harvest& harvest, Int most_steps, std::uint64_t& nodes) {
  Subproblem& problem = runner.contender.problem;
  if (!runner.search && problem.parts.empty()) return true;
  const Int before = problem.steps;
  if (!runner.search) runner.search = source_.take_up(problem);
  const Int points = harvest.count();
  harvest.defer(problem.algorithm == Algorithm::block_sums || problem.algorithm == Algorithm::labels);
  const bool ended =
      runner.search->advance(std::min(most_steps, std::max<Int>(before / 4, 4000)), harvest, nodes);
  harvest.defer(false);
  if (!problem.is_listing()) visit_.box_points += harvest.count() - points;
  charge(visit_, runner.contender, habits_, problem.steps - before, problem.steps - before);
  // Shares leave the clock alone, so that the level is not given up before the other listing has caught up.
  if (problem.is_listing()) visit_.clock = std::max(visit_.clock, static_cast<double>(problem.steps));
  return ended;
}

std::optional<Subproblem> Portfolio::take_turn(Harvest& harvest, Int most_steps, std::uint64_t& nodes) {
  if (box_ && boxes_are_next()) {
    if (!advance(*box_, harvest, most_steps, nodes)) return std::nullopt;
    const Subproblem claim = claim_of(box_->contender.problem);
    habits_.box_steps += (static_cast<double>(claim.steps) - habits_.box_steps) / 4;
    box_.reset();
    habits_.boxes_lead = habits_.boxes_lead || (visit_.corners > 4 && share_of_boxes() >= 4);
    return claim;
  }
  if (!advance(listings_.front(), harvest, most_steps, nodes)) {
    if (listings_.back().contender.due < listings_.front().contender.due) listings_.reverse();
    return std::nullopt;
  }
  const Subproblem& problem = listings_.front().contender.problem;
  if (problem.given_up) {
    if (listings_.size() > 1) note_better_listing(listings_.back().contender.problem.algorithm);
    listings_.pop_front();
    return std::nullopt;
  }
  const Subproblem claim = claim_of(problem);
  if (listings_.size() > 1 && listings_.back().contender.problem.steps > 0)
    note_better_listing(claim.algorithm);
  // Boxes that never end must not leave the guess at their cost low. An open one is taken to be halfway.
  if (box_)
    habits_.box_steps = std::max(habits_.box_steps, 2 * static_cast<double>(box_->contender.problem.steps));
  if (visit_.box_steps > 0 && visit_.clock > 10 * handicap_) habits_.boxes_lead = false;
  listings_.clear();
  visit_.needs_level = true;
  visit_.retreats = 0;
  return claim;
}

void Portfolio::note_better_listing(Algorithm algorithm) {
  habits_.favourite = algorithm;
  if (is_even(visit_, habits_)) habits_.contested = visit_.clock;
}

double Portfolio::stored_bytes() const {
  double bytes = 0;
  for (const Runner& runner : listings_) {
    for (const Bytes& part : runner.contender.problem.parts) bytes += static_cast<double>(part.size());
  }
  return bytes;
}

const Portfolio::Runner* Portfolio::shareable(bool any) const {
  if (box_ && (any ? boxes_are_next() : listings_.empty() || share_of_boxes() >= 0.5)) return &*box_;
  // Out of turn, or past its review, a walk would be shared again and again, and nothing else would happen.
  if (listings_.empty() || listings_.front().contender.problem.algorithm != Algorithm::walk) return nullptr;
  const Runner& walk = listings_.front();
  const bool leads = listings_.size() == 1 || habits_.favourite == Algorithm::walk;
  return any || (leads && static_cast<double>(walk.contender.problem.steps) < visit_.review) ? &walk
                                                                                             : nullptr;
}

Int Portfolio::steps_to_share(bool any) const {
  const Runner* runner = shareable(any);
  return runner != nullptr ? runner->contender.problem.steps : 0;
}

void Portfolio::put_down(int parts, bool any) {
  const Runner* first = shareable(any);
  const auto put = [&](Runner& runner) {
    if (runner.search) runner.search->put_down(&runner == first ? parts : 1);
    runner.search.reset();
    visit_.contenders.insert(&runner == first ? visit_.contenders.begin() : visit_.contenders.end(),
                             std::move(runner.contender));
  };
  std::for_each(listings_.begin(), listings_.end(), put);
  if (box_) put(*box_);
  listings_.clear();
  box_.reset();
}

}  // namespace flowfront
