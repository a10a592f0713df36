#include "values/gap_closer.hpp"

namespace flowfront {

GapCloser::GapCloser(const Circulation& block, Int highest, Method method, ValueLog& log, const Stop& stop,
                     Effort& effort)
    : mirrored_(block.with_objectives({{1}, {-1}})),
      highest_(highest),
      method_(method),
      log_(log),
      stop_(stop),
      effort_(effort),
      whole_(mirrored_, method, stop, effort) {}

Run GapCloser::narrow(Run gap) {
  const std::optional<Run> open = log_.values().first_gap(gap);
  if (!open) return {gap.last + 1, gap.last};
  const Int least = uses_cbc(method_) ? least_by_cbc(*open) : least_in_kernel(*open);
  return {std::min(least, open->last) + 1, gap.last};
}

// As in the paper, with no upper bound. The highest value is then always feasible, which exposes the
// commonest of Cbc's errors, a false "infeasible".
Int GapCloser::least_by_cbc(Run gap) {
  const std::optional<Amounts> flow =
      whole_.minimise({.bounds = {unlimited, -gap.first}, .known_feasible = true});
  if (!flow) return unlimited;
  const Int value = mirrored_.cost_of(*flow)[0];
  log_.add_flow(value, *flow);
  return value;
}

// Most gaps lie near an end of the block's range, where few arcs can move at all.
Int GapCloser::least_in_kernel(Run gap) {
  const int side = gap.last <= highest_ - gap.first ? 0 : 1;
  if (!ends_[side]) ends_[side].emplace(mirrored_, unit_weight(2, side), stop_);
  const Point corner{gap.last, -gap.first};
  const std::optional<Kernel> kernel = ends_[side]->flows.up_to(corner);
  if (!kernel) return unlimited;
  BoxQuery query{.bounds = relative_to(corner, kernel->origin)};
  query.observe = [&](std::span<const Int> cost, const std::function<Amounts()>& flow) {
    log_.add(kernel->origin[0] + cost[0], [&] { return kernel->lift(to_sparse(flow())); });
  };
  const std::optional<Amounts> flow = BoxSolver(kernel->graph(), method_, stop_, effort_).minimise(query);
  if (!flow) return unlimited;
  const Point cost = kernel->graph().cost_of(*flow);
  query.observe(cost, [&] { return *flow; });
  return kernel->origin[0] + cost[0];
}

}  // namespace flowfront
