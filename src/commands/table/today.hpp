// Today's plan: the baseline of a statement, with its totals and with what it breaks.
#pragma once

#include "commands/table/cost_parts.hpp"

namespace flowfront::io {

struct Today {
  /// The problem has a baseline. Throws `Error` if that cannot be one of its network.
  explicit Today(const Reduced& problem);

  /// Its totals, and a warning for each fault.
  void tell(const Reduced& problem, const Log& log) const;

  /// Its amounts and totals have so many more decimals than those of a plan.
  int finer = 0;
  Flow amounts{};
  CostPart totals{};
  /// At most one for each kind of rule. Each is the rest of a sentence that starts with "today's plan".
  std::vector<std::string> faults{};
};

}  // namespace flowfront::io
