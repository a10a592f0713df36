// Decimal numbers, read and written without floating point.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "model/integers.hpp"

namespace flowfront::io {

inline constexpr int max_decimals = 18;

/// units * 10^-decimals, with as few decimals as the value allows.
struct Decimal {
  Int units = 0;
  int decimals = 0;

  bool operator==(const Decimal&) const = default;
};

/// Ends a sentence that starts with the number, such as "is not a number".
struct NumberFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct TooLarge : NumberFault {
  TooLarge() : NumberFault("is too large: numbers must fit 64 bits, which is about 18 digits") {}
};

/// What the lone mark means in 1.250 and in 1,250. Every other number speaks for itself.
struct Notation {
  enum class Meaning : std::uint8_t { decimal, thousands, unclear };

  Meaning point = Meaning::decimal;
  Meaning comma = Meaning::unclear;
};

inline constexpr const char* unclear_mark_fault =
    "may be a fraction or thousands; say which with --decimal-mark point or comma";

/// The notation of a file whose decimal mark is '.' or ','.
Notation notation_with(char decimal_mark);
/// The decimal mark that a number gives away, as 2,5 and 1.000.000 do.
std::optional<char> shown_decimal_mark(std::string_view text);

/// Reads -12, 1.5, 1,5, 2.5e3, 1,234.5, 1.234,5 and 1 234,5. Throws `NumberFault`, as every `parse_` does.
Decimal parse_decimal(std::string_view text, Notation notation = {});
/// Takes 10.0 for 10.
Int parse_whole(std::string_view text, Notation notation = {});

/// A number as a program may write it, with any number of decimals.
struct Real {
  Decimal value{};
  bool exact = true;  ///< false if it had more digits than fit 64 bits, and so was cut to a double's
};
Real parse_real(std::string_view text, Notation notation = {});

/// The value of text that is nothing but a few digits. Most numbers are, and readers spend their time on
/// them.
inline std::optional<Int> plain_digits(std::string_view text) {
  if (text.empty() || text.size() > max_decimals) return std::nullopt;
  Int value = 0;
  for (const char c : text) {
    if (c < '0' || c > '9') return std::nullopt;
    value = 10 * value + (c - '0');
  }
  return value;
}

/// Under either decimal mark. Infinity counts too.
bool is_number(std::string_view text);
inline bool has_minus(std::string_view text) { return text.starts_with('-') || text.starts_with("\u2212"); }
inline bool is_zero_or_empty(std::string_view text) { return text.find_first_not_of("0.,") == text.npos; }
/// Whether the text is inf, infinity, unlimited or ∞, with this sign.
bool is_infinity(std::string_view text, bool negative = false);

/// Up to 10^38.
Wide power_of_ten(int exponent);
/// The value as a multiple of 10^-decimals, if it is one and fits.
std::optional<Int> scaled(Decimal value, int decimals);
/// The greatest multiple of 10^-decimals that is not above the value, within plus or minus `unlimited`.
Int scaled_down(Decimal value, int decimals);
/// To at most this many decimals. Halves go away from zero.
Decimal rounded(Decimal value, int decimals);
/// The same as a multiple of 10^-decimals, for up to 18 of them.
inline Wide rounded_units(Decimal value, int decimals) {
  const Decimal kept = rounded(value, decimals);
  return kept.units * power_of_ten(decimals - kept.decimals);
}
/// Drops decimals past the 15 significant digits that a double is sure to hold.
Decimal without_noise(Decimal value);
/// Likewise, but only where that leaves a far shorter number: 0.30000000000000004 is 0.3, and two thirds keep
/// their digits.
Decimal shortened(Decimal value);

void append_integer(std::string& out, Int value);
/// Always writes `decimals` places.
void append_decimal(std::string& out, Int units, int decimals);
std::string decimal_text(Int units, int decimals);

/// Numbers that share one scale, which grows to suit the most precise of them.
class DecimalColumn {
 public:
  /// Throws `NumberFault` if the numbers do not all fit 64 bits on one scale.
  void add(Decimal value);

  [[nodiscard]] int decimals() const { return decimals_; }
  [[nodiscard]] std::span<const Int> units() const { return units_; }

 private:
  std::vector<Int> units_;
  int decimals_ = 0;
};

}  // namespace flowfront::io
