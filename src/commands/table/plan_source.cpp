#include "commands/table/plan_source.hpp"

#include <fmt/format.h>

#include "commands/answers/stated_questions.hpp"
#include "commands/table/limit_uses.hpp"
#include "commands/verify/feasibility.hpp"
#include "files/results/result_limits.hpp"
#include "files/results/selection_text.hpp"
#include "files/text/csv_records.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"
#include "model/problem.hpp"

namespace flowfront::io {
namespace {

[[noreturn]] void refuse_result(const std::string& cause) {
  throw Error(Error::Cause::input, cause + "; give the options that stated the problem when it was solved");
}

Cells objective_titles(const std::vector<Objective>& objectives) {
  Cells titles;
  for (const Objective& objective : objectives) titles.push_back(objective.name);
  return titles;
}

void require_objectives_of(const Network& network, const Front& result) {
  const auto is_same = [](const Objective& given, const Objective& own) {
    return folded(trimmed(given.name)) == folded(trimmed(own.name));
  };
  if (!std::ranges::equal(result.objectives(), network.objectives(), is_same)) {
    refuse_result(fmt::format("the result has the objectives {}, but the problem has {}",
                              listed(objective_titles(result.objectives())),
                              listed(objective_titles(network.objectives()))));
  }
  for (int k = 0; k < network.objective_count(); ++k) {
    if (!result.objectives()[k].maximize || network.objectives()[k].maximize) continue;
    refuse_result(fmt::format("the result maximises {}", in_quotes(network.objectives()[k].name)));
  }
}

/// A file shows only the decimals that its values need.
Front in_terms_of(const Network& network, const Front& result) {
  const std::vector<Objective>& objectives = network.objectives();
  const auto rescaled = [&](Int value, int k) {
    const int decimals = result.objectives()[k].decimals;
    const std::optional<Int> units = scaled(rounded({value, decimals}, decimals), objectives[k].decimals);
    if (units && magnitude(*units) <= Problem::max_total) return *units;
    refuse_result(fmt::format("no flow can have the total {} in {}", decimal_text(value, decimals),
                              in_quotes(objectives[k].name)));
  };
  Front points(objectives, result.set());
  Selection selection = result.selection();
  for (Budget& budget : selection.budgets) {
    const int k = budget.objective;
    budget.value = scaled_down({budget.value, result.objectives()[k].decimals}, objectives[k].decimals);
  }
  points.set_selection(std::move(selection));
  points.set_complete(result.complete());
  points.reserve(result.size());
  Point cost(objectives.size());
  for (std::size_t point = 0; point < result.size(); ++point) {
    for (int k = 0; k < count_of(cost); ++k) cost[k] = rescaled(result.cost(point)[k], k);
    points.add(cost, result.kind(point));
  }
  return points;
}

void require_limits_of(const Statement& statement, const Front& result, const Log& log) {
  if (const Limit* limit = first_unrecorded(statement.limits, result.selection().limits))
    refuse_result(fmt::format("the result was not solved under this limit on {}", in_quotes(limit->name)));
  const Limit* limit = first_unstated(statement.limits, result.selection().limits);
  if (limit == nullptr) return;
  if (!result.has_flows())
    refuse_result(
        fmt::format("the result has no flows, and was solved under a limit on {}", in_quotes(limit->name)));
  if (log)
    log(
        fmt::format("warning: the flows are not checked against the limit on {}; for input from pipes, give "
                    "it as an option",
                    in_quotes(limit->name)));
}

const Front& checked_result(const Reduced& problem, const Front& result, const Log& log) {
  const Network& network = problem.network();
  if (result.set() == Set::costs)
    refuse_input("the result lists the values of costs, but plans come from solve");
  if (result.size() == 0)
    throw Error(Error::Cause::input, "the result has no plans to show: " + printable(heading_of(result)));
  if (network.objective_count() > max_objectives)
    refuse_result(fmt::format("the problem has more than {} objectives", max_objectives));
  require_objectives_of(network, result);
  require_limits_of(problem.statement(), result, log);
  return result;
}

std::optional<Flow> flow_with_cost(const Front& front, std::span<const Int> cost) {
  for (std::size_t point = 0; point < front.size(); ++point) {
    if (std::ranges::equal(front.cost(point), cost)) return front.flow(point);
  }
  return std::nullopt;
}

bool has_cost(const Network& network, const Flow& flow, std::span<const Int> cost) {
  for (int k = 0; k < network.objective_count(); ++k) {
    Wide left = cost[k];
    for (const auto& [arc, amount] : flow) {
      if (__builtin_sub_overflow(left, Wide{network.cost(arc, k)} * amount, &left)) return false;
    }
    if (left != 0) return false;
  }
  return true;
}

}  // namespace

Result read_plans(TextInput& input, const Reduced& problem, const Log& log) {
  const auto flows = std::make_shared<FlowList>();
  const auto keep = [&](std::size_t, const Flow& flow) {
    for (const auto& [arc, amount] : flow) {
      if (magnitude(Wide{amount}) > far_cost) input.fail("an amount is too large");
    }
    flows->add(tidy(flow));
  };
  Result result =
      read_result(input, keep, {problem.statement().lot.decimals, problem.network().objectives()});
  restore_question(result, problem.statement().limits, log);
  if (flows->size() == 0) return result;
  result.front.set_flows([flows](std::size_t point) { return flows->at(static_cast<int>(point)); });
  return result;
}

PlanSource::PlanSource(const Reduced& problem, const Result& result, RunOptions run)
    : problem_(problem),
      result_(checked_result(problem, result.front, run.log)),
      lacks_question_(result.lacks_question),
      run_(std::move(run)),
      stop_(run_.stop, Stop::never),
      points_(in_terms_of(problem.network(), result_)) {
  if (problem.statement().baseline) today_.emplace(problem).tell(problem, run_.log);
}

void PlanSource::log(std::string_view line) const {
  if (run_.log) run_.log(line);
}

Flow PlanSource::amounts_of(std::size_t point) {
  stop_.check();
  Flow flow = result_.has_flows() ? stored_flow(point) : found_flow(point);
  Flow solved = flow;
  std::string fault = problem_.take_in(solved);
  if (fault.empty()) fault = Feasibility(problem_.network()).fault(solved);
  if (fault.empty() && !has_cost(problem_.network(), solved, points_.cost(point))) fault = "has another cost";
  const auto refuse = [&](std::string_view cause) {
    refuse_result(fmt::format("the flow of point {} {}", point + 1, cause));
  };
  if (!fault.empty()) refuse(fault);
  const Statement& statement = problem_.statement();
  const std::vector<LimitUse> uses = limit_uses(statement, flow, statement.lot.decimals);
  const auto broken = std::ranges::find_if(uses, &LimitUse::is_broken);
  if (broken != uses.end()) refuse(broken->breach_of(statement.limits[broken - uses.begin()]));
  return flow;
}

Flow PlanSource::stored_flow(std::size_t point) const {
  Flow flow = result_.flow(point);
  const int decimals = result_.amount_decimals();
  for (ArcFlow& entry : flow) {
    const auto amount =
        scaled(rounded({entry.amount, decimals}, decimals), problem_.statement().lot.decimals);
    if (!amount) refuse_result(fmt::format("the flow of point {} is not in whole lots", point + 1));
    entry.amount = *amount;
  }
  return flow;
}

// The problem has the limits itself.
Front PlanSource::ask(Set set, Selection selection, bool kinds) const {
  selection.limits.clear();
  Front front = solve(problem_, {.set = set,
                                 .with_flows = true,
                                 .run = quiet_run(),
                                 .selection = std::move(selection),
                                 .kinds = kinds});
  if (!front.complete()) throw Interrupted();
  return front;
}

std::optional<Flow> PlanSource::flow_on_face(std::size_t point) {
  if (points_.kind(point) > Kind::supported || !problem_.statement().limits.empty()) return std::nullopt;
  try {
    if (!faces_) faces_.emplace(problem_.network());
    const std::optional<Flow> flow = faces_->supported_flow(points_.cost(point), quiet_run());
    return flow ? std::optional(problem_.map()(*flow)) : std::nullopt;
  } catch (const Error& error) {
    throw problem_.in_stated_terms(error);
  }
}

// Plans that stand for many come from rounding, which is far quicker than a search for any one of them.
Flow PlanSource::found_flow(std::size_t point) {
  const std::span<const Int> cost = points_.cost(point);
  const Selection& selection = points_.selection();
  if (points_.complete() && (selection.within || selection.plans || selection.gap)) {
    if (!asked_again_) asked_again_ = ask(points_.set(), selection, true);
    if (std::optional<Flow> flow = flow_with_cost(*asked_again_, cost)) return std::move(*flow);
  }
  if (points_.kind(point) == Kind::near)
    refuse_input(
        "point {} is only near the front, and its flow cannot be found again; solve with --with-flows",
        point + 1);
  if (std::optional<Flow> flow = flow_on_face(point)) return std::move(*flow);
  Selection only_this{.best = 0};
  for (int k = 0; k < count_of(cost); ++k) only_this.budgets.push_back({k, cost[k]});
  const Front best = ask(Set::nondominated, std::move(only_this), false);
  if (std::optional<Flow> flow = flow_with_cost(best, cost)) return std::move(*flow);
  refuse_result(best.size() == 0 ? fmt::format("no flow has the cost of point {}", point + 1)
                                 : fmt::format("some flow is better than point {}", point + 1));
}

}  // namespace flowfront::io
