#pragma once

#include <functional>
#include <optional>

#include "model/circulation.hpp"
#include "model/slice.hpp"

namespace flowfront {

/// An epsilon-constraint problem: minimise one objective over the flows that cost at most `bounds`.
struct BoxQuery {
  int objective = 0;
  Point bounds{};  ///< may be `unlimited`
  /// The caller knows a flow in the box, so an answer of "none" is a solver's error.
  bool known_feasible = false;
  /// Is shown flows that a search passes, inside the box or not. `flow()` builds one.
  std::function<void(std::span<const Int> cost, const std::function<Amounts()>& flow)> observe{};
};

/// Asked every 64 nodes of an exact search. After false, that search's answer means nothing.
using KeepSearching = std::function<bool()>;

}  // namespace flowfront
