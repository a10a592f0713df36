#include "files/text/decimal.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "files/text/text.hpp"
#include "model/integers.hpp"

namespace flowfront::io {
namespace {

using Meaning = Notation::Meaning;
constexpr auto no_position = std::string_view::npos;
constexpr const char* not_a_number = "is not a number";
constexpr int digits_of_double = 15;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool all_digits(std::string_view text) { return std::ranges::all_of(text, is_digit); }
char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/// Takes a sign off the front, and returns whether it was a minus.
bool take_sign(std::string_view& text) {
  for (const std::string_view sign : {"+", "-", "\u2212"}) {
    if (text.starts_with(sign)) {
      text.remove_prefix(sign.size());
      return sign != "+";
    }
  }
  return false;
}

int take_exponent(std::string_view& text) {
  const std::size_t at = text.find_first_of("eE");
  if (at == no_position) return 0;
  std::string_view digits = text.substr(at + 1);
  text = text.substr(0, at);
  const bool negative = take_sign(digits);
  if (digits.empty() || digits.size() > 4 || !all_digits(digits)) throw NumberFault(not_a_number);
  int exponent = 0;
  std::from_chars(digits.begin(), digits.end(), exponent);
  return negative ? -exponent : exponent;
}

/// Whether unsigned digits have the shape of 1,250 or 1.250.
bool reads_both_ways(std::string_view digits) {
  if (digits.size() < 5 || digits.size() > 7 || digits[0] == '0') return false;
  const std::size_t at = digits.size() - 4;
  return (digits[at] == '.' || digits[at] == ',') && all_digits(digits.substr(0, at)) &&
         all_digits(digits.substr(at + 1));
}

/// The last mark is the decimal one, unless it repeats.
std::optional<char> own_mark(std::string_view digits) {
  const std::size_t last = digits.find_last_of(".,");
  if (last == no_position) return std::nullopt;
  return digits.find(digits[last]) == last ? digits[last] : other_mark(digits[last]);
}

char decimal_mark_of(std::string_view digits, Notation notation) {
  const char mark = own_mark(digits).value_or('.');
  if (!reads_both_ways(digits)) return mark;
  const Meaning meaning = mark == '.' ? notation.point : notation.comma;
  if (meaning == Meaning::unclear) throw NumberFault(unclear_mark_fault);
  return meaning == Meaning::decimal ? mark : other_mark(mark);
}

/// The digits of a whole part, which may be in groups of three.
std::string ungrouped(std::string_view whole) {
  const std::size_t lead = std::find_if_not(whole.begin(), whole.end(), is_digit) - whole.begin();
  std::string digits(whole.substr(0, lead));
  whole.remove_prefix(lead);
  if (whole.empty()) return digits;
  const bool punctuation = whole[0] == '.' || whole[0] == ',' || whole[0] == '\'';
  const std::string_view gap = whole.substr(0, punctuation ? 1 : space_length(whole));
  if (gap.empty() || lead == 0 || lead > 3 || digits[0] == '0') throw NumberFault(not_a_number);
  for (; !whole.empty(); whole.remove_prefix(gap.size() + 3)) {
    if (whole.size() < gap.size() + 3 || !whole.starts_with(gap)) throw NumberFault(not_a_number);
    digits += whole.substr(gap.size(), 3);
  }
  return digits;
}

Real parse_any_spelling(std::string_view text, Notation notation) {
  const bool negative = take_sign(text);
  const bool scientific = text.find_first_of("eE") != no_position;
  int exponent = take_exponent(text);
  const std::size_t mark =
      text.rfind(scientific ? own_mark(text).value_or('.') : decimal_mark_of(text, notation));
  const std::string_view fraction = mark == no_position ? std::string_view() : text.substr(mark + 1);
  std::string digits = ungrouped(text.substr(0, mark)).append(fraction);
  if (digits.empty() || !all_digits(digits)) throw NumberFault(not_a_number);

  const std::size_t last = digits.find_last_not_of('0');
  if (last == no_position) return {};
  exponent += static_cast<int>(digits.size() - 1 - last) - static_cast<int>(fraction.size());
  digits.resize(last + 1);
  digits.erase(0, digits.find_first_not_of('0'));
  digits.append(std::clamp(exponent, 0, max_decimals + 1), '0');
  Decimal value{.decimals = std::max(-exponent, 0)};
  const auto fits = [&] {
    return std::from_chars(digits.data(), digits.data() + digits.size(), value.units).ec == std::errc();
  };
  const bool exact = fits();
  if (!exact) {
    const int dropped = std::min(count_of(digits) - max_decimals, value.decimals);
    digits.resize(digits.size() - dropped);
    value.decimals -= dropped;
    if (!fits()) throw TooLarge();
    value = without_noise(value);
  }
  if (negative) value.units = -value.units;
  return {.value = value, .exact = exact};
}

/// The usual spelling of a fraction, such as -12.5, read without a copy.
std::optional<Decimal> parse_plain_fraction(std::string_view text, Notation notation) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t point = text.find('.');
  if (point == no_position || text.size() < 2 || text.size() > max_decimals + 1) return std::nullopt;
  if (notation.point != Meaning::decimal && reads_both_ways(text)) return std::nullopt;
  Decimal value{.decimals = static_cast<int>(text.size() - 1 - point)};
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at == point) continue;
    if (!is_digit(text[at])) return std::nullopt;
    value.units = 10 * value.units + (text[at] - '0');
  }
  if (negative) value.units = -value.units;
  return rounded(value, value.decimals);
}

/// What drops this many decimals. No `Int` tells 20 of them from more.
Wide divisor_for(int dropped) { return power_of_ten(std::min(dropped, 20)); }

}  // namespace

Wide power_of_ten(int exponent) {
  static constexpr auto powers = [] {
    std::array<Wide, 39> all{1};
    for (std::size_t at = 1; at < all.size(); ++at) all[at] = 10 * all[at - 1];
    return all;
  }();
  return powers.at(exponent);
}

Notation notation_with(char decimal_mark) {
  return decimal_mark == ',' ? Notation{.point = Meaning::thousands, .comma = Meaning::decimal}
                             : Notation{.point = Meaning::decimal, .comma = Meaning::thousands};
}

std::optional<char> shown_decimal_mark(std::string_view text) {
  take_sign(text);
  return reads_both_ways(text) ? std::nullopt : own_mark(text);
}

Real parse_real(std::string_view text, Notation notation) {
  Int units = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), units);
  // The least integer is left out, so that every number can be negated.
  if (error == std::errc() && end == text.end() && units >= -unlimited) return {.value = {.units = units}};
  if (const std::optional<Decimal> value = parse_plain_fraction(text, notation)) return {.value = *value};
  return parse_any_spelling(text, notation);
}

Decimal parse_decimal(std::string_view text, Notation notation) {
  const Real real = parse_real(text, notation);
  if (!real.exact) throw TooLarge();
  if (real.value.decimals > max_decimals) throw NumberFault("has more decimals than the limit of 18");
  return real.value;
}

Int parse_whole(std::string_view text, Notation notation) {
  if (const std::optional<Int> digits = plain_digits(text)) return *digits;
  const Decimal value = parse_decimal(text, notation);
  if (value.decimals > 0) throw NumberFault("is not a whole number");
  return value.units;
}

bool is_number(std::string_view text) {
  try {
    if (!is_infinity(text, has_minus(text))) parse_real(text, notation_with('.'));
    return true;
  } catch (const TooLarge&) {
    return true;
  } catch (const NumberFault&) {
    return false;
  }
}

bool is_infinity(std::string_view text, bool negative) {
  if (text.empty() || is_digit(text.back()) || take_sign(text) != negative) return false;
  const std::string word = folded(text);
  return word == "inf" || word == "infinity" || word == "unlimited" || word == "∞";
}

std::optional<Int> scaled(Decimal value, int decimals) {
  if (value.decimals >= decimals)
    return value.decimals == decimals ? std::optional(value.units) : std::nullopt;
  const Wide units = value.units * power_of_ten(decimals - value.decimals);
  if (magnitude(units) > unlimited) return std::nullopt;
  return static_cast<Int>(units);
}

Int scaled_down(Decimal value, int decimals) {
  if (value.decimals <= decimals) {
    return scaled(value, decimals).value_or(value.units < 0 ? -unlimited : unlimited);
  }
  return static_cast<Int>(floor_div(Wide{value.units}, divisor_for(value.decimals - decimals)));
}

Decimal rounded(Decimal value, int decimals) {
  if (value.decimals > decimals) {
    const Wide divisor = divisor_for(value.decimals - decimals);
    const auto size = static_cast<Int>((magnitude(Wide{value.units}) + divisor / 2) / divisor);
    value = {.units = value.units < 0 ? -size : size, .decimals = decimals};
  }
  for (; value.decimals > 0 && value.units % 10 == 0; --value.decimals) value.units /= 10;
  return value;
}

Decimal without_noise(Decimal value) {
  int digits = 0;
  for (Int rest = value.units; rest != 0; rest /= 10) ++digits;
  return rounded(value, std::max(value.decimals - std::max(digits - digits_of_double, 0), 0));
}

Decimal shortened(Decimal value) {
  // Digits that mean something hardly ever end in so many zeros.
  constexpr int telling_zeros = 3;
  const Decimal plain = without_noise(value);
  return magnitude(plain.units) < power_of_ten(digits_of_double - telling_zeros) ? plain : value;
}

void append_integer(std::string& out, Int value) {
  std::array<char, 20> digits{};
  out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr - digits.data());
}

void append_decimal(std::string& out, Int units, int decimals) {
  const std::size_t first_digit = out.size() + (units < 0 ? 1 : 0);
  append_integer(out, units);
  if (decimals == 0) return;
  const auto digits = static_cast<int>(out.size() - first_digit);
  out.insert(first_digit, std::max(decimals + 1 - digits, 0), '0');
  out.insert(out.size() - decimals, 1, '.');
}

std::string decimal_text(Int units, int decimals) {
  std::string text;
  append_decimal(text, units, decimals);
  return text;
}

void DecimalColumn::add(Decimal value) {
  const int decimals = std::max(decimals_, value.decimals);
  const auto on_scale = [decimals](Decimal number) {
    const std::optional<Int> units = scaled(number, decimals);
    if (!units) {
      throw NumberFault("takes its column out of range: with " + std::to_string(decimals) +
                        " decimals its numbers do not fit 64 bits; round them");
    }
    return *units;
  };
  if (decimals > decimals_) {
    for (Int& units : units_) units = on_scale({.units = units, .decimals = decimals_});
    decimals_ = decimals;
  }
  units_.push_back(value.decimals == decimals ? value.units : on_scale(value));
}

}  // namespace flowfront::io
