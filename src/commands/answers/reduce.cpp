#include "commands/answers/reduce.hpp"

#include "files/statement/amount_problem.hpp"

namespace flowfront::io {
namespace {

/// None if the limits let no flow through, or flows of any size.
std::optional<Wide> most_within_limits(const AmountProblem& problem, const RunOptions& run) {
  // A gap of 0 is exact, and takes any number of limits. One thread is safe even in a forked process.
  const SolveOptions options{.set = Set::nondominated,
                             .run = {.threads = 1, .time_limit = run.time_limit, .stop = run.stop},
                             .selection = {.best = 0, .limits = problem.limits, .gap = 0}};
  try {
    const Front most = solve(problem.network, options);
    if (!most.complete()) throw Interrupted();
    if (most.size() > 0) return most.cost(0)[0];
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::unbounded) throw;
    return std::nullopt;
  }
  if (problem.has_maximum_flow) return std::nullopt;
  throw Error(Error::Cause::infeasible, "infeasible: no flow meets the limits, whatever amount is shipped");
}

Stop stop_of(const RunOptions& run) {
  return {run.stop, clock_seconds() + run.time_limit.value_or(Stop::never)};
}

}  // namespace

Reduced reduce(Statement statement, const RunOptions& run, Reduced::Costs costs) {
  const Stop stop = stop_of(run);
  const std::optional<Wide> amount =
      has_limited_amount(statement) ? most_within_limits(AmountProblem(statement, stop), run) : std::nullopt;
  return {std::move(statement), run.log, stop, costs, amount};
}

Reduced reduce(NetworkDraft draft, const RunOptions& run, Reduced::Costs costs) {
  const Dialect dialect = draft.dialect;
  Reduced reduced = reduce(build(std::move(draft), stop_of(run)), run, costs);
  reduced.dialect = dialect;
  return reduced;
}

}  // namespace flowfront::io
