#include "regions/portfolio.hpp"

namespace flowfront {
namespace {

constexpr double least_trust = 1. / 16;
constexpr double most_trust = 16;
constexpr int most_favour = 4;

double stride_of(Algorithm algorithm, const Habits& habits) {
  if (algorithm == Algorithm::branch_and_bound) return 1 / habits.trust;
  if (algorithm == Algorithm::labels) return 1;
  return 1 << std::max(0, algorithm == Algorithm::walk ? habits.favour : -habits.favour);
}

}  // namespace

void charge(Visit& visit, Contender& contender, const Habits& habits, Int steps) {
  contender.due += static_cast<double>(steps) * stride_of(contender.problem.algorithm, habits);
  if (!contender.problem.is_listing()) visit.box_due = contender.due;
}

Portfolio::Portfolio(Visit& visit, Habits& habits, FlowSource& source, double handicap)
    : visit_(visit), habits_(habits), source_(source), handicap_(handicap) {
  for (Contender& contender : visit.contenders) runners_.push_back({std::move(contender)});
  visit.contenders.clear();
}

void Portfolio::list(std::vector<Subproblem> listings, Wide level) {
  drop_listings();
  visit_.needs_level = false;
  visit_.box_due = std::max(visit_.box_due - visit_.clock, 0.) +
                   handicap_ * (2 + listings.front().near.graph().arcs() / 100.) / habits_.trust;
  for (Runner& box : runners_) box.contender.due = visit_.box_due;
  visit_.level = level;
  visit_.clock = 0;
  visit_.review = handicap_;
  for (Subproblem& listing : listings) {
    const double due = handicap_ * (stride_of(listing.algorithm, habits_) - 1);
    runners_.push_back({{std::move(listing), due}});
  }
}

bool Portfolio::wants_box() const {
  return std::all_of(runners_.begin(), runners_.end(), [&](const Runner& runner) {
    return runner.contender.problem.is_listing() && runner.contender.due > visit_.box_due;
  });
}

void Portfolio::drop_listings() {
  std::erase_if(runners_, [](const Runner& runner) { return runner.contender.problem.is_listing(); });
}

double Portfolio::box_steps() const {
  const auto box = std::find_if(runners_.begin(), runners_.end(),
                                [](const Runner& runner) { return !runner.contender.problem.is_listing(); });
  return box != runners_.end() ? static_cast<double>(box->contender.problem.steps) : 0;
}

void Portfolio::add_box(Subproblem box) {
  const Int preparation = std::exchange(box.steps, 0);
  runners_.push_back({{std::move(box), visit_.box_due}});
  charge(visit_, runners_.back().contender, habits_, preparation);
}

std::optional<Subproblem> Portfolio::take_turn(Harvest& harvest, Int most_steps, std::uint64_t& nodes) {
  const auto runner =
      std::min_element(runners_.begin(), runners_.end(),
                       [](const Runner& a, const Runner& b) { return a.contender.due < b.contender.due; });
  Subproblem& problem = runner->contender.problem;
  const Int steps_before = problem.steps;
  const Int points_before = harvest.count();
  const Int steps = std::min(most_steps, std::max<Int>(problem.steps / 4, 4000));
  harvest.defer(problem.algorithm == Algorithm::block_sums || problem.algorithm == Algorithm::labels);
  if (!runner->search && !problem.parts.empty()) runner->search = source_.take_up(problem);
  const bool ended = !runner->search || runner->search->advance(steps, harvest, nodes);
  harvest.defer(false);
  charge(visit_, runner->contender, habits_, problem.steps - steps_before);
  visit_.lead_of_boxes += (harvest.count() - points_before) * (problem.is_listing() ? -1 : 1);
  if (problem.is_listing()) visit_.clock = std::max(visit_.clock, static_cast<double>(problem.steps));
  if (!ended) return std::nullopt;

  std::optional<Subproblem> proven;
  if (!problem.given_up) {
    proven = {problem.algorithm, problem.weights, problem.level, problem.corner};
    proven->steps = problem.steps;
    note_win(problem.algorithm);
  } else if (problem.algorithm == Algorithm::block_sums) {
    habits_.favour = std::max(habits_.favour - 1, -most_favour);
  }
  const double due = runner->contender.due;
  runners_.erase(runner);
  if (proven && proven->is_listing()) {
    drop_listings();
    visit_.needs_level = true;
    visit_.retreats = 0;
  }
  // The other listing need not wait out its handicap, and the boxes must not use that time either.
  for (Runner& other : runners_) {
    if (!proven && other.contender.problem.is_listing())
      other.contender.due = std::min(other.contender.due, due);
  }
  return proven;
}

// A win counts if a rival ran.
void Portfolio::note_win(Algorithm algorithm) {
  if (algorithm == Algorithm::branch_and_bound) return;
  for (const Runner& runner : runners_) {
    const Subproblem& rival = runner.contender.problem;
    if (rival.algorithm == algorithm || rival.steps == 0) continue;
    if (!rival.is_listing()) {
      habits_.trust = std::max(habits_.trust / 2, least_trust);
    } else {
      habits_.favour =
          std::clamp(habits_.favour + (algorithm == Algorithm::walk ? -1 : 1), -most_favour, most_favour);
    }
  }
}

void Portfolio::review() {
  if (visit_.lead_of_boxes != 0) {
    habits_.trust = std::clamp(habits_.trust * (visit_.lead_of_boxes > 0 ? 2 : 0.7), least_trust, most_trust);
  }
  visit_.lead_of_boxes = 0;
  visit_.review = 2 * visit_.clock;
}

void Portfolio::note_win_of_boxes() { habits_.trust = std::min(4 * habits_.trust, most_trust); }

void Portfolio::put_down(int parts) {
  runners_.sort([](const Runner& a, const Runner& b) { return a.contender.due < b.contender.due; });
  for (Runner& runner : runners_) {
    if (runner.search) runner.search->put_down(parts);
    runner.search.reset();
    visit_.contenders.push_back(std::move(runner.contender));
  }
  runners_.clear();
}

}  // namespace flowfront
