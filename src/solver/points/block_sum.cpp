#include "solver/points/block_sum.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "model/messages.hpp"

namespace flowfront {
namespace {

class RunAdder {
 public:
  RunAdder(Int most, const MemoryShare* memory, Quota& quota)
      : most_(most), share_(memory), memory_(memory, Reservation::all), quota_(quota) {}

  Runs add_term(const Runs& sums, const Runs& values, Int stride) {
    Runs total;
    for (const Run& run : values) {
      if (run.first > most_ / stride) break;
      const Int count = std::min(run.last, most_ / stride) - run.first + 1;
      total = united(total, add_progression(sums, stride, count), run.first * stride);
    }
    return total;
  }

 private:
  /// Adds each of 0, stride, ..., (count - 1) * stride, by doubling.
  Runs add_progression(Runs runs, Int stride, Int count) {
    for (Int covered = 1; covered < count;) {
      const Int more = std::min(covered, count - covered);
      runs = united(runs, runs, more * stride);
      covered += more;
    }
    return runs;
  }

  Runs united(const Runs& left, const Runs& right, Int shift) {
    // Both lists and their union are in memory at once, and the union's vector may have twice the room.
    constexpr double copies = 4;
    const std::size_t count = left.size() + right.size();
    if (count > long_list_of_runs) quota_.stop.check();
    if (const double bytes = copies * static_cast<double>(count * sizeof(Run));
        !memory_.resize(static_cast<Int>(bytes))) {
      refuse_input(
          "too large: the points of one face are at least {} separate runs, which need {:.1f} "
          "GiB, and this process may use {:.1f} GiB",
          count / 2, bytes / gibibyte, share_->bytes() / gibibyte);
    }
    quota_.spend(2 + static_cast<Int>(count) / 2);
    Runs all = unite(left, right, shift);
    while (!all.empty() && all.back().first > most_) all.pop_back();
    if (!all.empty()) all.back().last = std::min(all.back().last, most_);
    return all;
  }

  Int most_;
  const MemoryShare* share_;
  Reservation memory_;
  Quota& quota_;
};

// Each miss skips all values that fall between the same two runs of sums.
std::optional<Int> find_addend(const Runs& sums, const Runs& values, Int stride, Int total) {
  for (const Run& run : values) {
    for (Int value = std::min(run.last, total / stride); value >= run.first;) {
      const auto rest = run_reaching(sums, total - value * stride);
      if (rest == sums.end()) break;
      if (rest->first <= total - value * stride) return value;
      value = floor_div(total - rest->first, stride);
    }
  }
  return std::nullopt;
}

}  // namespace

BlockSum::BlockSum(std::vector<Term> terms, Int most, bool splittable)
    : terms_(std::move(terms)), splittable_(splittable) {
  for (int term = 0; term < count_of(terms_); ++term) {
    unit_ = std::gcd(unit_, terms_[term].unit);
    if (terms_[term].unit != 0) order_.push_back(term);
  }
  most_ = std::max<Int>(most, 0) / std::max<Int>(unit_, 1);
  // Fine steps first: they fuse into long runs, which the coarse ones then only shift.
  std::ranges::stable_sort(order_, [&](int a, int b) { return terms_[a].unit < terms_[b].unit; });
}

bool BlockSum::advance(Quota& quota, const MemoryShare* memory) {
  while (added_ < count_of(order_)) {
    const Term& term = terms_[order_[added_]];
    const Int stride = term.unit / unit_;
    Runs next = added_ == 0 && stride == 1
                    ? subtract(term.runs, {{most_ + 1, far_cost}})
                    : RunAdder(most_, memory, quota).add_term(runs(), term.runs, stride);
    if (!splittable_) sums_.clear();
    sums_.push_back(std::move(next));
    ++added_;
    if (quota.spent()) break;
  }
  return added_ == count_of(order_);
}

std::vector<Int> BlockSum::split(Int value) const {
  std::vector<Int> values(terms_.size());
  for (int step = added_ - 1; step >= 0; --step) {
    const Term& term = terms_[order_[step]];
    const Int stride = term.unit / unit_;
    const std::optional<Int> addend =
        step == 0 ? value / stride : find_addend(sums_[step], term.runs, stride, value);
    if (!addend) throw std::logic_error("a face's value is not a sum of its blocks' values");
    values[order_[step]] = *addend;
    value -= *addend * stride;
  }
  return values;
}

}  // namespace flowfront
