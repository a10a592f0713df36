#include "files/statement/cost_spread.hpp"

#include <algorithm>

#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

/// What is below a billionth is the residue of a subtraction, and no real cost.
constexpr int least_real_order = -8;
/// Nobody forbids an arc with less than 100,000, or with less than a thousand times the real costs.
constexpr int least_huge_order = 6;
constexpr int least_gap = 4;
/// Real costs must keep a tenth of a cent, and a millionth of the greatest of them.
constexpr int least_kept_decimals = 3;
constexpr int least_kept_digits = 6;

}  // namespace

void CostSpread::add(Decimal given, Decimal kept) {
  int order = -given.decimals;
  for (Int rest = given.units; rest != 0; rest /= 10) ++order;
  kept_decimals_ = std::max(kept_decimals_, kept.decimals);
  if (given.units == 0 || order < least_real_order) return;
  Order& entry = orders_.try_emplace(order, Order{given}).first->second;
  entry.has_lost_digits = entry.has_lost_digits || (kept != given && kept != without_noise(given));
}

void CostSpread::require_real_costs_kept(std::string_view objective) const {
  std::optional<int> below;
  bool have_lost_digits = false;
  for (const auto& [order, entry] : orders_) {
    const bool is_huge = below && order >= least_huge_order && order - *below >= least_gap;
    if (is_huge && have_lost_digits &&
        (kept_decimals_ < least_kept_decimals || *below + kept_decimals_ < least_kept_digits)) {
      const Decimal largest = orders_.rbegin()->second.example;
      refuse_input(
          "the cost {} in {} is so large that the real costs would be rounded to {} "
          "decimal{}; {}, and only if it is a real one, accept that rounding with --decimals",
          decimal_text(largest.units, largest.decimals), in_quotes(objective), kept_decimals_,
          kept_decimals_ == 1 ? "" : "s", forbidden_advice);
    }
    below = order;
    have_lost_digits = have_lost_digits || entry.has_lost_digits;
  }
}

}  // namespace flowfront::io
