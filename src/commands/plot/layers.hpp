// Points in one panel of a plot, as SVG.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flowfront::io {

/// In pixels from the top left.
using Spot = std::pair<double, double>;

struct Marker {
  std::string_view name;     ///< its id in the file
  std::string_view outline;  ///< a path around the origin
  std::string_view colour;
  bool is_filled;

  /// It must come before the first use.
  [[nodiscard]] std::string definition(double scale) const;
};

std::string markers_at(std::span<const Spot> spots, const Marker& marker);
/// Shades each small square that holds a spot, and more deeply the more it holds.
std::string density_of(std::span<const Spot> spots, std::string_view colour);
/// The path through the spots, less those that would not change it visibly.
std::string path_through(std::span<const Spot> spots);
/// The corners of the convex hull, with the first one again at the end.
std::vector<Spot> outline_of(std::vector<Spot> spots);

}  // namespace flowfront::io
