#include "solver/plans/slice_task.hpp"

namespace flowfront {
namespace {

/// On a large network, a slice has about the weighted solves that the root needs for a first good plan.
Int steps_of_slice(const Workbench& bench, const Target& target) {
  constexpr Int least_solves = 40;
  constexpr Int solves_per_row = 10;
  const Int rows = count_of(target.sought) - std::ranges::count(target.sought, no_bound);
  const Int steps =
      (least_solves + solves_per_row * rows) * (steps_of_solve(bench.problem().graph()) + rows * rows);
  return bench.tuning().steps_in_slice * ceil_div(steps, Tuning().steps_in_slice);
}

}  // namespace

SliceOutcome search_slice(const Workbench& bench, Target target, SearchNode node, const WarmStart* start,
                          bool dives, Quota& quota) {
  constexpr int kept_columns = 50;
  SliceOutcome outcome;
  const Int steps = steps_of_slice(bench, target);
  Quota own{quota.stop, steps};
  Pricer pricer(bench, target.sum_weights,
                start != nullptr
                    ? start->basis
                    : Pricer::first_optimum(bench, target.sum_weights, target.minimised, quota.stop),
                quota.stop);
  if (Plan plan = pricer.present_plan(); start == nullptr && plan.is_in(target.accepted)) {
    const Wide least = plan.totals[target.minimised];
    return {.best = std::move(plan),
            .closed_bound = least,
            .start = WarmStart{pricer.stored()},
            .cut = {unit_weight(pricer.rows(), target.minimised), least},
            .is_first_optimum = true};
  }
  std::vector<Plan> columns = start != nullptr ? start->columns : std::vector<Plan>();
  const int most_columns = count_of(columns) + kept_columns + 2 * pricer.rows();
  outcome.open.push_back(std::move(node));
  do {
    SearchNode next = std::move(outcome.open.back());
    outcome.open.pop_back();
    if (target.minimised != none && next.bound > target.sought[target.minimised]) {
      outcome.closed_bound = std::min(outcome.closed_bound, next.bound);
      continue;
    }
    const bool is_root = next.bound_changes.empty();
    quota.effort.search_nodes += is_root ? 0 : 1;
    own.spend(steps_of_solve(pricer.graph()));
    if (!pricer.change_bounds(next.bound_changes)) continue;
    if (!is_root && count_of(columns) > most_columns)
      columns.erase(columns.begin(), columns.end() - most_columns);
    Relaxation relaxation(pricer, target, next, columns, outcome.best, own);
    const Relaxation::Ending ending = relaxation.solve();
    if (is_root) {
      outcome.cut = relaxation.best_cut();
      outcome.start = {pricer.stored(), ending != Relaxation::Ending::closed ? relaxation.useful_columns()
                                                                             : std::vector<Plan>()};
      // A plan that was only met on the way is not deep, and none is needed where none is sought.
      if (target.minimised == none && (ending == Relaxation::Ending::paused || next.bound == no_bound))
        outcome.best.reset();
    }
    if (ending == Relaxation::Ending::paused) {
      outcome.open.push_back(std::move(next));
      break;
    }
    std::vector<SearchNode> halves =
        ending == Relaxation::Ending::open ? relaxation.halves() : std::vector<SearchNode>();
    if (halves.empty()) outcome.closed_bound = std::min(outcome.closed_bound, next.bound);
    std::ranges::move(halves, std::back_inserter(outcome.open));
  } while (dives && !outcome.open.empty() && !own.spent() && !(outcome.best && target.minimised == none));
  outcome.steps = steps - own.steps;
  quota.spend(outcome.steps);
  return outcome;
}

Progress SliceTask::advance(Turn& turn) {
  outcome = search_slice(bench_of(turn), target_, node_, start_ ? &*start_ : nullptr, dives_, turn);
  start_ = {};
  return Progress::answered;
}

}  // namespace flowfront
