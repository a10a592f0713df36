#include "model/sparse_flow.hpp"

#include <algorithm>
#include <iterator>

namespace flowfront {

SparseFlow to_sparse(const Amounts& amounts) {
  SparseFlow flow;
  for (int arc = 0; arc < count_of(amounts); ++arc) {
    if (amounts[arc] != 0) flow.push_back({arc, amounts[arc]});
  }
  return flow;
}

Amounts to_dense(const SparseFlow& flow, int arcs) {
  Amounts amounts(arcs);
  for (const auto& [arc, amount] : flow) amounts[arc] = amount;
  return amounts;
}

Point cost_of(const Circulation& graph, const SparseFlow& flow) {
  Point cost(graph.objectives);
  for (const ArcAmount& entry : flow) {
    for (int k = 0; k < graph.objectives; ++k) cost[k] += entry.amount * graph.cost(entry.arc, k);
  }
  return cost;
}

SparseFlow tidy(SparseFlow entries) {
  std::ranges::sort(entries, [](ArcAmount a, ArcAmount b) { return a.arc < b.arc; });
  std::size_t kept = 0;
  for (std::size_t next = 0; next < entries.size();) {
    ArcAmount total = entries[next++];
    while (next < entries.size() && entries[next].arc == total.arc) total.amount += entries[next++].amount;
    if (total.amount != 0) entries[kept++] = total;
  }
  entries.resize(kept);
  return entries;
}

SparseFlow sum(const SparseFlow& left, const SparseFlow& right, Int right_factor) {
  SparseFlow total;
  total.reserve(left.size() + right.size());
  auto next = left.begin();
  for (ArcAmount entry : right) {
    while (next != left.end() && next->arc < entry.arc) total.push_back(*next++);
    entry.amount *= right_factor;
    if (next != left.end() && next->arc == entry.arc) entry.amount += (next++)->amount;
    if (entry.amount != 0) total.push_back(entry);
  }
  total.insert(total.end(), next, left.end());
  return total;
}

int FlowList::add(SparseFlow flow) {
  const SparseFlow change = sum(flow, last_, -1);
  if (change.size() < allowance_ && change.size() < flow.size()) {
    allowance_ -= change.size() + 1;
    steps_.push_back({false, change});
  } else {
    allowance_ = 4 * flow.size();
    steps_.push_back({true, flow});
  }
  last_ = std::move(flow);
  return count_of(steps_) - 1;
}

int FlowList::append(FlowList other) {
  const int first = count_of(steps_);
  std::move(other.steps_.begin(), other.steps_.end(), std::back_inserter(steps_));
  allowance_ = 0;
  return first;
}

void FlowList::reverse() {
  std::vector<Step> steps;
  steps.reserve(steps_.size());
  for (int index = size() - 1; index >= 0; --index) {
    const bool whole = steps_[index].whole || index + 1 == size() || steps_[index + 1].whole;
    steps.push_back({whole, whole ? at(index) : sum({}, steps_[index + 1].entries, -1)});
  }
  steps_ = std::move(steps);
  allowance_ = 0;
}

SparseFlow FlowList::at(int index) const {
  SparseFlow changes;
  for (; !steps_[index].whole; --index) {
    changes.insert(changes.end(), steps_[index].entries.begin(), steps_[index].entries.end());
  }
  return sum(steps_[index].entries, tidy(std::move(changes)));
}

}  // namespace flowfront
