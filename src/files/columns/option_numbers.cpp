#include "files/columns/option_numbers.hpp"

#include <fmt/format.h>

#include <charconv>

#include "files/text/text.hpp"

namespace flowfront::io {

Notation notation_for(std::string_view option, std::string_view text, SeenIn place, const Dialect& dialect,
                      const std::function<void(std::string_view)>& log) {
  using Meaning = Notation::Meaning;
  Notation notation = dialect.notation();
  if (dialect.is_stated || notation.point == Meaning::decimal) return notation;
  if (place == SeenIn::results) notation.point = Meaning::decimal;
  if (log && notation.point != Meaning::unclear && text.find('.') != text.npos && !shown_decimal_mark(text)) {
    log(fmt::format(
        "warning: {}: took the point in {} for {}; --decimal-mark says which it is", option, in_quotes(text),
        place == SeenIn::results ? "a decimal point, as in results" : "thousands, as in the tables"));
  }
  return notation;
}

Decimal parse_total(std::string_view text, Notation notation, int decimals) {
  const Decimal value = parse_real(trimmed(text), notation).value;
  return value.decimals <= decimals ? value : without_noise(value);
}

Decimal parse_size(std::string_view text, Notation notation) {
  const Decimal value = parse_real(trimmed(text), notation).value;
  if (value.units < 0) throw NumberFault("is negative");
  return value;
}

double nearest_double(Decimal value) {
  const std::string text = fmt::format("{}e-{}", value.units, value.decimals);
  double nearest = 0;
  std::from_chars(text.data(), text.data() + text.size(), nearest);
  return nearest;
}

double parse_double(std::string_view text, Notation notation, const std::function<Decimal(Decimal)>& tidy) {
  try {
    return nearest_double(tidy(parse_size(text, notation)));
  } catch (const TooLarge&) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || value < 0) throw;
    return value;
  }
}

}  // namespace flowfront::io
