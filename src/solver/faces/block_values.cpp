#include "solver/faces/block_values.hpp"

#include <algorithm>

#include "solver/faces/cycle_walk.hpp"
#include "solver/faces/programme.hpp"
#include "solver/paper/all_optimal_flows.hpp"
#include "solver/paper/distinct_cost.hpp"
#include "solver/paper/epsilon_constraint.hpp"
#include "solver/simplex/optimum.hpp"

namespace flowfront {

SparseFlow cycle_flow(const Circulation& block, Int value) {
  return value == 0 ? SparseFlow{} : SparseFlow{{0, block.cost(0, 0) > 0 ? value : -value}};
}

void BlockValues::add(const FoundValues& more) {
  for (int i = 0; i < count_of(more.witnessed); ++i) {
    if (contains(found.runs, more.witnessed[i])) continue;
    found.witnessed.push_back(more.witnessed[i]);
    found.witnesses.add(more.witnesses.at(i));
  }
  found.runs = unite(found.runs, more.runs);
}

bool ValueSearch::advance(Method method, ValueLog& log, Doubts& doubts, Quota& quota,
                          const MemoryShare* memory) {
  if (method == Method::all_flows || method == Method::distinct_cost)
    return !partition(method, log, quota, memory);
  if (!has_started_) {
    start(method, log, quota, memory);
  } else if (!unwalked_.empty()) {
    const Run range = unwalked_.front();
    const Int next = walk_along_cycles(block_, range, window_, log, quota);
    doubts = {highest_, unite(doubts.holes, log.values().missing({{range.first, next - 1}}))};
    unwalked_ = next > range.last ? Runs{} : Runs{{next, range.last}};
  } else if (!find_values_by_epsilon(block_, formulation_of(method), for_cbc_, log, quota)) {
    doubts = {highest_, unite(doubts.holes, std::exchange(for_cbc_, {}))};
  }
  return unwalked_.empty() && for_cbc_.empty();
}

bool ValueSearch::partition(Method method, ValueLog& log, Quota& quota, const MemoryShare* memory) {
  Int previous = -1;
  const auto visit = [&](const Point& cost, const Amounts& flow) {
    if (std::exchange(previous, cost[0]) != cost[0]) log.add_flow(cost[0], flow);
  };
  return partition_.advance(block_, quota, [&](Partition& flows) {
    method == Method::distinct_cost ? find_distinct_costs(flows, log, quota, memory)
                                    : find_all_optimal_flows(flows, visit, quota);
  });
}

/// Settles the easy blocks of `automatic`, and marks what is in doubt in the others.
void ValueSearch::start(Method method, ValueLog& log, Quota& quota, const MemoryShare* memory) {
  // The programme may spend about what the walk would, within these bounds on the walk's values.
  constexpr Int least_size = 100;
  constexpr Int most_size = 1'000'000;
  constexpr Int transitions_per_value = 4;
  constexpr Int merged_runs_per_value = 500;
  Basis basis(block_, spanning_forest(block_).up);
  minimise_in_order(basis, {{-1}}, quota.stop);
  highest_ = block_.cost_of(basis.flow())[0];
  log.add(0, [] { return SparseFlow{}; });
  const Int size = std::clamp<Int>(highest_ / 3, least_size, most_size);
  quota.spend(expected_steps() / 10 + size);
  if (highest_ > 0 && uses_cbc(method)) {
    for_cbc_ = {{1, highest_}};
  } else if (log.add_flow(highest_, basis.flow()); highest_ > 1) {
    // In a longer range the values are often too far apart for the walk, so only memory bounds the runs.
    const Int runs = size < most_size ? merged_runs_per_value * size : unlimited;
    if (!find_values_by_programme(block_, {transitions_per_value * size, runs}, log, memory, quota.stop)) {
      unwalked_ = {{1, highest_ - 1}};
      window_ = window_width(block_, highest_);
    }
  }
  has_started_ = true;
}

Offer ValueSearch::offer() const {
  if (!unwalked_.empty())
    return {unwalked_[0].last / window_ > unwalked_[0].first / window_ ? steps_to_walk(unwalked_[0]) / 2 : 0};
  if (!for_cbc_.empty())
    return {
        for_cbc_[0].size() > 1 ? EpsilonModel::least_steps * std::min<Int>(for_cbc_[0].size() / 2, 1000) : 0,
        EpsilonModel::least_steps};
  return partition_.offer(block_);
}

// The walk is cut between its windows, so that it leaves the same holes however it is shared.
std::optional<ValueSearch> ValueSearch::give_away(Method method) {
  ValueSearch gift(block_);
  std::tie(gift.has_started_, gift.highest_, gift.window_) = std::tie(has_started_, highest_, window_);
  if (unwalked_.empty() && for_cbc_.empty()) {
    std::optional<PartitionWalk> part = partition_.give_away(block_, method == Method::distinct_cost);
    if (!part) return std::nullopt;
    gift.partition_ = std::move(*part);
    return gift;
  }
  Run& range = unwalked_.empty() ? for_cbc_[0] : unwalked_[0];
  const Int first = range.first / window_;
  const Int middle = (first + (range.last / window_ - first + 1) / 2) * window_;
  (unwalked_.empty() ? gift.for_cbc_ : gift.unwalked_) = {{middle, range.last}};
  range.last = middle - 1;
  return gift;
}

}  // namespace flowfront
