#pragma once

#include <vector>

#include "model/stop.hpp"
#include "solver/points/value_set.hpp"

namespace flowfront {

/// The values of a face: every sum of one value from each of its independent blocks.
class BlockSum {
 public:
  /// A block's values are `unit` times those of `runs`, which include 0.
  struct Term {
    Int unit = 0;
    Runs runs;
  };

  /// After a stop, the blocks not yet added stay at 0, so the sums are right but not all there.
  BlockSum(std::vector<Term> terms, bool splittable, const Stop& stop);

  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] Int unit() const { return unit_; }
  [[nodiscard]] const Runs& runs() const { return sums_.back(); }
  /// One value from each term's runs that together give this value of `runs()`. Needs `splittable`.
  [[nodiscard]] std::vector<Int> split(Int value) const;

 private:
  std::vector<Term> terms_;
  std::vector<int> order_;  ///< of the terms that were added
  std::vector<Runs> sums_;  ///< before each of them, and after the last
  Int unit_ = 0;
  bool complete_ = true;
};

}  // namespace flowfront
