#include "solver/plans/one_plan.hpp"

#include <fmt/format.h>

#include "solver/hull/kinds_task.hpp"
#include "solver/points/percentages.hpp"

namespace flowfront {
namespace {

int asked_row(const Request& request) { return request.best.value_or(sum_row(request)); }

FoundPoints found_of(const Plan& plan, const Request& request) {
  FoundPoints found;
  found.add(plan.point(request), plan.flow, request.with_flows);
  return found;
}

}  // namespace

std::string standing_text(const PlanSearch& search, int row, const Workbench& bench) {
  const Wide bound = search.bound();
  if (magnitude(bound) == no_bound) return "no plan yet";
  const std::string bound_text = row_text(row, bound, bench);
  if (!search.best())
    return fmt::format("no plan yet, and the bound on {} is {}", row_name(row, bench), bound_text);
  const Wide value = search.best()->totals[row];
  const std::optional<double> gap = gap_between(row, value, bound, bench.request());
  return fmt::format("the best plan has {} in {}, and the bound is {}{}", row_text(row, value, bench),
                     row_name(row, bench), bound_text, gap ? fmt::format(", a gap of {}%", *gap) : "");
}

std::optional<double> proven_gap(const PlanSearch& search, int row, const Request& request) {
  const double asked = *request.gap;
  if (!search.best() || search.bound() == -no_bound) return std::nullopt;
  const std::optional<double> gap = gap_between(row, search.best()->totals[row], search.bound(), request);
  return search.has_met_target() ? std::min(gap.value_or(asked), asked) : gap;
}

Progress OnePlanTask::advance(Turn& turn) {
  if (!end_round(turn)) fork_round(turn);
  return turn.has_children ? Progress::waiting : Progress::done;
}

// The root goes first by itself, since it often tells whether the search is hard.
void OnePlanTask::fork_round(Turn& turn) {
  search_->fork_round(turn, 0, static_cast<bool>(search_->start()));
}

bool OnePlanTask::end_round(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Request& request = bench.request();
  if (is_published_) return true;
  if (search_) {
    search_->end_round(turn);
    if (!search_->has_ended() || search_->best())
      report(turn,
             Status{standing_text(*search_, asked_row(request), bench), search_->has_ended() && request.gap});
  } else {
    search_.emplace(Target::least(asked_row(request), box_under(request.budgets, request),
                                  request.gap.value_or(0), request.sum_weights));
    search_->ask_for_further_searches(request);
    report(turn, Status{"the first plan"});
  }
  tell_standing(turn);
  is_published_ = search_->has_ended();
  if (!is_published_ || !search_->best()) return is_published_;
  FoundPoints found = found_of(*search_->best(), request);
  if (request.kinds && request.has_budget()) {
    turn.fork(KindsTask(turn, found, {}));
  } else {
    publish(turn,
            ProvenPoints::all_of_kind(std::move(found), request.kinds ? Kind::extreme : Kind::nondominated));
  }
  return true;
}

void OnePlanTask::tell_standing(Turn& turn) const {
  const Workbench& bench = bench_of(turn);
  const Request& request = bench.request();
  if (!request.gap)
    return report(
        turn,
        Standing{.advice = "--gap PERCENT would write the best plan so far, and end once it is that near"});
  const int row = asked_row(request);
  const Wide bound = search_->bound();
  report(turn, Standing{magnitude(bound) == no_bound ? "" : row_text(row, bound, bench),
                        proven_gap(*search_, row, request)});
}

void OnePlanTask::report_early(Turn& turn) {
  const Request& request = bench_of(turn).request();
  if (is_published_ || !request.gap || !search_ || !search_->best()) return;
  publish(turn, ProvenPoints::all_of_kind(found_of(*search_->best(), request), Kind::near));
}

}  // namespace flowfront
