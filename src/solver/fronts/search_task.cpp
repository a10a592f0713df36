#include "solver/fronts/search_task.hpp"

namespace flowfront {
namespace {

/// The sizes of subtrees have a heavy tail, so a search that has outlasted its guess is taken to have this
/// many times its steps so far to go.
constexpr Int rest_over_past = 3;

}  // namespace

void RunningSearch::allow(Int steps, Int expected) {
  allowance = steps;
  expected_ = expected;
}

Search& RunningSearch::live(Turn& turn) {
  if (live_) return *live_;
  problem.memory = &bench_of(turn).memory();
  if (problem.near) {
    live_ = search_on_kernel(problem, bench_of(turn).request().with_flows, turn.stop);
  } else {
    source_ = bench_of(turn).source(nullptr, problem.weights, turn.stop);
    live_ = source_->take_up(problem);
  }
  return *live_;
}

Int RunningSearch::advance(Turn& turn, PointSink& sink) {
  const Int before = problem.steps;
  is_idle_ = live(turn).advance(std::clamp<Int>(turn.steps, 1, allowance), sink, turn.effort.search_nodes);
  const Int taken = problem.steps - before;
  turn.spend(taken + 1);
  allowance -= taken;
  since_gift_ += taken;
  expected_ = std::max(expected_ - taken, rest_over_past * since_gift_);
  return taken;
}

std::optional<double> RunningSearch::estimate(Turn& turn) {
  const Int before = problem.steps;
  const std::optional<double> steps = live(turn).estimate();
  turn.spend(problem.steps - before);
  return steps;
}

void RunningSearch::suspend() {
  if (live_) live_->suspend();
  live_.reset();
  source_.reset();
}

Offer RunningSearch::offer() const {
  if (!live_ || !can_go_on()) return {};
  Offer offer = live_->offer(expected_);
  offer.work = std::min(offer.work, allowance / 2);
  return offer;
}

std::optional<RunningSearch> RunningSearch::give_away() {
  const Int work = offer().work;
  std::vector<Bytes> parts = work > 0 ? live_->give_away() : std::vector<Bytes>{};
  expected_ = parts.empty() ? 0 : std::max<Int>(expected_ - work, 0);
  since_gift_ = 0;
  if (parts.empty()) return std::nullopt;
  RunningSearch gift({problem.algorithm, problem.weights, problem.level, problem.corners, problem.near,
                      std::move(parts), false, 0, problem.walk_tables});
  gift.allow(allowance / 2, work);
  allowance -= gift.allowance;
  return gift;
}

Int RunningSearch::take_back(RunningSearch& lent) {
  problem.given_up = problem.given_up || lent.problem.given_up;
  is_idle_ = problem.given_up || (is_idle_ && lent.problem.parts.empty());
  std::ranges::move(lent.problem.parts, std::back_inserter(problem.parts));
  problem.steps += lent.problem.steps;
  allowance += lent.allowance;
  return lent.problem.steps;
}

Int SearchTask::run(RunningSearch& search, Collector& collector, Turn& turn) const {
  bound(collector, turn).thin_if_due(turn);
  return search.advance(turn, bound(collector, turn));
}

TaskPointer SearchTask::helper_for(RunningSearch& search, Collector& collector, Turn& turn) const {
  // This may be interrupted, so it comes before the search has parted with anything.
  Collector helper = bound(collector, turn).for_helper(turn);
  std::optional<RunningSearch> gift = search.give_away();
  if (!gift) return nullptr;
  return std::make_unique<HelperTask>(goal_, round_, std::move(*gift), std::move(helper));
}

void SearchTask::fork_helper(RunningSearch& search, Collector& collector, Turn& turn) const {
  if (TaskPointer helper = helper_for(search, collector, turn)) turn.children.push_back(std::move(helper));
}

Int SearchTask::join_helper(Task& helper, RunningSearch& search, Collector& collector) {
  auto& answer = dynamic_cast<HelperTask&>(helper);
  collector.absorb(answer.collector.take());
  return search.take_back(answer.search);
}

HelperTask::HelperTask(Shared<Goal> goal, Round round, RunningSearch part, Collector points)
    : search(std::move(part)), collector(std::move(points)) {
  goal_ = std::move(goal);
  round_ = std::move(round);
}

// The first turn only sets the search up. It can then be split again at once, so it spreads in microseconds.
Progress HelperTask::advance(Turn& turn) {
  const Int unused = std::exchange(has_started_, true) ? 0 : turn.steps - 1;
  turn.steps -= unused;
  if (search.can_go_on()) run(search, collector, turn);
  turn.steps += unused;
  if (search.can_go_on()) return Progress::working;
  bound(collector, turn).thin(turn);
  search.suspend();
  search.problem.near = nullptr;  // the owner has it
  return Progress::answered;
}

void HelperTask::give_away(Turn& turn) {
  if (TaskPointer helper = helper_for(search, collector, turn)) turn.siblings.push_back(std::move(helper));
}

}  // namespace flowfront
