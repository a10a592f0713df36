#include "commands/verify/steps.hpp"

#include "model/long_decimal.hpp"

namespace flowfront::io {
namespace {

/// Best in `first`, with ties settled by the others in order.
BigPoint lexicographic_optimum(int first, Crew& crew) {
  const int objectives = crew.whole().objectives();
  crew.simplex().minimize(only_objective(objectives, first));
  Subnetwork ties = narrowed(crew.simplex().surroundings(0), 0, crew.meter());
  for (int k = 0; k < objectives; ++k) {
    PlainSimplex simplex(ties, crew.meter());
    simplex.minimize(only_objective(objectives, k));
    ties = simplex.surroundings(0);
  }
  return ties.base.cost;
}

}  // namespace

Big percent_of(const Big& range, double percent) {
  const auto [digits, exponent] = shortest_decimal(percent);
  const Big power = ten_to(magnitude(exponent - 2));
  const Big past_any_result = Big(1) << 99;
  return std::min(exponent < 2 ? range * digits / power : range * digits * power,
                  std::max(range, past_any_result));
}

BigPoint steps_for(double percent, Crew& crew) {
  const int objectives = crew.whole().objectives();
  std::vector<BigPoint> values(objectives);
  for (int first = 0; first < objectives; ++first) {
    const BigPoint optimum = lexicographic_optimum(first, crew);
    for (int k = 0; k < objectives; ++k) values[k].push_back(optimum[k]);
  }
  BigPoint steps;
  for (const BigPoint& column : values) {
    const auto [least, most] = std::minmax_element(column.begin(), column.end());
    steps.push_back(percent_of(*most - *least, percent));
  }
  return steps;
}

}  // namespace flowfront::io
