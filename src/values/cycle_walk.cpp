#include "values/cycle_walk.hpp"

#include <algorithm>
#include <random>

#include "simplex/basis.hpp"

namespace flowfront {
namespace {

class Walker {
 public:
  Walker(const Circulation& graph, Run range, ValueLog& log)
      : graph_(graph), basis_(graph, SpanningForest(graph).up), range_(range), log_(log) {
    basis_.compute_potentials(potential_, [&](int dart) { return graph.dart_cost(dart, 0); });
  }

  /// Returns whether the target was reached.
  bool chase(Int target, const Stop& stop) {
    const Int patience = 12 * Int{graph_.arcs()} + 1500;
    Int nearest = magnitude(target - value_);
    for (Int idle = 0; idle < patience && nearest > 0; ++idle) {
      if (step(target) || magnitude(target - value_) < nearest) idle = 0;
      nearest = std::min(nearest, magnitude(target - value_));
      if (++steps_ % 4096 == 0) stop.check();
    }
    if (nearest == 0) log_.add_flow(value_, basis_.flow());
    return nearest == 0;
  }

 private:
  /// Returns whether it found a new value.
  bool step(Int target) {
    const int dart = static_cast<int>(random_() % static_cast<unsigned>(graph_.darts()));
    if (basis_.room()[dart] == 0 || basis_.in_tree(dart)) return false;
    const Int cost = graph_.dart_cost(dart, 0) + potential_[graph_.from(dart)] - potential_[graph_.to(dart)];
    const Int distance = target - value_;
    const bool towards = cost != 0 && (cost > 0) == (distance > 0);
    if (!towards && cost != 0 && magnitude(distance) > 2 * magnitude(cost) && !wanted(value_ + cost))
      return false;

    Pivot pivot = basis_.plan(dart);
    const Int wish = towards ? std::max<Int>(distance / cost, 1) : cost == 0 ? (pivot.amount + 1) / 2 : 1;
    // Any dart of the cycle may leave the tree here, blocking or not; changing trees varies the cycles.
    const Int room = pivot.amount;
    pivot.amount = std::min(room, wish);
    const bool is_new = cost != 0 && room > 0 && wanted(value_ + cost * pivot.amount);
    if (is_new) log_line(pivot, cost, pivot.amount, room);
    basis_.perform(pivot, potential_, cost);
    value_ += cost * pivot.amount;
    return is_new;
  }

  /// The values further around the same cycle cost no search, and spare the walk most of its later steps.
  void log_line(const Pivot& pivot, Int cost, Int least, Int room) {
    const Int most = cost > 0 ? std::min(room, least + 256) : least;
    for (Int amount = least; amount <= most && value_ + cost * amount <= range_.last; ++amount) {
      log_.add(value_ + cost * amount, [&] { return to_sparse(basis_.flow_after(pivot, amount)); });
    }
  }

  [[nodiscard]] bool wanted(Int value) const {
    return value >= range_.first && value <= range_.last && !log_.values().contains(value);
  }

  const Circulation& graph_;
  Basis basis_;
  std::vector<Int> potential_;
  Run range_;
  ValueLog& log_;
  Int value_ = 0;
  Int steps_ = 0;
  std::minstd_rand random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs should repeat
};

}  // namespace

Int walk_along_cycles(const Circulation& graph, Run range, ValueLog& log, const Slice& slice) {
  Int stride = 1;
  for (const Int cost : graph.costs) stride = std::max(stride, magnitude(cost));
  Walker walker(graph, range, log);
  for (int targets = 1; const std::optional<Run> gap = log.values().first_gap(range); ++targets) {
    const bool reached = walker.chase(gap->first, slice.stop);
    // The walk has filled in what it could around a missed target, so the gap there is now known.
    const Int missed = reached ? gap->first : log.values().first_gap(*gap).value_or(*gap).last;
    range.first = std::min(missed, gap->first + stride) + 1;
    if ((!reached || targets % 16 == 0 || slice.seconds <= 0) && slice.spent()) return range.first;
  }
  return range.last + 1;
}

}  // namespace flowfront
