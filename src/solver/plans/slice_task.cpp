#include "solver/plans/slice_task.hpp"

#include "solver/plans/column_generation.hpp"
#include "solver/plans/compact_relaxation.hpp"

namespace flowfront {
namespace {

Int bounded_rows(const Target& target) {
  return count_of(target.sought) - std::ranges::count(target.sought, no_bound);
}

/// On a large network, a slice has about the weighted solves that the root needs for a first good plan.
Int steps_of_slice(const Workbench& bench, const Target& target) {
  constexpr Int least_solves = 40;
  constexpr Int solves_per_row = 10;
  constexpr Int most_counted_rows = 100;
  const Int rows = std::min(bounded_rows(target), most_counted_rows);
  const Int steps =
      (least_solves + solves_per_row * rows) * (steps_of_solve(bench.problem().graph()) + rows * rows);
  // It counts in the shortest slices, so that tests which shorten those shorten all.
  return bench.tuning().steps_in_slice * ceil_div(steps, Tuning().steps_in_slice);
}

class DepthFirstSearch {
 public:
  /// Keeps all by reference.
  DepthFirstSearch(Pricer& pricer, Target& target, const RootState& start, SliceOutcome& outcome,
                   Quota& quota)
      : state_{pricer, target, outcome.best, quota},
        outcome_(outcome),
        first_box_(target.sought),
        columns_(start.columns),
        most_columns_(count_of(columns_) + kept_columns + 2 * pricer.rows()),
        statuses_(start.statuses),
        is_compact_(!statuses_.empty() || bounded_rows(target) > ColumnGeneration::most_rows) {}

  /// Closes the node, or adds its children to the open ones. Returns false if it has paused instead.
  bool explore(SearchNode node) {
    Relaxation::Ending ending = Relaxation::Ending::closed;
    std::vector<SearchNode> children;
    if (!state_.target.rules_out(node.bound)) {
      if (!move_to(node)) return true;
      const std::unique_ptr<Relaxation> relaxation = solved(node, ending);
      if (ending == Relaxation::Ending::open) children = relaxation->branch();
      if (ending == Relaxation::Ending::paused) children = {node};
    }
    if (children.empty()) outcome_.closed_bound = std::min(outcome_.closed_bound, node.bound);
    std::ranges::move(children, std::back_inserter(outcome_.open));
    return ending != Relaxation::Ending::paused;
  }

 private:
  static constexpr int kept_columns = 50;

  /// Returns false if the node has no flow.
  bool move_to(const SearchNode& node) {
    state_.quota.effort.search_nodes += node.is_root() ? 0 : 1;
    state_.quota.spend(steps_of_solve(state_.pricer.graph()));
    // Only a search for the least sum has nodes with corners.
    if (state_.target.minimised == state_.pricer.rows() - 1)
      std::copy_n(node.corner.empty() ? first_box_.begin() : node.corner.begin(),
                  state_.target.sum_weights.size(), state_.target.sought.begin());
    if (!node.is_root() && count_of(columns_) > most_columns_)
      columns_.erase(columns_.begin(), columns_.end() - most_columns_);
    return state_.pricer.change_bounds(node.bound_changes);
  }

  std::unique_ptr<Relaxation> solved(SearchNode& node, Relaxation::Ending& ending) {
    if (!is_compact_) {
      auto generation = std::make_unique<ColumnGeneration>(state_, node, columns_);
      ending = generation->solve();
      if (node.is_root())
        leave_start(node, *generation, ending,
                    {.columns = ending != Relaxation::Ending::closed ? generation->useful_columns()
                                                                     : std::vector<Plan>()});
      if (ending != Relaxation::Ending::too_slow) return generation;
      is_compact_ = true;
      node.prices.clear();
    }
    auto compact = std::make_unique<CompactRelaxation>(state_, node, programme_, statuses_);
    ending = compact->solve();
    if (node.is_root())
      leave_start(node, *compact, ending, {.statuses = programme_ ? programme_->statuses() : statuses_});
    return compact;
  }

  void leave_start(const SearchNode& root, const Relaxation& relaxation, Relaxation::Ending ending,
                   RootState start) {
    outcome_.cut = relaxation.best_cut();
    start.basis = state_.pricer.stored();
    outcome_.start = std::move(start);
    // A search for a deep plan drops the one that it has, if the root is unfinished and may find a deeper
    // one, or if the root has proven that the sought box is empty.
    const bool is_on_the_way = ending == Relaxation::Ending::paused || ending == Relaxation::Ending::too_slow;
    if (state_.target.seeks_deep_plan() && (is_on_the_way || root.bound == no_bound)) outcome_.best.reset();
  }

  SliceState state_;
  SliceOutcome& outcome_;
  Totals first_box_;
  std::vector<Plan> columns_;
  int most_columns_;
  const Bytes& statuses_;
  bool is_compact_;
  std::optional<CompactProgramme> programme_;
};

}  // namespace

SliceOutcome search_slice(const Workbench& bench, Target target, SearchNode node, const RootState* start,
                          bool dives, Quota& quota) {
  const RootState first{start != nullptr
                            ? StoredBasis()
                            : Pricer::first_optimum(bench, target.sum_weights, target.minimised, quota.stop)};
  Pricer pricer(bench, target.sum_weights, (start != nullptr ? *start : first).basis, quota.stop);
  if (Plan plan = pricer.present_plan(); start == nullptr && plan.is_in(target.accepted)) {
    const Wide least = plan.totals[target.minimised];
    return {.best = std::move(plan),
            .closed_bound = least,
            .start = first,
            .cut = {unit_price(pricer.rows(), target.minimised), least},
            .is_first_optimum = true};
  }
  if (!target.ceiling.prices.empty())
    pricer.fix_by_reduced_costs(target.ceiling.prices, target.ceiling.level);

  const Int steps = std::min(steps_of_slice(bench, target), target.most_steps);
  Quota own{quota.stop, steps};
  SliceOutcome outcome;
  DepthFirstSearch search(pricer, target, start != nullptr ? *start : first, outcome, own);
  while (search.explore(std::move(node)) && dives && !outcome.open.empty() && !own.spent() &&
         !(outcome.best && target.seeks_deep_plan())) {
    node = std::move(outcome.open.back());
    outcome.open.pop_back();
  }
  outcome.steps = steps - own.steps;
  quota.spend(outcome.steps);
  quota.effort.add(own.effort);
  return outcome;
}

Progress SliceTask::advance(Turn& turn) {
  outcome = search_slice(bench_of(turn), target_, node_, start_ ? &*start_ : nullptr, dives_, turn);
  start_ = {};
  return Progress::answered;
}

}  // namespace flowfront
