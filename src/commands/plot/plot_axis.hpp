#pragma once

#include <string>
#include <vector>

#include "files/text/decimal.hpp"

namespace flowfront::io {

/// The scale of one side of a plot. Ticks are exact, however large the values and however close together.
class Axis {
 public:
  struct Tick {
    double share = 0;
    std::string label;  ///< such as 12,500 or 48.5M
  };
  static constexpr int most_ticks = 7;

  /// No value has more decimals.
  Axis(std::string title, int decimals) : title_(std::move(title)), decimals_(decimals) {}

  /// The rest needs at least one value.
  void include(Decimal value);
  [[nodiscard]] const std::string& title() const { return title_; }
  /// Where the value lies, from 0 to 1, with a margin at both ends.
  [[nodiscard]] double share(Decimal value) const { return share_of_units(units_of(value)); }
  /// Round values that cut the axis into about `most` parts, or fewer.
  [[nodiscard]] std::vector<Tick> ticks(int most) const;
  /// In characters.
  [[nodiscard]] int longest_label() const;

 private:
  [[nodiscard]] Wide units_of(Decimal value) const {
    return value.units * power_of_ten(decimals_ - value.decimals);
  }
  [[nodiscard]] double share_of_units(Wide units) const;
  /// Of a multiple of 10^zeros.
  [[nodiscard]] std::string label_of(Wide units, int zeros) const;

  std::string title_;
  int decimals_;
  Wide low_ = 1;  ///< above `high_` until there is a value
  Wide high_ = 0;
};

}  // namespace flowfront::io
