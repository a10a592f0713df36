#include "solver/values/block_values.hpp"

#include <algorithm>

#include "solver/paper/all_optimal_flows.hpp"
#include "solver/paper/distinct_cost.hpp"
#include "solver/paper/epsilon_constraint.hpp"
#include "solver/simplex/optimum.hpp"
#include "solver/values/cycle_lines.hpp"
#include "solver/values/cycle_walk.hpp"
#include "solver/values/programme.hpp"

namespace flowfront {
namespace {

std::vector<ValueSearch> by_partition(ValueSearch search, Method method, ValueLog& log, const Slice& slice,
                                      Effort& effort) {
  std::vector<Subtree> subtrees = search.started ? std::move(search.subtrees) : std::vector<Subtree>(1);
  if (method == Method::distinct_cost) {
    subtrees = find_distinct_costs(search.block, std::move(subtrees), log, slice, effort);
  } else {
    Int previous = -1;
    const auto visit = [&](const Point& cost, const Amounts& flow) {
      if (std::exchange(previous, cost[0]) != cost[0]) log.add_flow(cost[0], flow);
      return true;
    };
    subtrees = find_all_optimal_flows(search.block, std::move(subtrees), visit, slice, effort);
  }
  std::vector<ValueSearch> rest;
  for (auto& part : group_into_parts(std::move(subtrees), slice.parts))
    rest.push_back({search.block, true, 0, std::move(part)});
  return rest;
}

/// Settles the easy blocks of `automatic`, and marks what is in doubt in the others.
void start(ValueSearch& search, Method method, ValueLog& log, const Stop& stop) {
  const Circulation& block = search.block;
  search.started = true;
  if (method == Method::automatic && is_one_cycle(block)) {
    const Int cost = block.cost(0, 0);
    log.add_run({0, cost == 0 ? 0 : block.room[cost > 0 ? 0 : 1]});
    return;
  }
  Basis basis(block, SpanningForest(block).up);
  minimise_in_order(basis, {{-1}}, stop);
  search.highest = block.cost_of(basis.flow())[0];
  log.add(0, [] { return SparseFlow{}; });
  if (search.highest == 0) return;
  if (uses_cbc(method)) {
    search.gaps = {{1, search.highest}};
    return;
  }
  log.add_flow(search.highest, basis.flow());
  if (search.highest == 1) return;
  // Each attempt may spend about what the walk would.
  const Int size = std::clamp<Int>(search.highest / 3, 100, 1'000'000);
  CycleLines from_above(basis, -1, log, stop);
  if (from_above.settle_all(search.highest, size) || find_values_by_programme(block, 4 * size, log, stop))
    return;
  const Int last = search.highest - 1 - from_above.settle_gaps(search.highest - 1, size);
  minimise_in_order(basis, {{1}}, stop);
  const Int first = 1 + CycleLines(basis, 1, log, stop).settle_gaps(last, size);
  if (first <= last) search.unwalked = {{first, last}};
}

/// Cuts a list into parts of equal length, or a single range into parts of equal width, at multiples of
/// `width`.
std::vector<Runs> split_ranges(const Runs& ranges, int parts, Int width) {
  std::vector<Runs> pieces;
  const bool single = ranges.size() == 1;
  const Int start = single ? ranges[0].first / width : 0;
  const Wide size = single ? ranges[0].last / width + 1 - start : count_of(ranges);
  for (int part = 0; part < parts; ++part) {
    const Int first = start + static_cast<Int>(size * part / parts);
    const Int end = start + static_cast<Int>(size * (part + 1) / parts);
    if (first == end) continue;
    if (single) {
      pieces.push_back(
          {{std::max(first * width, ranges[0].first), std::min(end * width - 1, ranges[0].last)}});
    } else {
      pieces.emplace_back(ranges.begin() + first, ranges.begin() + end);
    }
  }
  return pieces;
}

}  // namespace

SparseFlow cycle_flow(const Circulation& block, Int value) {
  return value == 0 ? SparseFlow{} : SparseFlow{{0, block.cost(0, 0) > 0 ? value : -value}};
}

std::vector<ValueSearch> find_values(ValueSearch search, Method method, ValueLog& log, Doubts& doubts,
                                     const Slice& slice, Effort& effort) {
  if (method == Method::all_flows || method == Method::distinct_cost) {
    return by_partition(std::move(search), method, log, slice, effort);
  }
  const bool is_new = !search.started;
  if (is_new) start(search, method, log, slice.stop);
  const Int width = search.unwalked.empty() ? 1 : window_width(search.block, search.highest);
  // An idle worker should not wait for a whole window.
  const bool shares_first = is_new && slice.starving && !slice.single_step();
  if (!search.unwalked.empty() && !shares_first) {
    const Run range = search.unwalked.front();
    const Int next = walk_along_cycles(search.block, range, width, log, slice);
    search.gaps = log.values().missing({{range.first, next - 1}});
    search.unwalked = next > range.last ? Runs{} : Runs{{next, range.last}};
  }
  const bool left_to_cbc =
      uses_cbc(method) && (search.gaps.empty() || find_values_by_epsilon(search.block, formulation_of(method),
                                                                         search.gaps, log, slice, effort));
  if (!left_to_cbc) doubts = {search.highest, std::exchange(search.gaps, {})};

  std::vector<ValueSearch> rest;
  for (Runs& range : split_ranges(search.unwalked, slice.awaited() ? std::max(slice.parts, 2) : 1, width)) {
    rest.push_back({search.block, true, search.highest, {}, std::move(range)});
  }
  for (Runs& gaps : split_ranges(search.gaps, slice.parts, 1)) {
    rest.push_back({search.block, true, search.highest, {}, {}, std::move(gaps)});
  }
  return rest;
}

}  // namespace flowfront
