#include "solver/plans/numbers.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

#include "model/long_decimal.hpp"

namespace flowfront {
namespace {

Digits digits_at(int grade) {
  constexpr int least_exponent = -9;
  return grade == 0 ? Digits{} : Digits{10 + (grade - 1) % 90, least_exponent + (grade - 1) / 90};
}

}  // namespace

Digits shortest_decimal(double number) {
  std::array<char, 32> buffer{};
  char* const end =
      std::to_chars(buffer.begin(), buffer.end(), std::abs(number), std::chars_format::scientific).ptr;
  const std::string text(buffer.data(), end);
  std::string digits = text.substr(0, text.find('e'));
  std::erase(digits, '.');
  return {std::stoll(digits), std::stoi(text.substr(text.find('e') + 1)) - (count_of(digits) - 1)};
}

Wide percent_of(double percent, Wide value) {
  if (percent >= 100) return magnitude(value);
  const auto [digits, exponent] = shortest_decimal(percent);
  const BigInt part =
      BigInt(magnitude(value)) * digits / pow(BigInt(10), static_cast<unsigned>(2 - exponent));
  return static_cast<Wide>(part);
}

std::string total_text(const BigInt& units, int decimals) {
  return with_decimal_point(units.str(), decimals);
}

double percent_at(int grade) {
  const auto [digits, exponent] = digits_at(grade);
  const double power = std::pow(10., magnitude(exponent));
  return exponent < 0 ? static_cast<double>(digits) / power : static_cast<double>(digits) * power;
}

Point steps_at(int grade, const Point& ranges) {
  const auto [digits, exponent] = digits_at(grade);
  Wide factor = digits;
  Wide divisor = 100;
  for (int place = 0; place < magnitude(exponent); ++place) (exponent < 0 ? divisor : factor) *= 10;
  Point steps;
  for (const Int range : ranges)
    steps.push_back(static_cast<Int>(std::min<Wide>(range * factor / divisor, far_cost + 1)));
  return steps;
}

int least_grade(int known, const std::function<bool(int)>& holds) {
  if (known == 0 || !holds(known - 1)) return known;
  int failed = -1;
  for (--known; known - failed > 1;) {
    const int middle = (known + failed) / 2;
    (holds(middle) ? known : failed) = middle;
  }
  return known;
}

std::optional<double> gap_between(Wide value, Wide bound) {
  const BigInt hundredfold = (BigInt(value) - BigInt(bound)) * 100;
  const int grade = least_grade(no_grade, [&](int tried) {
    const auto [digits, exponent] = digits_at(tried);
    const BigInt power = pow(BigInt(10), static_cast<unsigned>(magnitude(exponent)));
    const BigInt reach = BigInt(magnitude(value)) * digits;
    return exponent < 0 ? reach >= hundredfold * power : reach * power >= hundredfold;
  });
  return grade < no_grade ? std::optional(percent_at(grade)) : std::nullopt;
}

}  // namespace flowfront
