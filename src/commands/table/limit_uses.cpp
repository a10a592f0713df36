#include "commands/table/limit_uses.hpp"

#include <fmt/format.h>

#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/big_integer.hpp"
#include "model/long_decimal.hpp"

namespace flowfront::io {

std::string LimitUse::breach_of(const Limit& limit) const {
  return fmt::format("has {} in {}, and the limit is {}", total, in_quotes(limit.name), bound);
}

std::vector<LimitUse> limit_uses(const Statement& statement, const Flow& amounts, int decimals) {
  if (statement.limits.empty()) return {};
  Point forth(statement.network.arc_count());
  Point back(forth.size());
  for (const auto& [row, amount] : amounts) forth[row] = amount;
  for (const WayBack& way : statement.ways_back) {
    if (forth[way.arc] < 0) back[way.arc] = -std::exchange(forth[way.arc], 0);
  }
  std::vector<LimitUse> uses;
  for (const Limit& limit : statement.limits) {
    BigInt total = 0;
    for (const Limit::Term& term : limit.terms)
      total += BigInt(Wide{forth[term.arc]} * term.number + Wide{back[term.arc]} * term.number_back);
    const int own = limit.number_decimals + decimals;
    const int finest = std::max(own, limit.value_decimals);
    const BigInt spare =
        (limit.value * ten_to(finest - limit.value_decimals) - total * ten_to(finest - own)) *
        (limit.at_least ? -1 : 1);
    uses.push_back({with_decimal_point(total.str(), own), decimal_text(limit.value, limit.value_decimals),
                    with_decimal_point(spare.str(), finest)});
  }
  return uses;
}

}  // namespace flowfront::io
