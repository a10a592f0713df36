#include "commands/plot/plot_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/long_decimal.hpp"

namespace flowfront::io {

void Axis::include(Decimal value) {
  const Wide units = units_of(value);
  if (low_ > high_) low_ = high_ = units;
  low_ = std::min(low_, units);
  high_ = std::max(high_, units);
}

double Axis::share_of_units(Wide units) const {
  constexpr double margin = 0.05;
  if (low_ == high_) return 0.5;
  return margin + (1 - 2 * margin) * static_cast<double>(units - low_) / static_cast<double>(high_ - low_);
}

std::string Axis::label_of(Wide units, int zeros) const {
  if (units == 0) return "0";
  // Trillions, billions or millions, where they need no more than three decimals.
  constexpr std::array<std::pair<int, std::string_view>, 4> scales{{{12, "T"}, {9, "B"}, {6, "M"}, {0, ""}}};
  const Wide largest = std::max(magnitude(low_), magnitude(high_));
  const auto [exponent, suffix] = *std::find_if(scales.begin(), scales.end() - 1, [&](const auto& scale) {
    return largest >= power_of_ten(decimals_ + scale.first) && zeros + 3 >= decimals_ + scale.first;
  });
  const int dropped = std::min(zeros, decimals_ + exponent);
  std::string label = with_decimal_point(fmt::to_string(magnitude(units) / power_of_ten(dropped)),
                                         decimals_ + exponent - dropped);
  for (std::size_t end = std::min(label.find('.'), label.size()); end > 3;) label.insert(end -= 3, 1, ',');
  return fmt::format("{}{}{}", units < 0 ? "-" : "", label, suffix);
}

std::vector<Axis::Tick> Axis::ticks(int most) const {
  const auto is_enough = [&](Wide step) { return floor_div(high_, step) - ceil_div(low_, step) <= most; };
  int zeros = 0;
  while (!is_enough(5 * power_of_ten(zeros))) ++zeros;
  const Wide power = power_of_ten(zeros);
  const Wide step = power * (is_enough(power) ? 1 : is_enough(2 * power) ? 2 : 5);
  // Ticks may stand in the margins too.
  const Wide spare = (high_ - low_) / 25;
  std::vector<Tick> ticks;
  for (Wide units = ceil_div(low_ - spare, step) * step; units <= high_ + spare; units += step)
    ticks.push_back({share_of_units(units), label_of(units, zeros)});
  return ticks;
}

int Axis::longest_label() const {
  int longest = 0;
  for (const Tick& tick : ticks(most_ticks)) longest = std::max(longest, count_of(tick.label));
  return longest;
}

}  // namespace flowfront::io
