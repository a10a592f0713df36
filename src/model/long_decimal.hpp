#pragma once

#include <string>

namespace flowfront {

/// From the digits of a whole number of any size, with its sign, to that number times 10^-decimals.
inline std::string with_decimal_point(std::string digits, int decimals) {
  if (decimals == 0) return digits;
  const std::size_t sign = digits.starts_with('-') ? 1 : 0;
  const std::size_t shortest = sign + decimals + 1;
  if (digits.size() < shortest) digits.insert(sign, shortest - digits.size(), '0');
  return digits.insert(digits.size() - decimals, 1, '.');
}

}  // namespace flowfront
