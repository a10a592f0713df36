#include "commands/plot/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "commands/plot/layers.hpp"
#include "commands/plot/plot_axis.hpp"
#include "files/results/selection_text.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

constexpr int most_objectives = 12;
/// More markers of one style would only hide each other, and more in all panels make the file slow to open.
constexpr std::size_t most_markers_in_panel = 1000;
constexpr std::size_t most_markers_in_all = 4000;
constexpr double character_width = 7.5;
constexpr double heading_character_width = 9.5;
constexpr double legend_row = 20;

/// In the order of `Kind`. The colours stay apart under colour blindness.
constexpr std::array<Marker, 6> kind_markers{{
    {"e", "m0-6 6 6-6 6-6-6z", "#d55e00", true},
    {"s", "m-4 0a4 4 0 008 0a4 4 0 00-8 0", "#0072b2", true},
    {"w", "m0-4.5 4.5 8h-9z", "#009e73", false},
    {"u", "m-3-3 6 6m0-6-6 6", "#666", false},
    {"n", "m-3-3h6v6h-6z", "#333", true},
    {"a", "m-3-3h6v6h-6z", "#333", false},
}};
/// They are open and larger, so that a point of the first series shows within them.
constexpr std::array<Marker, 6> series_markers{{
    {"o1", "m-7 0a7 7 0 0014 0a7 7 0 00-14 0", "#000", false},
    {"o2", "m-6-6h12v12h-12z", "#cc79a7", false},
    {"o3", "m0 8 7-12h-14z", "#e69f00", false},
    {"o4", "m-8 0h16m-8-8v16", "#009e73", false},
    {"o5", "m0-9 9 9-9 9-9-9z", "#56b4e9", false},
    {"o6", "m0-8 7 12h-14z", "#332288", false},
}};

/// The points of one series that share a marker.
struct Layer {
  const Front* front;
  Marker marker;
  std::string label;
  std::vector<std::size_t> points{};
};

class Plot {
 public:
  explicit Plot(std::span<const Series> series)
      : series_(series),
        front_(series[0].front),
        objectives_(count_of(front_.objectives())),
        side_(std::max(objectives_ - 1, 1)),
        width_(side_ == 1 ? 620 : 330),
        height_(side_ == 1 ? 400 : 260) {
    if (objectives_ == 1) add_rank_axis();
    for (int k = 0; k < objectives_; ++k) add_axis(k);
    int label = 0;
    for (std::size_t k = 1; k < axes_.size(); ++k) label = std::max(label, axes_[k].longest_label());
    left_ = 44 + label * character_width;
    add_layers();
  }

  std::string draw() {
    const std::string title =
        series_[0].is_result ? heading_of(front_) : fmt::format("{} points", front_.size());
    const double width =
        std::max(left_ + side_ * (width_ + gap) + 30, left_ + count_of(title) * heading_character_width);
    define_markers();
    top_ = draw_legend(width) + 22;
    for (int y = 1; y <= side_; ++y) {
      for (int x = 0; x < y; ++x) draw_panel(x, y);
    }
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink")"
                       R"( width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}")"
                       R"( font-family="sans-serif" font-size="12" fill="#222">
<title>{2}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="{3:.0f}" y="26" font-size="16" font-weight="bold">{2}</text>
{4}</svg>
)",
                       width, top_ + side_ * (height_ + gap) + 36, xml_text(title), left_, body_);
  }

 private:
  static constexpr double gap = 18;

  void add_rank_axis() {
    Axis& axis = axes_.emplace_back("rank", 0);
    axis.include({1});
    for (const Series& each : series_) axis.include({std::max<Int>(static_cast<Int>(each.front.size()), 1)});
  }

  void add_axis(int k) {
    int decimals = 0;
    for (const Series& each : series_) decimals = std::max(decimals, each.front.objectives()[k].decimals);
    const Objective& objective = front_.objectives()[k];
    const std::string title = printable(objective.name, side_ == 1 ? 40 : 22);
    Axis& axis = axes_.emplace_back(xml_text(objective.maximize ? title + " (maximised)" : title), decimals);
    for (const Series& each : series_) {
      for (std::size_t point = 0; point < each.front.size(); ++point)
        axis.include(value_of(each.front, point, k));
    }
  }

  static Decimal value_of(const Front& front, std::size_t point, int k) {
    return {front.cost(point)[k], front.objectives()[k].decimals};
  }

  /// In the order of the legend.
  void add_layers() {
    std::map<Kind, std::vector<std::size_t>> by_kind;
    for (std::size_t point = 0; point < front_.size(); ++point)
      by_kind[has_kinds() ? front_.kind(point) : Kind::supported].push_back(point);
    for (auto& [kind, points] : by_kind) {
      layers_.push_back({&front_, kind_markers.at(static_cast<std::size_t>(kind)),
                         std::string(has_kinds() ? name(kind) : ""), std::move(points)});
    }
    own_layers_ = layers_.size();
    if (!has_kinds() && series_.size() > 1) layers_[0].label = series_[0].name;
    for (std::size_t index = 1; index < series_.size(); ++index) {
      const Series& other = series_[index];
      Layer& layer = layers_.emplace_back(
          Layer{&other.front, series_markers.at(index - 1),
                printable(other.name, 40) + (other.front.complete() ? "" : ", partial")});
      for (std::size_t point = 0; point < other.front.size(); ++point) layer.points.push_back(point);
    }
  }

  [[nodiscard]] bool has_kinds() const { return series_[0].is_result && front_.set() != Set::costs; }
  [[nodiscard]] bool has_hull() const {
    return has_kinds() && objectives_ > 1 && front_.kind(layers_[0].points[0]) == Kind::extreme;
  }
  [[nodiscard]] bool is_crowded(const Layer& layer) const {
    return layer.points.size() >
           std::min(most_markers_in_panel, most_markers_in_all / (side_ * (side_ + 1) / 2));
  }
  [[nodiscard]] double share(const Front& front, std::size_t point, int axis) const {
    if (objectives_ > 1) return axes_[axis].share(value_of(front, point, axis));
    return axes_[axis].share(axis == 0 ? Decimal{static_cast<Int>(point) + 1} : value_of(front, point, 0));
  }

  template <class... Values>
  void add(fmt::format_string<Values...> element, Values&&... values) {
    body_.append(fmt::format(element, std::forward<Values>(values)...)).append("\n");
  }

  /// Markers shrink as they grow in number.
  void define_markers() {
    const double fit_at_full_size = width_ / 15;
    for (const Layer& layer : layers_) {
      const double scale =
          std::sqrt(fit_at_full_size / static_cast<double>(std::max<std::size_t>(layer.points.size(), 1)));
      add("<defs>{}</defs>", layer.marker.definition(std::clamp(scale, 0.45, 1.0)));
    }
  }

  void draw_panel(int x, int y) {
    const Spot corner{left_ + x * (width_ + gap), top_ + (y - 1) * (height_ + gap)};
    draw_axes(x, y, corner);
    const auto spots_of = [&](const Layer& layer) {
      std::vector<Spot> spots;
      spots.reserve(layer.points.size());
      for (const std::size_t point : layer.points) {
        spots.emplace_back(corner.first + share(*layer.front, point, x) * width_,
                           corner.second + (1 - share(*layer.front, point, y)) * height_);
      }
      return spots;
    };
    if (has_hull()) draw_hull(spots_of(layers_[0]));
    // The rarer kinds lie on top of the others, and the other series on top of all.
    for (std::size_t turn = 0; turn < layers_.size(); ++turn) {
      const Layer& layer = layers_[turn < own_layers_ ? own_layers_ - 1 - turn : turn];
      body_ += is_crowded(layer) ? density_of(spots_of(layer), layer.marker.colour)
                                 : markers_at(spots_of(layer), layer.marker);
    }
  }

  void draw_axes(int x, int y, Spot corner) {
    const auto [left, top] = corner;
    const double bottom = top + height_;
    const int room = static_cast<int>(width_ / (axes_[x].longest_label() * character_width + 20));
    for (const Axis::Tick& tick : axes_[x].ticks(std::clamp(room - 1, 2, Axis::most_ticks))) {
      const double at = left + tick.share * width_;
      add(R"(<path d="M{:.1f} {}v{}" stroke="#e6e6e6"/>)", at, top, height_);
      if (y == side_)
        add(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", at, bottom + 17, tick.label);
    }
    for (const Axis::Tick& tick : axes_[y].ticks(Axis::most_ticks)) {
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
    std::ranges::sort(corners);
    draw_hull_line(path_through(objectives_ > 2 ? outline_of(std::move(corners)) : corners));
  }

  void draw_hull_line(std::string_view line) {
    add(R"(<path d="{}" fill="none" stroke="#d55e00" stroke-opacity=".6" stroke-width="1.5"{}/>)", line,
        front_.complete() && front_.selection().whole() ? "" : R"( stroke-dasharray="5 4")");
  }

  /// Returns the middle of its last row.
  double draw_legend(double width) {
    Spot next{left_, 50};
    const auto entry = [&](double indent, const std::string& text) {
      const double length = indent + count_of(text) * (character_width - 1) + 18;
      if (next.first > left_ && next.first + length > width) next = {left_, next.second + legend_row};
      add(R"(<text x="{}" y="{}">{}</text>)", next.first + indent, next.second + 4, xml_text(text));
      return std::exchange(next, {next.first + length, next.second});
    };
    for (const Layer& layer : layers_) {
      if (layer.label.empty()) continue;
      const auto [x, y] = entry(20, fmt::format("{} ({})", layer.label, layer.points.size()));
      if (is_crowded(layer)) {
        add(R"(<path d="M{} {}h12" stroke="{}" stroke-width="12" stroke-opacity=".65"/>)", x + 1, y,
            layer.marker.colour);
      } else {
        body_ += markers_at(std::array{Spot{x + 7, y}}, layer.marker);
      }
    }
    if (has_hull()) {
      const auto [x, y] = entry(28, objectives_ == 2 ? "hull" : "hull of the extreme points");
      draw_hull_line(fmt::format("M{} {}h22", x, y));
    }
    if (std::ranges::any_of(layers_, [&](const Layer& layer) { return is_crowded(layer); }))
      entry(0, "a deeper shade has more points");
    return next.second;
  }

  std::span<const Series> series_;
  const Front& front_;
  int objectives_;
  int side_;  ///< panels along the bottom
  double width_;
  double height_;
  std::vector<Axis> axes_;
  std::vector<Layer> layers_;
  std::size_t own_layers_ = 0;  ///< of the first series
  double left_ = 0;
  double top_ = 0;
  std::string body_;
};

}  // namespace

std::string plot(std::span<const Series> series) {
  const Front& front = series[0].front;
  if (front.size() == 0 && series[0].is_result)
    refuse_input("the result has no points to plot: {}", printable(heading_of(front)));
  if (front.size() == 0) refuse_input("{} has no points below its header", printable(series[0].name));
  if (front.objectives().size() > most_objectives) {
    refuse_input("a plot shows at most {} objectives", most_objectives);
  }
  if (series.size() > series_markers.size() + 1) {
    refuse_input("a plot shows at most {} files", series_markers.size() + 1);
  }
  return Plot(series).draw();
}

std::string plot(Front front) { return plot(std::array{Series{{}, std::move(front)}}); }

}  // namespace flowfront::io
