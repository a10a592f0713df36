#include "files/results/weights_text.hpp"

#include <fmt/format.h>

namespace flowfront::io {

std::vector<std::string> prices_of(const WholeWeights& weights) {
  std::vector<std::string> prices;
  for (std::size_t k = 1; k < weights.size(); ++k) {
    const long double price = std::stold(weights[k]) / std::stold(weights[0]);
    prices.push_back(fmt::format("{:.15g}", static_cast<double>(price)));
  }
  return prices;
}

}  // namespace flowfront::io
