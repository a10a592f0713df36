#pragma once

#include <functional>

#include "model/circulation.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// What a bound of the branch and bound sees: a graph whose first objective is minimised, and a corner
/// that is relative to its zero flow.
///
/// A bound has a `Node` with a `basis`, and `start(basis)` makes one. `explore(node, fork)` returns false if
/// the node is empty. Otherwise it calls `fork()` for a copy, which is searched first, and confines the two
/// to the halves of a branch.
struct Box {
  Circulation graph;
  Point weights;  ///< a good start
  Point corner;
  const Stop& stop;
  Int& steps;
  /// Is shown flows that the search passes, under the corner or not. `flow()` builds one.
  std::function<void(std::span<const Int> cost, const std::function<Amounts()>& flow)> observe{};

  /// Takes a flow under the corner.
  void accept(std::span<const Int> cost, const std::function<Amounts()>& flow) {
    corner[0] = cost[0] - 1;
    observe(cost, flow);
  }
};

}  // namespace flowfront
