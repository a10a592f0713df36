#include "solver/faces/cycle_walk.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <utility>

#include "solver/simplex/basis.hpp"

namespace flowfront {
namespace {

/// The values of a range that are missing, one bit each.
class MissingValues {
 public:
  MissingValues(Run range, const ValueSet& known) : range_(range), words_(range.size() / 64 + 1) {
    for (const Run& hole : known.missing({range})) {
      for (Int bit = hole.first - range.first; bit <= hole.last - range.first;) {
        const Int count = std::min(64 - bit % 64, hole.last - range.first - bit + 1);
        words_[bit / 64] |= ~std::uint64_t{0} >> (64 - count) << (bit % 64);
        bit += count;
      }
    }
  }

  [[nodiscard]] Run range() const { return range_; }
  [[nodiscard]] bool holds(Int value) const {
    const auto bit = std::min<std::uint64_t>(value - range_.first, range_.size());
    return (words_[bit / 64] >> (bit % 64) & 1) != 0;
  }
  void erase(Int value) {
    words_[(value - range_.first) / 64] &= ~(std::uint64_t{1} << (value - range_.first) % 64);
  }

  /// The first value from `from` on that is missing, or that is not; past the range if there is none.
  [[nodiscard]] Int next(Int from, bool missing) const {
    for (Int bit = from - range_.first; bit < range_.size(); bit += 64 - bit % 64) {
      const std::uint64_t word = (missing ? words_[bit / 64] : ~words_[bit / 64]) >> (bit % 64);
      if (word != 0) return range_.first + bit + std::countr_zero(word);
    }
    return range_.last + 1;
  }

 private:
  Run range_;
  std::vector<std::uint64_t> words_;
};

class Walker {
 public:
  Walker(const Circulation& graph, ValueLog& log)
      : graph_(graph), basis_(graph, spanning_forest(graph).up), log_(log) {
    basis_.compute_potentials(potential_, [&](int dart) { return graph.dart_cost(dart, 0); });
    double sum = 0;
    int cycles = 0;
    for (int dart = 0; dart < graph.darts(); dart += 2) {
      sum += static_cast<double>(magnitude(cycle_cost(dart)));
      cycles += cycle_cost(dart) != 0 ? 1 : 0;
    }
    spread_ = 1 + static_cast<Int>(sum / std::max(cycles, 1));
  }

  /// The cost of a typical cycle.
  [[nodiscard]] Int spread() const { return spread_; }

  /// Returns false if it gives up on the target.
  bool chase(Int target, MissingValues& missing, const Stop& stop) {
    constexpr Int expected_hits = 80;  // in a spread; a miss then has a chance of about e^-10
    // Among values that all exist, a miss is probably chance, and would send an exact search far from the
    // ends.
    const Int patience = std::exchange(missed_last_, false) ? 1 : 4;
    Int nearest = magnitude(target - value_);
    Int lookups = 0;
    // Where few values were found, most are not there to be found.
    for (Int idle = 0; missing.holds(target); ++idle) {
      const Int tries = idle / patience;
      missed_last_ = tries > 40 + Int{graph_.arcs()} / 2 &&
                     (lookups / patience > expected_hits * spread_ || tries > 200 + found_ / 4);
      if (missed_last_) return false;
      move_towards(target);
      const bool nearer = magnitude(target - value_) < nearest && nearest > spread_;
      nearest = std::min(nearest, magnitude(target - value_));
      if (nearer) idle = lookups = 0;
      if (nearer && nearest > 2 * spread_) continue;
      lookups += look_around(missing);
      if (++looks_ % 256 == 0) stop.check();
    }
    return true;
  }

 private:
  [[nodiscard]] Int cycle_cost(int dart) const {
    return graph_.dart_cost(dart, 0) + potential_[graph_.from(dart)] - potential_[graph_.to(dart)];
  }
  [[nodiscard]] bool opens_cycle(int dart) const { return basis_.room()[dart] > 0 && !basis_.in_tree(dart); }
  int random_dart() { return static_cast<int>(random_() % static_cast<unsigned>(graph_.darts())); }

  // Any dart of the cycle may leave the tree here, blocking or not; changing trees varies the cycles.
  void move_towards(Int target) {
    for (int tries = 0; tries < 64 + graph_.darts(); ++tries) {
      const int dart = random_dart();
      if (!opens_cycle(dart)) continue;
      const Int cost = cycle_cost(dart);
      const Int distance = target - value_;
      const bool towards = cost != 0 && (cost > 0) == (distance > 0);
      if (!towards && cost != 0 && magnitude(distance) > spread_) continue;
      Pivot pivot = basis_.ratio_test(dart);
      const Int wish = towards ? std::max<Int>(distance / cost, 1) : cost == 0 ? (pivot.amount + 1) / 2 : 1;
      pivot.amount = std::min(pivot.amount, wish);
      basis_.perform(pivot, potential_, cost);
      value_ += cost * pivot.amount;
      if (pivot.amount > 0 && cost != 0) return;
    }
  }

  /// Returns the number of values that it looked up.
  Int look_around(MissingValues& missing) {
    const auto most_looked_at = static_cast<std::size_t>(std::clamp<Int>(spread_ / 4, 8, 96));
    pivots_.clear();
    costs_.clear();
    if (missing.holds(value_)) note(value_, missing, [&] { return basis_.flow(); });
    const int start = random_dart();
    for (int turn = 0; turn < graph_.darts() && costs_.size() < most_looked_at; ++turn) {
      const int dart = start + turn - (start + turn < graph_.darts() ? 0 : graph_.darts());
      if (!opens_cycle(dart) || cycle_cost(dart) == 0) continue;
      const Pivot pivot = basis_.ratio_test(dart);
      if (pivot.amount == 0) continue;
      pivots_.push_back(pivot);
      costs_.push_back(cycle_cost(dart));
      for (Int amount = 1; amount <= std::min<Int>(pivot.amount, costs_.back() > 0 ? 64 : 4); ++amount) {
        const Int value = value_ + amount * costs_.back();
        if (missing.holds(value)) note(value, missing, [&] { return basis_.flow_after(pivot, amount); });
      }
    }
    for (std::size_t first = 0; first < costs_.size(); ++first) {
      const Int after_first = value_ + costs_[first];
      bool sent = false;
      for (std::size_t second = 0; second < first; ++second) {
        if (!missing.holds(after_first + costs_[second])) continue;
        if (!std::exchange(sent, true)) basis_.push(pivots_[first], 1);
        bool fits = true;
        basis_.for_cycle(pivots_[second], [&](int dart) { fits &= basis_.room()[dart] > 0; });
        if (fits)
          note(after_first + costs_[second], missing, [&] { return basis_.flow_after(pivots_[second], 1); });
      }
      if (sent) basis_.push(pivots_[first], -1);
    }
    return 1 + std::ssize(costs_) * (std::ssize(costs_) + 1) / 2;
  }

  template <class MakeFlow>
  void note(Int value, MissingValues& missing, MakeFlow flow) {
    missing.erase(value);
    ++found_;
    if (log_.with_flows()) log_.add(value, [&] { return to_sparse(flow()); });
  }

  const Circulation& graph_;
  Basis basis_;
  std::vector<Int> potential_;
  ValueLog& log_;
  Int spread_ = 1;
  Int value_ = 0;
  Int found_ = 0;
  Int looks_ = 0;
  bool missed_last_ = false;
  std::vector<Pivot> pivots_;
  std::vector<Int> costs_;
  std::minstd_rand random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs should repeat
};

constexpr Int most_bits = Int{1} << 27;

/// Returns the first value that it did not try.
Int walk_window(const Circulation& graph, Run window, ValueLog& log, const Stop& stop) {
  Walker walker(graph, log);
  MissingValues missing(window, log.values());
  Int target = missing.next(window.first, true);
  try {
    while (target <= window.last) {
      const bool reached = walker.chase(target, missing, stop);
      target = missing.next(std::min(target + (reached ? 0 : walker.spread() / 2), window.last) + 1, true);
    }
  } catch (const Interrupted&) {
    // The values below the target stand.
  }
  for (Int first = missing.next(window.first, false); first < target;) {
    const Int end = std::min(missing.next(first, true), target);
    log.add_run({first, end - 1});
    first = missing.next(end, false);
  }
  return target;
}

Int spread_of(const Circulation& graph) {
  ValueLog unused(false);
  return Walker(graph, unused).spread();
}

}  // namespace

// A window pays for the way to it, and for the sums that fall outside it.
Int window_width(const Circulation& graph, Int highest) {
  return std::min(most_bits, std::max({8 * std::min(spread_of(graph), most_bits), highest / 64, Int{2048}}));
}

Int walk_along_cycles(const Circulation& graph, Run range, Int width, ValueLog& log, Quota& quota) {
  // Values this far apart are hardly ever met twice, so a listing of the flows wastes nothing.
  if (spread_of(graph) > most_bits / 16) return range.last + 1;
  Int end = 0;
  do {
    end = std::min(range.last + 1, (range.first / width + 1) * width);
    quota.spend(steps_to_walk({range.first, end - 1}));
    range.first = walk_window(graph, {range.first, end - 1}, log, quota.stop);
  } while (range.first == end && range.size() > 0 && !quota.spent());
  return range.first;
}

}  // namespace flowfront
