#include "solver/faces/regions_task.hpp"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// Parts the flows into those with at most this amount on the arc, and the others.
using ArcCut = ArcAmount;

/// The cut that parts some different flows most evenly.
ArcCut evenest_cut(const std::vector<SparseFlow>& flows) {
  std::map<int, std::map<Int, int>> counts;  // by arc and amount
  for (const SparseFlow& flow : flows) {
    for (const auto& [arc, amount] : flow) {
      ++counts[arc][amount];
      --counts[arc][0];
    }
  }
  ArcCut best;
  int most_on_smaller_side = 0;
  for (auto& [arc, by_amount] : counts) {
    by_amount[0] += count_of(flows);
    int below = 0;
    for (const auto& [amount, count] : by_amount) {
      below += count;
      const int on_smaller_side = std::min(below, count_of(flows) - below);
      if (on_smaller_side > most_on_smaller_side) best = {arc, amount};
      most_on_smaller_side = std::max(most_on_smaller_side, on_smaller_side);
    }
  }
  return best;
}

/// The flows that send at least so much along the dart, if there are any.
std::optional<Kernel> part_with(const Kernel& kernel, int dart, Int least, const Stop& stop) {
  const Circulation& graph = kernel.graph();
  Circulation pull{graph.nodes, 1, graph.ends, graph.room, Point(graph.arcs())};
  pull.costs[arc_of(dart)] = along<Int>(dart, -1);
  Optimiser optimiser(pull, {0});
  optimiser.minimise(Point{1}, stop);
  const Basis& basis = optimiser.basis();
  const Int most = along(dart, basis.flow()[arc_of(dart)]);
  if (most < least) return std::nullopt;
  Kernel part{kernel.block, kernel.lift(to_sparse(basis.flow())),
              plus(graph.cost_of(basis.flow()), kernel.origin)};
  part.block.graph.room = basis.room();
  part.block.graph.room[reverse(dart)] = most - least;
  return part;
}

}  // namespace

Progress RegionsTask::advance(Turn& turn) {
  if (turn.is_root && !regions_.empty()) {
    report(turn, Status{fmt::format("listings: {}", regions_.size())});
    turn.fork(RegionsTask(std::exchange(regions_, {})));
  }
  if (turn.has_children) return Progress::waiting;
  while (regions_.size() > 1) {
    const auto middle = regions_.begin() + std::ssize(regions_) / 2;
    turn.spawn(RegionsTask({std::make_move_iterator(middle), std::make_move_iterator(regions_.end())}));
    regions_.erase(middle, regions_.end());
  }
  if (regions_.empty()) return Progress::done;
  Region& region = regions_.front();
  if (!is_searched_) return fork_search(region, turn) ? Progress::waiting : Progress::done;
  if (!has_all_) {
    cut_in_two(region, turn);
  } else if (bench_of(turn).request().counts_by_blocks()) {
    report(turn, CountedFlows{count_});
  } else {
    report_flows(*region.kernel, turn);
  }
  return has_all_ && !flows_.empty() ? Progress::working : Progress::done;
}

bool RegionsTask::fork_search(Region& region, Turn& turn) const {
  const Workbench& bench = bench_of(turn);
  const auto source = region.kernel ? nullptr : bench.network(region.weights, turn.stop);
  std::optional<Optimiser> own;
  Optimiser& optimiser =
      source ? source->optimiser() : own.emplace(region.kernel->graph(), region.kernel->origin);
  optimiser.minimise(region.weights, turn.stop);
  Int steps = 2 * steps_of_solve(optimiser.graph()) + 5 * count_of(region.points);
  Wide margin = -1;
  const Wide least = dot(region.weights, optimiser.cost());
  for (std::size_t index = 0; index < region.points.size(); ++index)
    margin = std::max(margin, dot(region.weights, region.points[index]) - least);
  if (margin < 0) return false;
  NearKernel near =
      Neighbourhood(optimiser, Neighbourhood::Wanted::efficient_flows, true).up_to(margin, steps, turn.stop);
  turn.spend(steps);
  // The search answers in the arcs of the region's kernel.
  if (!region.kernel)
    region.kernel = std::exchange(near.kernel, {unpresolved(near.graph()), {}, near.kernel.origin});
  turn.fork(TieSearch(std::move(near), {region.weights, least + margin}, region.points, bench));
  return true;
}

void RegionsTask::join(Task& child) {
  Ties& ties = dynamic_cast<TieSearch&>(child).ties;
  is_searched_ = true;
  has_all_ = ties.are_all;
  count_ = ties.count;
  flows_ = std::move(ties.flows);
}

void RegionsTask::report_flows(const Kernel& kernel, Turn& turn) {
  constexpr std::size_t bytes_per_step = 4;
  const Workbench& bench = bench_of(turn);
  VisitedFlows visited;
  Point shown;
  for (; !flows_.empty() && !turn.spent(); flows_.pop_back(), ++visited.count) {
    if (!bench.encoder()) continue;
    const std::size_t before = visited.text.size();
    bench.request().show(plus(cost_of(kernel.graph(), flows_.back()), kernel.origin), shown);
    bench.encoder()(shown, bench.problem().exporter()(kernel.lift(flows_.back())), visited.text);
    turn.spend(static_cast<Int>((visited.text.size() - before) / bytes_per_step) + count_of(kernel.base));
  }
  if (visited.count > 0) report(turn, visited);
}

void RegionsTask::cut_in_two(const Region& region, Turn& turn) const {
  const Kernel& kernel = *region.kernel;
  const auto [arc, amount] = evenest_cut(flows_);
  // Either solve may be interrupted, so both come before the first half is spawned.
  for (const std::optional<Kernel>& half : {part_with(kernel, forward_dart(arc), amount + 1, turn.stop),
                                            part_with(kernel, backward_dart(arc), -amount, turn.stop)}) {
    if (half) turn.spawn(RegionsTask({{region.points, region.weights, half}}));
  }
  turn.spend(4 * steps_of_solve(kernel.graph()) + 20 * Int{count_of(flows_)});
}

}  // namespace flowfront
