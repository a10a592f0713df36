#pragma once

#include <string>
#include <vector>

#include "model/integers.hpp"

namespace flowfront::io {

/// The scale of one side of a plot. Ticks are exact, however large the values and however close together.
class Axis {
 public:
  struct Tick {
    double share = 0;
    std::string label;
  };

  /// The values are multiples of 10^-decimals.
  Axis(std::string title, Int low, Int high, int decimals);

  [[nodiscard]] const std::string& title() const { return title_; }
  /// Where the value lies, from 0 to 1, with a margin at both ends.
  [[nodiscard]] double share(Wide value) const;
  /// Round values that cut the axis into about `most` parts, or fewer.
  [[nodiscard]] std::vector<Tick> ticks(int most) const;
  /// In characters.
  [[nodiscard]] int longest_label() const;

 private:
  std::string title_;
  Int low_;
  Int high_;
  int decimals_;
};

}  // namespace flowfront::io
