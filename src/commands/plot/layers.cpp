#include "commands/plot/layers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace flowfront::io {

std::string Marker::definition(double scale) const {
  return fmt::format(
      R"svg(<path id="{}" d="{}" transform="scale({:.2f})" fill="{}" stroke="{}" stroke-width="{}"/>)svg",
      name, outline, scale, is_filled ? colour : "none", is_filled ? "#fff" : colour, is_filled ? 0.4 : 1.4);
}

std::string markers_at(std::span<const Spot> spots, const Marker& marker) {
  std::string text;
  for (const auto& [x, y] : spots)
    text += fmt::format("<use xlink:href=\"#{}\" x=\"{:.1f}\" y=\"{:.1f}\"/>\n", marker.name, x, y);
  return text;
}

std::string density_of(std::span<const Spot> spots, std::string_view colour) {
  constexpr int square = 3;
  constexpr std::array opacities{0.35, 0.5, 0.65, 0.82, 1.0};
  std::map<std::pair<long, long>, int> counts;  // by row and column
  int most = 2;
  for (const auto& [x, y] : spots)
    most = std::max(most, ++counts[{std::lround(y / square), std::lround(x / square)}]);
  const auto shade_of = [&](int count) {
    return std::lround(std::log(count) / std::log(most) * static_cast<double>(opacities.size() - 1));
  };
  std::array<std::string, opacities.size()> paths;
  for (auto run = counts.begin(); run != counts.end();) {
    const auto [row, column] = run->first;
    const long shade = shade_of(run->second);
    long length = 0;
    for (; run != counts.end() && run->first == std::pair(row, column + length) &&
           shade_of(run->second) == shade;
         ++run)
      ++length;
    paths.at(shade) += fmt::format("M{} {}h{}", column, row, length);
  }
  std::string text = fmt::format(
      "<g class=\"density\" transform=\"scale({}) translate(-.5)\" stroke=\"{}\" "
      "shape-rendering=\"crispEdges\">\n",
      square, colour);
  for (std::size_t shade = 0; shade < paths.size(); ++shade) {
    if (paths.at(shade).empty()) continue;
    text += fmt::format("<path d=\"{}\" stroke-opacity=\"{}\"/>\n", paths.at(shade), opacities.at(shade));
  }
  return text + "</g>\n";
}

std::string path_through(std::span<const Spot> spots) {
  constexpr double least_visible = 0.5;
  std::string path;
  Spot last{-1, -1};
  for (const Spot& spot : spots) {
    if (std::hypot(spot.first - last.first, spot.second - last.second) < least_visible) continue;
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', spot.first, spot.second);
    last = spot;
  }
  return path;
}

std::vector<Spot> outline_of(std::vector<Spot> spots) {
  std::ranges::sort(spots);
  std::vector<Spot> corners;
  for (int side = 0; side < 2; ++side) {
    const std::size_t fixed = corners.size();
    for (const Spot& spot : spots) {
      while (corners.size() >= fixed + 2) {
        const auto [ax, ay] = corners[corners.size() - 2];
        const auto [bx, by] = corners.back();
        if ((bx - ax) * (spot.second - ay) > (by - ay) * (spot.first - ax)) break;
        corners.pop_back();
      }
      corners.push_back(spot);
    }
    std::ranges::reverse(spots);
  }
  return corners;
}

}  // namespace flowfront::io
