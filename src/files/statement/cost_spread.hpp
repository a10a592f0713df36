// A huge cost often means that an arc is forbidden. If costs are rounded until that one fits, the real ones
// lose the digits that decide which plan is best.
#pragma once

#include <map>
#include <string_view>

#include "files/text/decimal.hpp"

namespace flowfront::io {

/// Follows a message about a cost that is too large.
inline constexpr std::string_view forbidden_advice =
    "write inf where a huge cost means that an arc is forbidden";

/// What rounding did to the costs of one objective, by their orders of magnitude.
class CostSpread {
 public:
  void add(Decimal given, Decimal kept);
  /// Throws `Error` if some costs are far above the rest, and the rest have lost digits that matter.
  void require_real_costs_kept(std::string_view objective) const;

 private:
  struct Order {
    Decimal example;
    bool has_lost_digits = false;
  };

  std::map<int, Order> orders_;  ///< by the number of digits before the point, which is -2 for 0.005
  int kept_decimals_ = 0;
};

}  // namespace flowfront::io
