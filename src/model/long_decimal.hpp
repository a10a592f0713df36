#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "model/integers.hpp"

namespace flowfront {

/// From the digits of a whole number of any size, with its sign, to that number times 10^-decimals.
inline std::string with_decimal_point(std::string digits, int decimals) {
  if (decimals == 0) return digits;
  const std::size_t sign = digits.starts_with('-') ? 1 : 0;
  const std::size_t shortest = sign + decimals + 1;
  if (digits.size() < shortest) digits.insert(sign, shortest - digits.size(), '0');
  return digits.insert(digits.size() - decimals, 1, '.');
}

/// digits * 10^exponent
struct Digits {
  Int digits = 0;
  int exponent = 0;
};

/// The shortest decimal that gives the size of this double.
inline Digits shortest_decimal(double number) {
  std::array<char, 32> buffer{};
  char* const end =
      std::to_chars(buffer.begin(), buffer.end(), std::abs(number), std::chars_format::scientific).ptr;
  const std::string text(buffer.data(), end);
  std::string digits = text.substr(0, text.find('e'));
  std::erase(digits, '.');
  return {std::stoll(digits), std::stoi(text.substr(text.find('e') + 1)) - (count_of(digits) - 1)};
}

}  // namespace flowfront
