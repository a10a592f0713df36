#include "solver/faces/cycle_lines.hpp"

#include <algorithm>
#include <array>

namespace flowfront {
namespace {

constexpr int most_cycles = 64;
// In links and lines looked at. An attempt gets several times what a walk takes, since it also spares the
// proofs of gaps.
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

bool CycleLines::settle_all(Int depth, Int walk_size) {
  double flows = 1;
  double longest = 1;
  for (const Cycle& cycle : cycles_) {
    flows *= static_cast<double>(cycle.room.size());
    longest = std::max(longest, static_cast<double>(cycle.room.size()));
  }
  Int steps = attempt_per_value * walk_size;
  return flows / longest < static_cast<double>(steps) && settle(depth, steps);
}

Int CycleLines::settle_gaps(Int most, Int walk_size) {
  Int settled = 0;
  for (Int left = attempt_per_value * walk_size; settled < most;) {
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
  if (cycles_.size() > 1) {
    send(cycles_.rbegin()[1], 1);
    for (Link& link : cycles_.back().links) link.shared = along(link.dart, sent_[arc_of(link.dart)]);
    send(cycles_.rbegin()[1], -1);
  }
  length_.assign(depth + 1, 0);
  starts_.assign(log_.with_flows() ? depth + 1 : 0, {});
}

void CycleLines::send(const Cycle& cycle, Int amount) {
  for (const Link& link : cycle.links) sent_[arc_of(link.dart)] += along(link.dart, amount);
}

bool CycleLines::spend(Int cost, Int& steps) {
  steps -= cost;
  unchecked_steps_ += cost;
  if (unchecked_steps_ > 65536) {
    unchecked_steps_ = 0;
    stop_.check();
  }
  return steps >= 0;
}

Run CycleLines::narrowed(Run amounts, const Link& link) const {
  const Int sent = along(link.dart, sent_[arc_of(link.dart)]);
  return {std::max(amounts.first, link.allowed.first - sent),
          std::min(amounts.last, link.allowed.last - sent)};
}

bool CycleLines::choose(int level, Int distance, Int& steps) {
  const Cycle& cycle = cycles_[level];
  if (!spend(count_of(cycle.links), steps)) return false;
  Run amounts = cycle.amounts;
  for (const Link& link : cycle.links) amounts = narrowed(amounts, link);
  if (amounts.size() <= 0 || amounts.first * cycle.cost > depth_ - distance) return true;
  if (level + 1 == count_of(cycles_)) {
    note_line(distance + amounts.first * cycle.cost, amounts, 0);
    return true;
  }
  if (level + 2 == count_of(cycles_)) return choose_last_two(amounts, distance, steps);
  Int amount = amounts.first;
  send(cycle, amount);
  for (; amount <= amounts.last && amount * cycle.cost <= depth_ - distance; ++amount, send(cycle, 1)) {
    if (!choose(level + 1, distance + amount * cycle.cost, steps)) return false;
  }
  send(cycle, -amount);
  return true;
}

// Most of the work is here. The last cycle's links come down to three ranges: one that rises with the amount
// on the cycle before it, one that stays, and one that falls. So a line takes one step.
bool CycleLines::choose_last_two(Run amounts, Int distance, Int& steps) {
  const Int cost = cycles_.rbegin()[1].cost;
  const Cycle& last = cycles_.back();
  if (cost > 0) amounts.last = std::min(amounts.last, (depth_ - distance) / cost);
  if (!spend(count_of(last.links) + amounts.size(), steps)) return false;
  constexpr Run any{-(Int{1} << 62), Int{1} << 62};
  std::array ranges{any, last.amounts, any};
  for (const Link& link : last.links) ranges[link.shared + 1] = narrowed(ranges[link.shared + 1], link);
  const auto [rising, level, falling] = ranges;
  for (Int amount = amounts.first; amount <= amounts.last; ++amount) {
    const Run line{std::max({rising.first + amount, level.first, falling.first - amount}),
                   std::min({rising.last + amount, level.last, falling.last - amount})};
    if (line.first > line.last) continue;
    const Int start = distance + amount * cost + line.first * last.cost;
    if (start <= depth_ && line.size() > length_[start]) note_line(start, line, amount);
  }
  return true;
}

void CycleLines::note_line(Int distance, Run amounts, Int amount_before) {
  const Cycle& cycle = cycles_.back();
  const int length = cycle.cost == 0 ? 1 : static_cast<int>(amounts.size());
  if (length <= length_[distance]) return;
  length_[distance] = length;
  if (!log_.with_flows()) return;
  const auto send_both = [&](Int sign) {
    send(cycle, sign * amounts.first);
    if (amount_before != 0) send(cycles_.rbegin()[1], sign * amount_before);
  };
  send_both(1);
  starts_[distance] = to_sparse(sent_);
  send_both(-1);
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
