// The values of a face: every sum of one value from each of its independent blocks. It is a Minkowski sum of
// runs, and a run of k values takes log k merges of lists, by doubling.
#pragma once

#include <vector>

#include "model/memory_share.hpp"
#include "model/quota.hpp"
#include "solver/points/value_set.hpp"

namespace flowfront {

class BlockSum {
 public:
  /// A block's values are `unit` times those of `runs`, which include 0 and nothing less.
  struct Term {
    Int unit = 0;
    Runs runs;
  };

  BlockSum() = default;
  /// Has no term added yet. Sums above `most`, before division by the unit, are left out.
  BlockSum(std::vector<Term> terms, Int most, bool splittable);

  auto fields() { return std::tie(terms_, order_, added_, sums_, unit_, most_, splittable_); }

  /// Adds terms until the quota is spent, and returns true once all are in. The sums so far are always right.
  /// Throws `Error` if they need more than the share has left.
  bool advance(Quota& quota, const MemoryShare* memory);

  [[nodiscard]] Int unit() const { return unit_; }
  [[nodiscard]] const Runs& runs() const { return sums_.back(); }
  /// One value from each term's runs that together give this value of `runs()`. Needs `splittable`.
  [[nodiscard]] std::vector<Int> split(Int value) const;

 private:
  std::vector<Term> terms_;
  std::vector<int> order_;  ///< in which the terms are added
  int added_ = 0;
  std::vector<Runs> sums_{Runs{{0, 0}}};  ///< before each term that was added, and after the last
  Int unit_ = 0;
  Int most_ = 0;  ///< in units
  bool splittable_ = false;
};

}  // namespace flowfront
