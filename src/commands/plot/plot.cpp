#include "commands/plot/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>
#include <utility>
#include <vector>

#include "commands/plot/plot_axis.hpp"
#include "files/results/selection_text.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

constexpr int most_objectives = 12;
constexpr int most_markers = 12'000;
constexpr double character_width = 7.5;
constexpr double heading_character_width = 9.5;
constexpr double top_margin = 72;

/// In pixels from the top left.
using Spot = std::pair<double, double>;

/// In the order of `Kind`. The colours stay apart under colour blindness.
struct Marker {
  std::string_view outline;  ///< a path that starts at the centre
  std::string_view paint;
  int spacing;  ///< in a crowd; wider for the kinds on top, so that the others show between them
};
constexpr std::array<Marker, 5> markers{{
    {"m0-6 6 6-6 6-6-6z", R"(fill="#d55e00" stroke="#fff" stroke-width=".6")", 28},
    {"m-4 0a4 4 0 008 0a4 4 0 00-8 0", R"(fill="#0072b2" stroke="#fff" stroke-width=".6")", 12},
    {"m0-4.5 4.5 8h-9z", R"(fill="none" stroke="#009e73" stroke-width="1.4")", 9},
    {"m-3-3 6 6m0-6-6 6", R"(fill="none" stroke="#666" stroke-width="1.3")", 6},
    {"m-2.5-2.5h5v5h-5z", R"(fill="#333" stroke="#fff" stroke-width=".6")", 6},
}};

/// The corners of the convex hull, with the first one again at the end.
std::vector<Spot> outline_of(std::vector<Spot> spots) {
  std::sort(spots.begin(), spots.end());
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
    std::reverse(spots.begin(), spots.end());
  }
  return corners;
}

/// The first spot in each square of a grid. Nothing is left out of a front that is small.
std::vector<Spot> thinned(const std::vector<Spot>& spots, int square, int limit) {
  constexpr int always_shown = 250;
  if (count_of(spots) <= std::min(limit, always_shown)) return spots;
  for (;; square += square / 3) {
    constexpr Int row_length = 1 << 20;
    std::unordered_set<Int> taken;
    std::vector<Spot> kept;
    for (const Spot& spot : spots) {
      const Int key = std::llround(spot.first / square) * row_length + std::llround(spot.second / square);
      if (taken.insert(key).second) kept.push_back(spot);
    }
    if (count_of(kept) <= limit) return kept;
  }
}

class Plot {
 public:
  explicit Plot(const Front& front)
      : front_(front), objectives_(count_of(front.objectives())), side_(std::max(objectives_ - 1, 1)) {
    if (objectives_ == 1) axes_.emplace_back("rank", 1, static_cast<Int>(front.size()), 0);
    for (int k = 0; k < objectives_; ++k) add_axis(k);
    int label = 0;
    for (std::size_t k = 1; k < axes_.size(); ++k) label = std::max(label, axes_[k].longest_label());
    left_ = 44 + label * character_width;
    width_ = side_ == 1 ? 620 : 330;
    height_ = side_ == 1 ? 400 : 260;
    for (std::size_t point = 0; point < front.size(); ++point) ++counts_.at(kind_of(point));
  }

  std::string draw() {
    for (int y = 1; y <= side_; ++y) {
      for (int x = 0; x < y; ++x) draw_panel(x, y);
    }
    const std::string title = heading_of(front_);
    const double title_end = left_ + count_of(title) * heading_character_width;
    const double width = std::max({left_ + side_ * (width_ + gap) + 20, draw_legend(), title_end});
    const double height = top_margin + side_ * (height_ + gap) + 36;
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}")"
        R"( font-family="sans-serif" font-size="12" fill="#222">
<title>{2}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="{3:.0f}" y="26" font-size="16" font-weight="bold">{2}</text>
{4}</svg>
)",
        width, height, xml_text(title), left_, body_);
  }

 private:
  static constexpr double gap = 18;

  void add_axis(int k) {
    Int low = front_.cost(0)[k];
    Int high = low;
    for (std::size_t point = 1; point < front_.size(); ++point) {
      low = std::min(low, front_.cost(point)[k]);
      high = std::max(high, front_.cost(point)[k]);
    }
    const Objective& objective = front_.objectives()[k];
    const std::string title = printable(objective.name, side_ == 1 ? 40 : 22);
    axes_.emplace_back(xml_text(objective.maximize ? title + " (maximised)" : title), low, high,
                       objective.decimals);
  }

  [[nodiscard]] bool has_kinds() const { return front_.set() != Set::costs; }
  [[nodiscard]] bool has_hull() const { return has_kinds() && objectives_ > 1; }
  [[nodiscard]] std::size_t kind_of(std::size_t point) const {
    return static_cast<std::size_t>(has_kinds() ? front_.kind(point) : Kind::supported);
  }
  [[nodiscard]] double share(std::size_t point, int axis) const {
    if (objectives_ > 1) return axes_[axis].share(front_.cost(point)[axis]);
    return axes_[axis].share(axis == 0 ? static_cast<Int>(point) + 1 : front_.cost(point)[0]);
  }

  [[nodiscard]] bool is_whole() const { return front_.complete() && front_.selection().whole(); }

  template <class... Values>
  void add(fmt::format_string<Values...> element, Values&&... values) {
    body_.append(fmt::format(element, std::forward<Values>(values)...)).append("\n");
  }

  void draw_panel(int x, int y) {
    const Spot corner{left_ + x * (width_ + gap), top_margin + (y - 1) * (height_ + gap)};
    draw_axes(x, y, corner);
    std::array<std::vector<Spot>, markers.size()> spots;
    for (std::size_t point = 0; point < front_.size(); ++point) {
      spots.at(kind_of(point))
          .emplace_back(corner.first + share(point, x) * width_,
                        corner.second + (1 - share(point, y)) * height_);
    }
    if (has_hull()) draw_hull(spots[0]);
    constexpr int most_kinds_in_a_front = 4;
    const int limit = most_markers / (side_ * (side_ + 1) / 2) / most_kinds_in_a_front;
    for (std::size_t kind = markers.size(); kind-- > 0;) {
      const std::vector<Spot> shown = thinned(spots.at(kind), markers.at(kind).spacing, limit);
      left_out_ = left_out_ || shown.size() < spots.at(kind).size();
      draw_markers(kind, shown);
    }
  }

  void draw_axes(int x, int y, Spot corner) {
    const auto [left, top] = corner;
    const double bottom = top + height_;
    const int room = static_cast<int>(width_ / (axes_[x].longest_label() * character_width + 30));
    for (const Axis::Tick& tick : axes_[x].ticks(std::clamp(room - 1, 2, 8))) {
      const double at = left + tick.share * width_;
      add(R"(<path d="M{:.1f} {}v{}" stroke="#e6e6e6"/>)", at, top, height_);
      if (y == side_)
        add(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", at, bottom + 17, tick.label);
    }
    for (const Axis::Tick& tick : axes_[y].ticks(7)) {
      const double at = bottom - tick.share * height_;
      add(R"(<path d="M{} {:.1f}h{}" stroke="#e6e6e6"/>)", left, at, width_);
      if (x == 0) add(R"(<text x="{}" y="{:.1f}" text-anchor="end">{}</text>)", left - 7, at + 4, tick.label);
    }
    add(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#888"/>)", left, top, width_,
        height_);
    constexpr std::string_view title = R"(text-anchor="middle" font-size="14")";
    if (y == side_)
      add(R"(<text x="{}" y="{}" {}>{}</text>)", left + width_ / 2, bottom + 40, title, axes_[x].title());
    if (x == 0) {
      add(R"svg(<text transform="translate(22 {}) rotate(-90)" {}>{}</text>)svg", top + height_ / 2, title,
          axes_[y].title());
    }
  }

  /// In the plane, the line through the extreme points. Otherwise the outline of their projection.
  void draw_hull(std::vector<Spot> corners) {
    std::sort(corners.begin(), corners.end());
    if (objectives_ > 2) corners = outline_of(std::move(corners));
    std::string line;
    Spot last{-1, -1};
    for (const Spot& corner : corners) {
      const bool visible = std::abs(corner.first - last.first) + std::abs(corner.second - last.second) >= 1;
      if (!visible) continue;
      line += fmt::format("{}{:.1f} {:.1f}", line.empty() ? 'M' : 'L', corner.first, corner.second);
      last = corner;
    }
    if (!line.empty()) draw_hull_line(line);
  }

  void draw_hull_line(std::string_view line) {
    add(R"(<path d="{}" fill="none" stroke="#d55e00" stroke-opacity=".6" stroke-width="1.5"{}/>)", line,
        is_whole() ? "" : R"( stroke-dasharray="5 4")");
  }

  void draw_markers(std::size_t kind, const std::vector<Spot>& spots) {
    if (spots.empty()) return;
    std::string path;
    for (const auto& [x, y] : spots) path += fmt::format("M{:.1f} {:.1f}{}", x, y, markers.at(kind).outline);
    add(R"(<path d="{}" {}/>)", path, markers.at(kind).paint);
  }

  /// Returns where the legend ends on the right.
  double draw_legend() {
    constexpr double middle = 50;
    double x = left_;
    const auto label = [&](double indent, const std::string& text) {
      add(R"(<text x="{}" y="{}">{}</text>)", x + indent, middle + 4, text);
      x += indent + count_of(text) * (character_width - 1) + 18;
    };
    for (std::size_t kind = 0; has_kinds() && kind < markers.size(); ++kind) {
      if (counts_.at(kind) == 0) continue;
      draw_markers(kind, {{x + 6, middle}});
      label(18, fmt::format("{} ({})", name(static_cast<Kind>(kind)), counts_.at(kind)));
    }
    if (has_hull()) {
      draw_hull_line(fmt::format("M{} {}h22", x, middle));
      label(28, objectives_ == 2 ? "hull" : "hull of the extreme points");
    }
    if (left_out_) label(0, "overlapping markers left out");
    return x;
  }

  const Front& front_;
  int objectives_;
  int side_;  ///< panels along the bottom
  std::vector<Axis> axes_;
  std::array<std::size_t, markers.size()> counts_{};
  double left_ = 0;
  double width_ = 0;
  double height_ = 0;
  bool left_out_ = false;
  std::string body_;
};

}  // namespace

std::string plot(const Front& front) {
  if (front.size() == 0) {
    throw Error(Error::Cause::input, "the result has no points to plot: " + printable(heading_of(front)));
  }
  if (front.objectives().size() > most_objectives) {
    throw Error(Error::Cause::input, fmt::format("a plot shows at most {} objectives", most_objectives));
  }
  return Plot(front).draw();
}

}  // namespace flowfront::io
