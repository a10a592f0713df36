#include "solver/points/percentages.hpp"

namespace flowfront {
namespace {

Digits digits_at(int grade) {
  constexpr int least_exponent = -9;
  return grade == 0
             ? Digits{}
             : Digits{10 + (grade - 1) % grades_in_decade, least_exponent + (grade - 1) / grades_in_decade};
}

/// Rounded down.
BigInt share_of(Digits percent, Wide value) {
  const BigInt product = BigInt(magnitude(value)) * percent.digits;
  const BigInt power = ten_to(magnitude(percent.exponent - 2));
  return percent.exponent < 2 ? BigInt(product / power) : BigInt(product * power);
}

}  // namespace

Wide percent_of(double percent, Wide value) {
  return static_cast<Wide>(share_of(shortest_decimal(std::min(percent, 100.)), value));
}

Point tolerances_of(double percent, const Point& ranges) {
  Point tolerances;
  for (const Int range : ranges)
    tolerances.push_back(
        std::min<BigInt>(share_of(shortest_decimal(percent), range), far_cost + 1).convert_to<Int>());
  return tolerances;
}

double percent_at(int grade) {
  const auto [digits, exponent] = digits_at(grade);
  const double power = std::pow(10., magnitude(exponent));
  return exponent < 0 ? static_cast<double>(digits) / power : static_cast<double>(digits) * power;
}

Point tolerances_at(int grade, const Point& ranges) {
  const auto [digits, exponent] = digits_at(grade);
  Wide factor = digits;
  Wide divisor = 100;
  for (int place = 0; place < magnitude(exponent); ++place) (exponent < 0 ? divisor : factor) *= 10;
  Point tolerances;
  for (const Int range : ranges)
    tolerances.push_back(static_cast<Int>(std::min<Wide>(range * factor / divisor, far_cost + 1)));
  return tolerances;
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
  const BigInt distance = BigInt(value) - BigInt(bound);
  const int grade =
      least_grade(no_grade, [&](int tried) { return share_of(digits_at(tried), value) >= distance; });
  return grade < no_grade ? std::optional(percent_at(grade)) : std::nullopt;
}

}  // namespace flowfront
