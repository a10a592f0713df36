#pragma once

#include <string>

#include "flowfront/front.hpp"

namespace flowfront::io {

/// A self-contained SVG: one panel for each pair of objectives, or values by rank for a single one.
/// Markers that would hide each other are left out, so its size does not grow with the front's.
std::string plot(const Front& front);

}  // namespace flowfront::io
