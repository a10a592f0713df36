#pragma once

#include <span>
#include <string>

#include "commands/plot/series.hpp"

namespace flowfront::io {

/// A self-contained SVG: one panel for each pair of objectives, or values by rank for a single one. Every
/// point is in it, as a marker or in a crowd as density, so its size does not grow with the front's. The
/// first series is drawn by its kinds, and each other one in a style of its own.
std::string plot(std::span<const Series> series);
std::string plot(Front front);

}  // namespace flowfront::io
