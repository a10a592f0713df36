#include "commands/plot/plot_axis.hpp"

#include <algorithm>
#include <utility>

#include "files/text/decimal.hpp"

namespace flowfront::io {

Axis::Axis(std::string title, Int low, Int high, int decimals)
    : title_(std::move(title)), low_(low), high_(high), decimals_(decimals) {}

double Axis::share(Wide value) const {
  constexpr double margin = 0.05;
  if (low_ == high_) return 0.5;
  return margin +
         (1 - 2 * margin) * static_cast<double>(value - low_) / static_cast<double>(Wide{high_} - low_);
}

std::vector<Axis::Tick> Axis::ticks(int most) const {
  const auto is_enough = [&](Wide step) {
    return floor_div<Wide>(high_, step) - ceil_div<Wide>(low_, step) <= most;
  };
  Wide power = 1;
  int decimals = decimals_;
  Wide dropped = 1;  // the places that are 0 in every label
  while (!is_enough(5 * power)) {
    power *= 10;
    if (decimals > 0) {
      --decimals;
      dropped *= 10;
    }
  }
  const Wide step = power * (is_enough(power) ? 1 : is_enough(2 * power) ? 2 : 5);
  // Ticks may stand in the margins too.
  const Wide spare = (Wide{high_} - low_) / 25;
  const Wide first = std::max<Wide>(low_ - spare, -unlimited);
  const Wide last = std::min<Wide>(high_ + spare, unlimited);
  std::vector<Tick> ticks;
  for (Wide value = ceil_div(first, step) * step; value <= last; value += step) {
    ticks.push_back(
        {.share = share(value), .label = decimal_text(static_cast<Int>(value / dropped), decimals)});
  }
  return ticks;
}

int Axis::longest_label() const {
  return std::max(count_of(decimal_text(low_, decimals_)), count_of(decimal_text(high_, decimals_)));
}

}  // namespace flowfront::io
