#pragma once

#include <string>
#include <vector>

#include "flowfront/statement.hpp"

namespace flowfront::io {

/// How much of a limit a plan takes. The texts are exact decimals.
struct LimitUse {
  std::string total;
  std::string bound;
  std::string spare;  ///< negative if the plan breaks the limit

  [[nodiscard]] bool is_broken() const { return spare.starts_with('-'); }
  /// The rest of a sentence that starts with the plan.
  [[nodiscard]] std::string breach_of(const Limit& limit) const;
};

/// One for each limit of a normalised statement. The amounts are multiples of 10^-decimals.
std::vector<LimitUse> limit_uses(const Statement& statement, const Flow& amounts, int decimals);

}  // namespace flowfront::io
