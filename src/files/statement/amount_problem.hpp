// Under limits, the most that can be shipped is no maximum flow, but the answer to a problem of its own.
#pragma once

#include "files/statement/reduced.hpp"

namespace flowfront::io {

inline bool ships_the_most(const Statement& statement) {
  return statement.allow_surplus && statement.allow_shortage && !statement.any_amount;
}
inline bool has_limited_amount(const Statement& statement) {
  return ships_the_most(statement) && !statement.limits.empty();
}

struct AmountProblem {
  /// Throws `Error` as `Reduced` does.
  AmountProblem(Statement statement, const Stop& stop);

  Network network{0, 1};         ///< its one objective is the lots that are shipped, and is maximised
  std::vector<Limit> limits{};   ///< with their terms on that network
  bool has_maximum_flow = true;  ///< false if only the limits can bound the amount
};

}  // namespace flowfront::io
