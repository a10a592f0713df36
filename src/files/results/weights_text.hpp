#pragma once

#include <string>
#include <vector>

#include "flowfront/front.hpp"

namespace flowfront::io {

/// Ends the name of a column of prices.
inline constexpr std::string_view price_suffix = " price";

/// Each weight after the first, in units of the first, to the 15 digits that a spreadsheet keeps.
std::vector<std::string> prices_of(const WholeWeights& weights);

}  // namespace flowfront::io
