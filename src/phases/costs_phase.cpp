#include "phases/costs_phase.hpp"

#include <fmt/format.h>

#include <map>

#include "values/cycle_walk.hpp"
#include "values/gap_closer.hpp"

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

void CostsPhase::search(const Kernel& kernel, CostWindow& window, FoundPoints& found, const Slice& slice,
                        Effort& effort) const {
  Circulation block = kernel.graph();
  const Int unit = std::max<Int>(divide_by_lattice(block)[0], 1);
  const Int origin = kernel.origin[0];
  const Int first = std::max<Int>(ceil_div(window.first.value_or(origin) - origin, unit), 0);
  Run open{first, floor_div(window.last - origin, unit)};
  ValueLog log(request_.with_flows);
  log.add(0, [] { return SparseFlow{}; });
  if (open.size() / 8 <= window.wanted && block.arcs() > 0) walk_along_cycles(block, open, log, slice);

  GapCloser closer(block, unlimited, Method::automatic, log, slice.stop, effort);
  for (Int known = 0; open.size() > 0 && known < window.wanted;) {
    // Values that are logged already need no search, and may be all that is wanted.
    const std::optional<Run> gap = log.values().first_gap(open);
    const Int next = gap ? gap->first : open.last + 1;
    known += next - open.first;
    open.first = next;
    if (!gap || known >= window.wanted) break;
    open = closer.narrow(open);
    known += log.values().contains(open.first - 1) ? 1 : 0;
    if (slice.spent()) break;
  }

  const FoundValues values = log.finish();
  std::map<Int, int> witness;
  for (int i = 0; i < count_of(values.witnessed); ++i) witness[values.witnessed[i]] = i;
  for (const Run& run : values.runs) {
    for (Int value = std::max(run.first, first); value <= run.last && value < open.first && window.wanted > 0;
         ++value) {
      --window.wanted;
      found.points.push_back({origin + value * unit});
      if (request_.with_flows) found.flows.add(kernel.lift(values.witnesses.at(witness.at(value))));
    }
  }
  window.first = open.size() > 0 ? origin + open.first * unit : window.last + 1;
}

std::vector<CostWindow> CostsPhase::work(CostWindow window, FoundPoints& found, const Slice& slice,
                                         Effort& effort) const {
  const Int ceiling = cost_ceiling(bench_.problem());
  window.last = std::min(window.last, ceiling);
  const Kernel kernel = bench_.near_optimum({1}, {window.last}, slice.stop);
  const Int optimum = kernel.origin[0];
  if (!window.first) window.first = window.last = optimum;
  if (*window.first <= window.last) search(kernel, window, found, slice, effort);
  if (window.wanted == 0) return {};
  if (*window.first <= window.last) return {window};
  if (request_.question == Question::exact_cost || window.last >= ceiling) return {};
  window.last += window.last - optimum + 1;
  return {window};
}

std::optional<CostWindow> CostsPhase::next(const Stop& /*stop*/) {
  if (state_.started) return std::nullopt;
  state_.started = true;
  if (request_.question == Question::exact_cost) return CostWindow{request_.value, request_.value, 1};
  return CostWindow{std::nullopt, -Problem::max_total, request_.value};
}

std::string CostsPhase::progress() const { return fmt::format("costs: {}", state_.found.points.size()); }

}  // namespace flowfront
