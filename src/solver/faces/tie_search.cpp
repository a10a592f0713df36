#include "solver/faces/tie_search.hpp"

#include "model/components.hpp"

namespace flowfront {
namespace {

/// Few kernels are narrow, so the programme gets one step for so many of the other searches'.
constexpr Int steps_per_programme_step = 4;
constexpr int most_open_nodes = 16;

}  // namespace

class TieSearch::Sink final : public PointSink {
 public:
  Sink(const Sought& sought, bool keeps_flows, Ties& ties)
      : sought_(sought), keeps_flows_(keeps_flows), ties_(ties) {}

  [[nodiscard]] bool needs_flows() const override { return keeps_flows_; }
  [[nodiscard]] bool wants(std::span<const Int> cost) const override {
    return is_within(cost, sought_.top) && sought_.points.find(cost) != none;
  }
  [[nodiscard]] bool wants_ties() const override { return true; }
  [[nodiscard]] const Int* top() const override { return sought_.top.data(); }
  void add_ties(Int flows) override { ties_.count += flows; }
  void add(std::span<const Int> /*cost*/, SparseFlow flow) override {
    ++ties_.count;
    if (keeps_flows_) ties_.flows.push_back(std::move(flow));
  }

 private:
  const Sought& sought_;
  bool keeps_flows_;
  Ties& ties_;
};

TieSearch::TieSearch(NearKernel near, const Support& ceiling, const PointList& points, const Workbench& bench)
    : leg_(8 * bench.tuning().small_listing_steps), programme_steps_(leg_ / steps_per_programme_step) {
  Sought sought{StateTable(near.graph().objectives), to_point(points[0]),
                2 * count_of(points) + 4 * bench.tuning().points_in_batch};
  for (std::size_t index = 0; index < points.size(); ++index) {
    sought.points.add(points[index]);
    raise_to(sought.top, points[index]);
  }
  sought_ = Shared<Sought>(std::move(sought));
  if (bench.request().counts_by_blocks()) take_costless_blocks(near.kernel.block.graph);
  search_.problem = {Algorithm::walk,
                     ceiling.weights,
                     ceiling.level,
                     {},
                     std::make_shared<const NearKernel>(std::move(near))};
  search_.allow(leg_, leg_);
  other_search_.problem = {Algorithm::branch_and_bound, ceiling.weights, ceiling.level};
}

void TieSearch::take_costless_blocks(Circulation& graph) {
  SubgraphBuilder builder(graph.nodes);
  for (const std::vector<int>& arcs : cycle_blocks(graph)) {
    Circulation block = builder.build(graph, arcs, graph.room);
    if (divide_by_lattice(block) != Point(graph.objectives)) continue;
    const BlockPlace place{0, count_of(factors_)};
    factors_[place] = is_one_cycle(block) ? BigInt(block.room[0]) + block.room[1] + 1 : 0;
    if (!is_one_cycle(block)) costless_.push_back({place, std::move(block)});
    for (const int arc : arcs) graph.room[forward_dart(arc)] = graph.room[backward_dart(arc)] = 0;
  }
}

Progress TieSearch::advance(Turn& turn) {
  if (search_.can_go_on() && !is_full()) {
    Sink sink(*sought_, !bench_of(turn).request().counts_by_blocks(), ties);
    search_.advance(turn, sink);
    return Progress::working;
  }
  if (is_helper_) return answer();
  if (!costless_.empty()) turn.fork(BlockCountTask({}, WorkList(std::exchange(costless_, {}))));
  if (turn.has_children) return Progress::waiting;
  if (is_full() || (search_.is_idle() && !search_.problem.given_up)) return answer();
  if (!is_too_wide_ && programme_steps_ > 0) return run_programme(turn) ? answer() : Progress::working;
  begin_next_leg();
  return Progress::working;
}

// Only the walk gives up, and the branch and bound then has all legs.
void TieSearch::begin_next_leg() {
  if (!other_search_.problem.given_up) {
    search_.suspend();
    std::swap(search_, other_search_);
    std::swap(ties, other_ties_);
    std::swap(search_.problem.near, other_search_.problem.near);
  }
  Subproblem& problem = search_.problem;
  if (problem.algorithm == Algorithm::branch_and_bound && problem.corners.empty()) {
    for (int index = 0; index < sought_->points.size(); ++index)
      problem.corners.push_back(to_point(sought_->points.state(index)));
    std::ranges::sort(problem.corners);
  }
  if (problem.algorithm == Algorithm::walk || other_search_.problem.given_up)
    leg_ = std::min(2 * leg_, far_cost / 2);
  search_.allow(leg_, leg_);
  programme_steps_ += leg_ / steps_per_programme_step;
}

bool TieSearch::run_programme(Turn& turn) {
  const NearKernel& near = *search_.problem.near;
  const bool counts = bench_of(turn).request().counts_by_blocks();
  if (!programme_) {
    std::optional<ArcOrder> order = narrow_order(near.graph(), 1, most_open_nodes, turn.stop);
    is_too_wide_ = !order || !sums_fit(near.graph());
    if (is_too_wide_) return false;
    programme_ = tie_programme(std::move(*order), near.graph().objectives, !counts);
  }
  const Int before = turn.steps;
  const ProgrammeStatus status = advance_ties(*programme_, near, turn, bench_of(turn).memory());
  programme_steps_ -= before - turn.steps;
  is_too_wide_ = status == ProgrammeStatus::too_wide;
  if (is_too_wide_) programme_.reset();
  if (status != ProgrammeStatus::done) return false;
  if (!counts) ties.flows = trace_ties(*programme_, near, sought_->points, sought_->most_flows, turn);
  ties.count = count_ties(*programme_, near, sought_->points);
  return true;
}

Progress TieSearch::answer() {
  ties.are_all = !is_full();
  for (const auto& [place, factor] : factors_) ties.count *= factor;
  search_.suspend();
  search_.problem.near = nullptr;
  search_.problem.corners.clear();
  other_search_ = {};
  other_ties_ = {};
  programme_.reset();
  return Progress::answered;
}

void TieSearch::join(Task& child) {
  if (const auto* const blocks = dynamic_cast<BlockCountTask*>(&child)) {
    for (const auto& [place, count] : blocks->counts) factors_[place] += count;
    return;
  }
  auto& helper = dynamic_cast<TieSearch&>(child);
  search_.take_back(helper.search_);
  ties.count += helper.ties.count;
  if (!is_full()) std::ranges::move(helper.ties.flows, std::back_inserter(ties.flows));
}

void TieSearch::give_away(Turn& turn) {
  std::optional<RunningSearch> part = search_.give_away();
  if (!part) return;
  TieSearch helper;
  helper.sought_ = sought_;
  helper.search_ = std::move(*part);
  helper.is_helper_ = true;
  is_helper_ ? turn.spawn(std::move(helper)) : turn.fork(std::move(helper));
}

}  // namespace flowfront
