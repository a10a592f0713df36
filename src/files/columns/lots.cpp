#include "files/columns/lots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/columns/option_numbers.hpp"

namespace flowfront::io {

Lots::Lots(std::string_view size, Notation notation) {
  if (size.empty()) return;
  const Decimal value =
      without_noise(value_of_option("--lot", size, [&] { return parse_decimal(trimmed(size), notation); }));
  if (value.units <= 0) refuse_input("--lot: {} is not positive", in_quotes(size));
  lot_ = {value.units, value.decimals};
}

Lots::Count Lots::below(std::string_view text, Notation notation, Int times) const {
  const std::optional<Int> digits = plain_digits(text);
  Decimal value = digits ? Decimal{*digits} : parse_real(text, notation).value;
  if (times == 1 && value.decimals == 0 && lot_.decimals == 0 && lot_.units == 1) return {value.units};
  // A program's 2.9999999999999996 means 3, and must not be rounded down to 2.
  value = without_noise(value);
  if (__builtin_mul_overflow(value.units, times, &value.units)) throw TooLarge();
  const int shift = lot_.decimals - value.decimals;
  const Wide amount = value.units * power_of_ten(std::max(shift, 0));
  const Wide lot = lot_.units * power_of_ten(std::clamp(-shift, 0, max_decimals + 1));
  const Wide lots = floor_div(amount, lot);
  if (magnitude(lots) >= unlimited) throw TooLarge();
  return {static_cast<Int>(lots), amount % lot == 0};
}

Lots::Count Lots::at_most(std::string_view text, Notation notation, Int times) const {
  if (is_infinity(text)) return {unlimited};
  try {
    return below(text, notation, times);
  } catch (const TooLarge&) {
    if (has_minus(text)) throw;
    return {unlimited};
  }
}

Lots::Count Lots::at_least(std::string_view text, Notation notation) const {
  Count count = below(text, notation);
  if (!count.exact) ++count.lots;
  return count;
}

Int Lots::exactly(std::string_view text, Notation notation) const {
  return require_exact(below(text, notation));
}

Int Lots::require_exact(Count count) const {
  if (count.exact) return count.lots;
  if (lot_.units == 1 && lot_.decimals == 0) {
    throw NumberFault("is not a whole number; --lot allows smaller amounts, as in --lot 0.25");
  }
  throw NumberFault(fmt::format("is no whole multiple of --lot {}", decimal_text(lot_.units, lot_.decimals)));
}

}  // namespace flowfront::io
