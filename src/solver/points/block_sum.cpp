#include "solver/points/block_sum.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "system/memory.hpp"

namespace flowfront {
namespace {

/// Adds each of 0, stride, ..., (count - 1) * stride, by doubling.
Runs add_progression(Runs runs, Int stride, Int count, const Stop& stop) {
  for (Int covered = 1; covered < count;) {
    if (runs.size() > 1000) stop.check();
    const Int more = std::min(covered, count - covered);
    runs = unite(runs, runs, more * stride);
    covered += more;
  }
  return runs;
}

Runs add_term(const Runs& sums, const Runs& values, Int stride, const Stop& stop) {
  require_memory_for(static_cast<double>(count_values(values)), 2 * sizeof(Int), "points");
  Runs total;
  for (const Run& run : values) {
    if (total.size() > 1000) stop.check();
    total = unite(total, add_progression(sums, stride, run.size(), stop), run.first * stride);
  }
  return total;
}

std::optional<Int> find_addend(const Runs& sums, const Runs& values, Int stride, Int total) {
  for (const Run& run : values) {
    const Int highest = total - run.first * stride;
    for (auto rest = run_reaching(sums, total - run.last * stride);
         rest != sums.end() && rest->first <= highest; ++rest) {
      const Int value = std::max(run.first, ceil_div(total - rest->last, stride));
      if (value <= run.last && total - value * stride >= rest->first) return value;
    }
  }
  return std::nullopt;
}

}  // namespace

BlockSum::BlockSum(std::vector<Term> terms, bool splittable, const Stop& stop)
    : terms_(std::move(terms)), sums_{Runs{{0, 0}}} {
  for (int term = 0; term < count_of(terms_); ++term) {
    unit_ = std::gcd(unit_, terms_[term].unit);
    if (terms_[term].unit != 0) order_.push_back(term);
  }
  // Fine steps first: they fuse into long runs, which the coarse ones then only shift.
  std::stable_sort(order_.begin(), order_.end(),
                   [&](int a, int b) { return terms_[a].unit < terms_[b].unit; });
  for (std::size_t added = 0; added < order_.size(); ++added) {
    const Term& term = terms_[order_[added]];
    try {
      const Int stride = term.unit / unit_;
      Runs next = added == 0 && stride == 1 ? term.runs : add_term(runs(), term.runs, stride, stop);
      if (!splittable) sums_.clear();
      sums_.push_back(std::move(next));
    } catch (const Interrupted&) {
      order_.resize(added);
      complete_ = false;
    }
  }
}

std::vector<Int> BlockSum::split(Int value) const {
  std::vector<Int> values(terms_.size());
  for (int step = count_of(order_) - 1; step >= 0; --step) {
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
