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
  return search.has_ended() ? std::min(gap.value_or(asked), asked) : gap;
}

Progress OnePlanTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Request& request = bench.request();
  if (is_published_) return Progress::done;
  if (search_) {
    search_->end_round(turn);
    if (!search_->has_ended() || search_->best())
      report(turn,
             Status{standing_text(*search_, asked_row(request), bench), search_->has_ended() && request.gap});
  } else {
    search_.emplace(Target::least(asked_row(request), box_under(request.budgets, request),
                                  request.gap.value_or(0), request.sum_weights));
    search_->settle_ties(objective_rows(request), 0);
    report(turn, Status{"the first plan"});
  }
  tell_standing(turn);
  if (!search_->has_ended()) {
    search_->fork_round(turn, 0);
    return Progress::waiting;
  }
  is_published_ = true;
  if (!search_->best()) return Progress::done;
  FoundPoints found = found_of(*search_->best(), request);
  if (request.kinds && !request.has_budget()) {
    publish(turn, ProvenPoints::all_of_kind(std::move(found), Kind::extreme));
    return Progress::done;
  }
  if (request.kinds) {
    turn.fork(KindsTask(turn, found, {}));
    return Progress::waiting;
  }
  publish(turn, ProvenPoints::all_of_kind(std::move(found),
                                          request.gap.value_or(0) > 0 ? Kind::near : Kind::nondominated));
  return Progress::done;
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
