#include "solve/recipes/exact_run.hpp"

#include "solve/limits.hpp"
#include "solve/recipes/recipes.hpp"
#include "solver/plans/rows.hpp"

namespace flowfront {

bool ExactRun::exists_for(const Request& request) {
  if (!request.gap || !request.sum_weights.empty()) return false;
  return request.best ? count_of(request.limits) + count_of(request.shown) <= max_objectives
                      : request.limits.empty();
}

// The request keeps its gap, which makes its points and flows look like those of the question.
ExactRun::ExactRun(const Workbench& with_gap) {
  Request request = with_gap.given_request();
  request.choice = request.best ? Choice::best : request.plans ? Choice::short_list : Choice::cover;
  network_ = network_under_limits(with_gap.problem().network(), request);
  bench_ =
      std::make_unique<Workbench>(request.problem_on(network_ ? *network_ : with_gap.problem().network()),
                                  request, with_gap.tuning(), with_gap.memory());
  stack_.push_back({root_task(*bench_)});
}

void ExactRun::advance(Quota& quota) {
  constexpr Int steps_of_turn = 30'000;
  constexpr Int steps_between_turns = 100;
  Turn turn{{quota.stop, steps_of_turn}, *bench_};
  try {
    take_turn(turn, stack_.back().task->advance(turn));
  } catch (const Interrupted&) {
    take_turn(turn, Progress::working);
    throw;
  }
  const Int steps = steps_of_turn - turn.steps + steps_between_turns;
  steps_ += steps;
  quota.spend(steps);
  quota.effort.add(turn.effort);
}

// A task's children lie above it, so they have all ended before its next turn.
void ExactRun::take_turn(Turn& turn, Progress progress) {
  for (Bytes& report : turn.reports) {
    if (static_cast<ReportType>(report.back()) == ReportType::batch)
      batches_.push_back(std::move(report));
    else if (static_cast<ReportType>(report.back()) == ReportType::standing)
      within_ = decode<Standing>(std::string_view(report).substr(0, report.size() - 1)).within;
  }
  const int own = count_of(stack_) - 1;
  const int parent = stack_.back().parent;
  if (progress == Progress::answered) stack_[parent].task->join(*stack_.back().task);
  if (progress == Progress::answered || progress == Progress::done) stack_.pop_back();
  for (TaskPointer& sibling : turn.siblings) stack_.push_back({std::move(sibling), parent});
  for (auto child = turn.children.rbegin(); child != turn.children.rend(); ++child)
    stack_.push_back({std::move(*child), own});
}

void ExactRun::publish(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const std::optional<int> best = bench.request().best;
  Standing standing{.within = within_};
  if (!batches_.empty()) standing.gap = 0;
  if (!batches_.empty() && best)
    standing.bound =
        row_text(*best, bench.request().cost_of(decode<BatchHead>(batches_.front()).first)[*best], bench);
  report(turn, Status{"the exact search has ended first", true});
  report(turn, standing);
  for (Bytes& batch : batches_) turn.report(std::move(batch));
}

}  // namespace flowfront
