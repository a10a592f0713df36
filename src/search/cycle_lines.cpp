#include "search/cycle_lines.hpp"

#include <algorithm>

namespace flowfront {
namespace {

constexpr int most_cycles = 64;
// In links looked at. An attempt gets several times what a walk takes, since it also spares the proofs of
// gaps.
constexpr Int walk_per_value = 30;
constexpr Int attempt_per_value = 200;
constexpr Int deepest = 1 << 20;  ///< the tables have an entry per value

}  // namespace

CycleLines::CycleLines(const Basis& basis, Int inwards, ValueLog& log, const Stop& stop)
    : basis_(basis), end_(basis.graph().cost_of(basis.flow())[0]), inwards_(inwards), log_(log), stop_(stop) {
  const Circulation& graph = basis.graph();
  for (int arc = 0; arc < graph.arcs() && count_of(cycles_) <= most_cycles; ++arc) {
    if (basis.in_tree(forward_dart(arc))) continue;
    // At an optimum, a cycle that costs anything has room in one direction at most, and that leads inwards.
    const int dart = basis.room()[forward_dart(arc)] > 0 ? forward_dart(arc) : backward_dart(arc);
    Cycle cycle{.room = {-basis.room()[reverse(dart)], basis.room()[dart]}};
    if (cycle.room.size() == 1) continue;
    basis.for_cycle({.entering = dart, .join = basis.join_of(graph.from(dart), graph.to(dart))},
                    [&](int each) {
                      cycle.cost += inwards * graph.dart_cost(each, 0);
                      cycle.links.push_back({each});
                    });
    cycles_.push_back(std::move(cycle));
  }
}

bool CycleLines::settle_all(Int depth, Int patience) {
  double flows = 1;
  double longest = 1;
  for (const Cycle& cycle : cycles_) {
    flows *= static_cast<double>(cycle.room.size());
    longest = std::max(longest, static_cast<double>(cycle.room.size()));
  }
  Int steps = attempt_per_value * patience;
  return flows / longest < static_cast<double>(steps) && settle(depth, steps);
}

Int CycleLines::settle_gaps(Int most, Int patience) {
  Int settled = 0;
  for (Int left = attempt_per_value * patience; settled < most;) {
    const Int depth = std::min(most, settled + settled / 3 + 4);
    const Int outer = end_ + inwards_ * (settled - settled / 3);
    const Int inner = end_ + inwards_ * settled;
    const bool met_gaps =
        log_.values().first_gap({std::min(outer, inner), std::max(outer, inner)}).has_value();
    Int steps = met_gaps ? left : std::min(left, walk_per_value * depth);
    left -= steps;
    if (!settle(depth, steps)) break;
    left += steps;
    settled = depth;
  }
  return settled;
}

bool CycleLines::settle(Int depth, Int& steps) {
  if (cycles_.empty() || count_of(cycles_) > most_cycles || depth > deepest) return false;
  steps -= depth;
  prepare(depth);
  if (!choose(0, 0, steps)) return false;
  log_lines();
  return true;
}

void CycleLines::prepare(Int depth) {
  depth_ = depth;
  for (Cycle& cycle : cycles_) {
    cycle.amounts = cycle.room;
    if (cycle.cost > 0) cycle.amounts.last = std::min(cycle.room.last, depth / cycle.cost);
  }
  std::stable_sort(cycles_.begin(), cycles_.end(),
                   [](const Cycle& a, const Cycle& b) { return a.amounts.size() < b.amounts.size(); });
  std::vector<Int> room = basis_.room();
  for (auto cycle = cycles_.rbegin(); cycle != cycles_.rend(); ++cycle) {
    for (Link& link : cycle->links) {
      link.allowed = {-room[reverse(link.dart)], room[link.dart]};
      room[link.dart] -= cycle->amounts.first;
      room[reverse(link.dart)] += cycle->amounts.last;
    }
  }
  sent_.assign(basis_.graph().arcs(), 0);
  length_.assign(depth + 1, 0);
  starts_.assign(log_.with_flows() ? depth + 1 : 0, {});
}

void CycleLines::send(const Cycle& cycle, Int amount) {
  for (const Link& link : cycle.links) sent_[arc_of(link.dart)] += along(link.dart, amount);
}

bool CycleLines::choose(int level, Int distance, Int& steps) {
  const Cycle& cycle = cycles_[level];
  steps -= count_of(cycle.links);
  if (steps < 0) return false;
  if (++choices_ % 4096 == 0) stop_.check();
  Run amounts = cycle.amounts;
  for (const Link& link : cycle.links) {
    const Int sent = along(link.dart, sent_[arc_of(link.dart)]);
    amounts = {std::max(amounts.first, link.allowed.first - sent),
               std::min(amounts.last, link.allowed.last - sent)};
  }
  if (amounts.size() <= 0 || amounts.first * cycle.cost > depth_ - distance) return true;
  if (level + 1 == count_of(cycles_)) {
    note_line(distance + amounts.first * cycle.cost, amounts);
    return true;
  }
  Int amount = amounts.first;
  send(cycle, amount);
  for (; amount <= amounts.last && amount * cycle.cost <= depth_ - distance; ++amount, send(cycle, 1)) {
    if (!choose(level + 1, distance + amount * cycle.cost, steps)) return false;
  }
  send(cycle, -amount);
  return true;
}

void CycleLines::note_line(Int distance, Run amounts) {
  const Cycle& cycle = cycles_.back();
  const int length = cycle.cost == 0 ? 1 : static_cast<int>(amounts.size());
  if (length <= length_[distance]) return;
  length_[distance] = length;
  if (!log_.with_flows()) return;
  send(cycle, amounts.first);
  starts_[distance] = to_sparse(sent_);
  send(cycle, -amounts.first);
}

// Each line hands what is left of it to the place of its next value, unless a longer one starts there.
void CycleLines::log_lines() {
  const Cycle& cycle = cycles_.back();
  const SparseFlow origin = to_sparse(basis_.flow());
  send(cycle, 1);
  const SparseFlow unit = to_sparse(sent_);
  for (Int distance = 0, first = 0; distance <= depth_; ++distance) {
    if (length_[distance] == 0) {
      first = distance + 1;
      continue;
    }
    if (distance % 4096 == 0) stop_.check();
    const Int value = end_ + inwards_ * distance;
    const Int next = distance + cycle.cost;
    const bool goes_on = next <= depth_ && length_[next] < length_[distance] - 1;
    if (goes_on) length_[next] = length_[distance] - 1;
    if (log_.with_flows()) {
      log_.add(value, [&] { return sum(origin, starts_[distance]); });
      if (goes_on) starts_[next] = sum(starts_[distance], unit);
      starts_[distance] = SparseFlow();
    } else if (distance == depth_ || length_[distance + 1] == 0) {
      const Int start = end_ + inwards_ * first;
      log_.add_run({std::min(start, value), std::max(start, value)});
      first = distance + 1;
    }
  }
}

}  // namespace flowfront
