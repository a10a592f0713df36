#pragma once

#include "points/value_log.hpp"
#include "presolve/neighbourhood.hpp"
#include "search/box_solver.hpp"

namespace flowfront {

/// Settles ranges of a block's values by epsilon-constraint problems: each gives the least value from
/// some bound on. The block has one objective, and its zero flow is its cheapest.
class GapCloser {
 public:
  /// `highest` is the block's highest value, or `unlimited` if that is not known.
  GapCloser(const Circulation& block, Int highest, Method method, ValueLog& log, const Stop& stop,
            Effort& effort);

  /// Settles `gap` from its low end up to its least value, or all of it, and returns what is left.
  Run narrow(Run gap);

 private:
  Int least_by_cbc(Run gap);
  Int least_in_kernel(Run gap);

  Circulation mirrored_;  ///< the value and its negative, so that a range is a box
  Int highest_;
  Method method_;
  ValueLog& log_;
  const Stop& stop_;
  Effort& effort_;
  BoxSolver whole_;
  std::optional<OwnNeighbourhood> ends_[2];
};

}  // namespace flowfront
