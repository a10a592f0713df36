#include "solver/faces/costs_task.hpp"

#include "solver/faces/cycle_walk.hpp"
#include "solver/faces/hole_search.hpp"

namespace flowfront {
namespace {

/// A walk tries every value of its range, so it pays only where one in so many is wanted.
constexpr Int most_values_per_wanted = 8;

Int cost_ceiling(const Problem& problem) {
  return problem.cost_of_lower_bounds()[0] + static_cast<Int>(problem.graph().cost_ceiling(0));
}

}  // namespace

CostsTask::CostsTask(const Request& request) : last_(request.value), wanted_(request.value) {
  if (request.question != Question::exact_cost) return;
  first_ = request.value;
  wanted_ = 1;
}

Progress CostsTask::advance(Turn& turn) {
  while (!turn.spent() && !turn.has_children) {
    if (stage_ == Stage::opening) {
      open_window(turn);
    } else if (stage_ == Stage::walking) {
      unwalked_.size() > 0 ? walk(turn) : search_holes(turn);
    } else if (!close_window(turn)) {
      return Progress::done;
    }
  }
  return turn.has_children ? Progress::waiting : Progress::working;
}

void CostsTask::open_window(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const auto source = bench.network({1}, turn.stop);
  source->optimiser().minimise(Point{1}, turn.stop);
  optimum_ = source->optimiser().cost()[0];
  if (!first_) first_ = last_ = optimum_;
  last_ = std::min(last_, cost_ceiling(bench.problem()));
  if (last_ < std::max(*first_, optimum_)) {
    stage_ = Stage::closing;
    return;
  }
  Int steps = source->take_steps();
  Neighbourhood near(source->optimiser(), Neighbourhood::Wanted::all_points, bench.request().with_flows);
  kernel_ = near.up_to(last_ - optimum_, steps, turn.stop).kernel;
  turn.spend(steps);
  walked_ = {std::max<Int>(divide_by_lattice(kernel_.block.graph)[0], 1)};
  range_ = {std::max<Int>(ceil_div(*first_ - optimum_, walked_.unit), 0),
            floor_div(last_ - optimum_, walked_.unit)};
  const bool walks = range_.size() / most_values_per_wanted <= wanted_ && kernel_.graph().arcs() > 0;
  unwalked_ = walks ? range_ : Run{1, 0};
  stage_ = range_.size() > 0 ? Stage::walking : Stage::closing;
}

void CostsTask::walk(Turn& turn) {
  ValueLog log(bench_of(turn).request().with_flows);
  const Circulation& graph = kernel_.graph();
  unwalked_.first = walk_along_cycles(graph, unwalked_, window_width(graph, range_.last), log, turn);
  walked_.add(log.finish());
  turn.stop.check();
}

void CostsTask::search_holes(Turn& turn) {
  const bool with_flows = bench_of(turn).request().with_flows;
  const FoundValues found = std::move(walked_.found);
  std::map<Int, int> witness;
  for (int index = 0; index < count_of(found.witnessed); ++index) witness[found.witnessed[index]] = index;
  const Runs holes = subtract({range_}, found.runs);
  for (const Run& run : subtract({range_}, holes)) {
    for (Int value = run.first; value <= run.last && values_.size() < wanted_; ++value) {
      const SparseFlow change =
          with_flows && value != 0 ? found.witnesses.at(witness.at(value)) : SparseFlow{};
      values_.add(Point{value}, with_flows ? kernel_.lift(change) : change, with_flows);
      if (values_.size() == wanted_) range_.last = value;
    }
  }
  const Runs doubts = subtract(holes, {{range_.last + 1, far_cost}});
  if (!doubts.empty() && kernel_.graph().arcs() > 0)
    turn.fork(search_of_holes(std::exchange(kernel_, {}), std::nullopt, doubts, wanted_, 0));
  stage_ = Stage::closing;
}

void CostsTask::join(Task& child) {
  FoundPoints& found = dynamic_cast<RoundsTask&>(child).points;
  for (int index = 0; index < found.size(); ++index) values_.points.push_back(found.points[index].first(1));
  values_.flows.append(std::move(found.flows));
}

bool CostsTask::close_window(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const FoundPoints values = std::exchange(values_, {});
  FoundPoints costs;
  std::optional<Int> previous;
  for (const int index : sorted_order(values.points, Point{1})) {
    const Int value = values.points[index][0];
    if (wanted_ == 0 || std::exchange(previous, value) == value) continue;
    --wanted_;
    costs.add(Point{optimum_ + value * walked_.unit},
              values.has_flows() ? values.flows.at(index) : SparseFlow{}, values.has_flows());
  }
  publish(turn, ProvenPoints::all_of_kind(std::move(costs), Kind::extreme));
  if (wanted_ == 0 || bench.request().question == Question::exact_cost ||
      last_ >= cost_ceiling(bench.problem()))
    return false;
  first_ = last_ + 1;
  last_ += last_ - optimum_ + 1;
  stage_ = Stage::opening;
  return true;
}

}  // namespace flowfront
