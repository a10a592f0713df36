#include "solve/phases/costs_phase.hpp"

#include <fmt/format.h>

#include <map>

#include "solver/values/cycle_walk.hpp"
#include "solver/values/gap_region.hpp"

namespace flowfront {
namespace {

Int cost_ceiling(const Problem& problem) {
  const Circulation& graph = problem.graph();
  Int ceiling = problem.cost_of_lower_bounds()[0];
  for (int arc = 0; arc < problem.real_arcs(); ++arc)
    ceiling += std::max<Int>(graph.cost(arc, 0), 0) * graph.room[forward_dart(arc)];
  return ceiling;
}

}  // namespace

void CostsPhase::begin_search(OpenWindow& open, Kernel kernel, const Slice& slice) const {
  CostWindow& window = open.window;
  Circulation& block = kernel.block.graph;
  open.unit = std::max<Int>(divide_by_lattice(block)[0], 1);
  Run range{std::max<Int>(ceil_div(*window.first - open.optimum, open.unit), 0),
            floor_div(window.last - open.optimum, open.unit)};
  if (range.size() <= 0) return;
  ValueLog log(request_.with_flows);
  log.add(0, [] { return SparseFlow{}; });
  if (range.size() / 8 <= window.wanted && block.arcs() > 0) {
    // The window ends where the walk had no more time, and the next one starts there.
    const Int tried = walk_along_cycles(block, range, window_width(block, range.last), log, slice) - 1;
    if (tried >= range.first && tried < range.last)
      window.last = open.optimum + (range.last = tried) * open.unit;
  }
  const Runs gaps = log.values().missing({range});
  const FoundValues values = log.finish();
  std::map<Int, int> witness;
  for (int i = 0; i < count_of(values.witnessed); ++i) witness[values.witnessed[i]] = i;
  Int known = 0;
  for (const Run& run : subtract({range}, gaps)) {
    for (Int value = run.first; value <= run.last && known < window.wanted; ++value) {
      open.values.points.push_back(Point{value});
      if (request_.with_flows) open.values.flows.add(kernel.lift(values.witnesses.at(witness.at(value))));
      if (++known == window.wanted) range.last = value;
    }
  }
  const Runs doubts = subtract(gaps, {{range.last + 1, far_cost}});
  if (doubts.empty() || block.arcs() == 0) return;
  open.gaps = region_of_gaps(std::move(kernel), std::nullopt, doubts);
  open.gaps->wanted = window.wanted;
}

Bytes CostsPhase::work_on_own(std::string_view body, const Slice& slice) const {
  OpenWindow open{decode<CostWindow>(body)};
  CostWindow& window = open.window;
  window.last = std::min(window.last, cost_ceiling(bench_.problem()));
  std::optional<Kernel> kernel;
  bench_.with_optimiser([&](Optimiser& optimiser) {
    optimiser.minimise(Point{1}, slice.stop);
    open.optimum = optimiser.cost()[0];
    if (!window.first) window.first = window.last = open.optimum;
    if (window.last < std::max(*window.first, open.optimum)) return;
    Int steps = 0;
    Neighbourhood near(optimiser, Neighbourhood::Wanted::all_points, request_.with_flows);
    kernel = near.up_to(window.last - open.optimum, steps, slice.stop).kernel;
  });
  if (kernel) begin_search(open, std::move(*kernel), slice);
  return encode(open);
}

void CostsPhase::take_own(std::string_view result) {
  own_.open = decode<OpenWindow>(result);
  if (std::optional<Region> gaps = std::exchange(own_.open->gaps, {})) add_region(std::move(*gaps));
}

void CostsPhase::take_points(Int /*tag*/, ProvenPoints points, std::vector<Support> /*supports*/) {
  own_.open->values.append(std::move(points.found));
}

void CostsPhase::close_window() {
  const OpenWindow open = *std::exchange(own_.open, {});
  const PointList& values = open.values.points;
  const std::vector<int> order = sorted_order(values, Point{1});
  CostWindow window = open.window;
  for (std::size_t i = 0; i < order.size() && window.wanted > 0; ++i) {
    if (i > 0 && values[order[i]][0] == values[order[i - 1]][0]) continue;
    --window.wanted;
    own_.found.points.push_back(Point{open.optimum + values[order[i]][0] * open.unit});
    if (request_.with_flows) own_.found.flows.add(open.values.flows.at(order[i]));
  }
  if (window.wanted == 0 || request_.question == Question::exact_cost ||
      window.last >= cost_ceiling(bench_.problem()))
    return;
  own_.next = {window.last + 1, window.last + (window.last - open.optimum) + 1, window.wanted};
}

void CostsPhase::plan_more(const Stop& /*stop*/) {
  if (!std::exchange(own_.started, true)) {
    own_.next = request_.question == Question::exact_cost
                    ? CostWindow{request_.value, request_.value, 1}
                    : CostWindow{std::nullopt, -Problem::max_total, request_.value};
  }
  if (own_.open && is_idle()) close_window();
  if (own_.next) add_own(encode(*std::exchange(own_.next, {})));
}

std::string CostsPhase::progress() const { return fmt::format("costs: {}", own_.found.points.size()); }

}  // namespace flowfront
