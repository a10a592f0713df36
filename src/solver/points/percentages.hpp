// Percentages, between what users read and the integers that decide. One that a user gives is read as its
// shortest decimal. One that a search proves has two digits, and its *grade* is its place among those.
#pragma once

#include <functional>
#include <optional>

#include "model/big_integer.hpp"
#include "model/long_decimal.hpp"

namespace flowfront {

/// This percentage, up to 100, of the value's size, rounded down.
Wide percent_of(double percent, Wide value);
/// This percentage of each range, rounded down.
Point tolerances_of(double percent, const Point& ranges);

/// Grade 0 is 0%, and the grades from 1 on are 1.0e-8%, 1.1e-8%, and so on.
inline constexpr int grades_in_decade = 90;
inline constexpr int no_grade = 1 + 14 * grades_in_decade;
double percent_at(int grade);
/// Equal to `tolerances_of(percent_at(grade), ranges)`, and far quicker.
Point tolerances_at(int grade, const Point& ranges);
/// The least grade that holds, given that `known` and all above the least do.
int least_grade(int known, const std::function<bool(int)>& holds);
/// The least graded percentage of the value that reaches down to the bound.
std::optional<double> gap_between(Wide value, Wide bound);

}  // namespace flowfront
