// Percentages and totals, between what users read and the integers that decide.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/big_integer.hpp"

namespace flowfront {

/// digits * 10^exponent
struct Digits {
  Int digits = 0;
  int exponent = 0;
};

/// The shortest decimal that gives the size of this double.
Digits shortest_decimal(double number);
/// This percentage, up to 100, of the value's size, rounded down.
Wide percent_of(double percent, Wide value);
/// units * 10^-decimals, with all its places.
std::string total_text(const BigInt& units, int decimals);

/// Proven percentages have two digits. Their grades count them upwards, from 0 for 0%.
inline constexpr int no_grade = 1 + 90 * 14;
double percent_at(int grade);
/// Equal to `steps_of(percent_at(grade), ranges)`, and far quicker.
Point steps_at(int grade, const Point& ranges);
/// The least grade that holds, given that `known` and all above the least do.
int least_grade(int known, const std::function<bool(int)>& holds);
/// The least such percentage of the value that reaches down to the bound.
std::optional<double> gap_between(Wide value, Wide bound);

}  // namespace flowfront
