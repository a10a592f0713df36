#include "commands/options/arguments.hpp"

#include "commands/answers/stated_questions.hpp"
#include "files/columns/objective_names.hpp"
#include "files/statement/amount_problem.hpp"
#include "solve/limits.hpp"
#include "solver/plans/prices.hpp"

namespace flowfront::io {
namespace {

ProposeMultipliers multipliers_by_programme(const Network& network, std::span<const Limit> limits,
                                            const Stop& stop) {
  return [programme = std::make_shared<PriceProgramme>(network, limits, stop)](
             std::span<const double> weights, std::span<const double> bounds) {
    programme->solve(weights, bounds);
    return programme->multipliers();
  };
}

}  // namespace

Set Arguments::solved_set() const {
  const bool has_limits = !read.at_most.empty() || !read.at_least.empty() || !read.limits.empty();
  const bool has_one_set = selection.best || !selection.weights.empty() || selection.gap || has_limits;
  return has_one_set ? Set::nondominated : set.value_or(Set::supported);
}

SolveOptions solve_options(const Arguments& arguments, const Reduced& problem, const RunOptions& run) {
  if (!problem.statement().limits.empty() && arguments.set.value_or(Set::nondominated) != Set::nondominated)
    throw Error(Error::Cause::input, std::string(only_set_under_limits));
  return {.set = arguments.solved_set(),
          .method = arguments.method,
          .presolve = !arguments.no_presolve,
          .with_flows = arguments.with_flows,
          .run = run,
          .selection =
              selection_of(arguments.selection, problem.network().objectives(), problem.dialect, run.log),
          .kinds = !arguments.no_kinds,
          .with_weights = arguments.with_weights};
}

Front answer_costs(const Arguments& arguments, const Reduced& problem, RunOptions run,
                   const RunContext& context) {
  const std::vector<Objective>& objectives = problem.network().objectives();
  const CostsOptions options{
      .objective = arguments.objective.empty() ? 0 : find_objective(objectives, arguments.objective),
      .best = arguments.best,
      .with_flows = arguments.with_flows,
      .run = std::move(run)};
  if (!arguments.exact) return distinct_costs(problem, options, context);
  const Decimal value =
      exact_value(*arguments.exact, objectives[options.objective], problem.dialect, options.run.log);
  return exact_cost(problem, value, options, context);
}

FlowsOptions flows_options(const Arguments& arguments, RunOptions run) {
  return {.method = arguments.method,
          .presolve = !arguments.no_presolve,
          .run = std::move(run),
          .set = arguments.set.value_or(Set::supported)};
}

VerifyOptions verify_options(const Arguments& arguments, const Reduced& problem, Log log) {
  return {.threads = arguments.run.threads,
          .work = arguments.run.time_limit ? unlimited : VerifyOptions::default_work,
          .set = arguments.verified_set,
          .log = std::move(log),
          .flows = {.take_in = [&problem](Flow& flow) { return problem.take_in(flow); },
                    .give_out = problem.map(),
                    .amount_decimals = problem.statement().lot.decimals},
          .limits = problem.limits_on_network(),
          .limited_problem = has_limited_amount(problem.statement()) ? &problem : nullptr,
          .proposer = multipliers_by_programme};
}

}  // namespace flowfront::io
