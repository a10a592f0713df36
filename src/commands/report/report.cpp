// Puts the data that page/2-data.js describes between the page's style, body and script.
#include "commands/report/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <map>

#include "commands/report/claims.hpp"
#include "commands/report/page_parts.hpp"
#include "commands/table/cost_parts.hpp"
#include "commands/table/plan_choice.hpp"
#include "commands/table/sheet.hpp"
#include "files/results/result_writer.hpp"
#include "files/results/weights_text.hpp"
#include "model/sparse_flow.hpp"
#include "solve/weights/weights.hpp"

namespace flowfront::io {
namespace {

constexpr std::size_t most_held_plans = 200;
/// More points would not change the picture, but make the page slow and too large to mail.
constexpr std::size_t most_drawn_points = 250'000;

template <class Items, class Spell>
std::string json_list(const Items& items, Spell spell) {
  return '[' + joined(items, ",", spell) + ']';
}

std::string json_texts(const Cells& texts) { return json_list(texts, json_string); }

/// A string where a double would round it.
std::string json_whole(Wide value) {
  constexpr Wide exact_doubles = Wide{1} << std::numeric_limits<double>::digits;
  return magnitude(value) < exact_doubles ? fmt::to_string(value) : fmt::format("\"{}\"", value);
}

/// Numbers in base 64, all with one number of digits.
template <class Value>
std::string packed_column(const std::vector<std::size_t>& points, std::uint64_t greatest, Value value_of) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  constexpr int bits = 6;
  const int width = ceil_div(static_cast<int>(std::bit_width(greatest | 1)), bits);
  std::string text = "\"";
  for (const std::size_t point : points) {
    const auto value = static_cast<std::uint64_t>(value_of(point));
    for (int place = width; place-- > 0;) text += digits[(value >> (bits * place)) % digits.size()];
  }
  return text + '"';
}

class ReportData {
 public:
  ReportData(PlanSource& plans, const ArcRows& rows)
      : plans_(plans),
        rows_(rows),
        front_(plans.points()),
        held_(spread_points(front_, most_held_plans)),
        drawn_(held_) {
    const std::size_t stride = ceil_div(front_.size(), most_drawn_points);
    for (std::size_t point = 0; point < front_.size(); point += stride) {
      if (!std::ranges::binary_search(held_, point)) drawn_.push_back(point);
    }
    std::ranges::sort(drawn_);
    for (const std::size_t point : held_) flows_.push_back(plans.lots_of(point));
    for (const Flow& flow : flows_) {
      for (const ArcFlow& entry : flow) slots_[entry.arc] = 0;
    }
    int slot = 0;
    for (auto& entry : slots_) entry.second = slot++;
  }

  [[nodiscard]] std::string json() const {
    const Lot lot = plans_.problem().statement().lot;
    const auto place = [this](std::size_t point) { return std::to_string(place_of(point)); };
    const auto kind = [this](std::size_t point) { return front_.kind(point); };
    return fmt::format(
        R"({{"format":"flowfront-report","version":1,"size":{},"drawn":{},"complete":{},"asked":{},"proven":{},
"lotUnits":{},"lotDecimals":{},"best":{},"balanced":{},"kindNames":{},
"kinds":{},
"numbers":{},
"objectives":{},
"columns":{},
"rows":{},
"held":{}}})",
        front_.size(), drawn_.size(), front_.complete(), json_texts(what_was_asked(plans_)),
        json_texts(what_is_proven(plans_)), json_whole(lot.units), lot.decimals,
        json_list(best_points(front_), place), place(balanced_point(front_)),
        json_list(all_kinds, [](Kind each) { return json_string(name(each)); }),
        packed_column(drawn_, all_kinds.size(), kind),
        packed_column(drawn_, front_.size(), [](std::size_t point) { return point + 1; }), objectives(),
        columns(), used_rows(), held_plans());
  }

 private:
  [[nodiscard]] std::size_t place_of(std::size_t point) const {
    return std::ranges::lower_bound(drawn_, point) - drawn_.begin();
  }

  [[nodiscard]] std::string objectives() const {
    const std::vector<CostRange> ranges = cost_ranges(front_);
    return json_list(indices_below(count_of(ranges)), [&](int k) {
      const Objective& objective = front_.objectives()[k];
      const CostRange range = ranges[k];
      const auto offset = [&](std::size_t point) { return front_.cost(point)[k] - range.low; };
      return fmt::format(R"({{"name":{},"maximize":{},"decimals":{},"low":{},"high":{},"offsets":{}}})",
                         json_string(objective.name), objective.maximize, objective.decimals,
                         json_whole(range.low), json_whole(range.high),
                         packed_column(drawn_, range.high - range.low, offset));
    });
  }

  [[nodiscard]] std::string columns() const {
    return json_list(indices_below(count_of(rows_.header())), [&](int column) {
      const bool is_numeric = std::ranges::all_of(slots_, [&](const auto& entry) {
        const std::string cell = rows_.cell(entry.first, column);
        return cell.empty() || plain_number(cell, rows_.dialect().notation());
      });
      return fmt::format(R"({{"name":{},"numeric":{}}})", json_string(rows_.header()[column]), is_numeric);
    });
  }

  [[nodiscard]] std::string used_rows() const {
    const Network& stated = plans_.problem().statement().network;
    const CostParts parts(plans_.problem());
    return json_list(slots_, [&](const auto& entry) {
      const int row = entry.first;
      const auto cell = [&](int column) { return json_string(rows_.cell(row, column)); };
      return fmt::format("[{},{},{},{},{},{}]", row + 1, json_string(stated.node_name(stated.arc(row).tail)),
                         json_string(stated.node_name(stated.arc(row).head)),
                         json_list(indices_below(count_of(rows_.header())), cell),
                         json_list(parts.of_row(row, 1), json_whole),
                         json_list(parts.of_row(row, -1), json_whole));
    });
  }

  /// The points of a whole front hold its hull, and are sooner scanned than the network is solved. Under
  /// limits the network's hull says nothing, and the listed points give estimates.
  [[nodiscard]] std::string held_plans() const {
    const bool has_limits = !front_.selection().limits.empty();
    const bool uses_points = has_limits || (front_.complete() && front_.selection().whole());
    PointWeights weigher = uses_points ? PointWeights(front_) : PointWeights(plans_.problem().network());
    SparseFlow last;
    return json_list(indices_below(count_of(held_)), [&](int index) {
      plans_.check_stop();
      const std::size_t point = held_[index];
      const bool is_unsupported = front_.kind(point) == Kind::unsupported;
      WholeWeights weights = is_unsupported ? WholeWeights() : weigher.exact(front_.cost(point));
      const bool is_exact = !weights.empty() && !has_limits;
      if (weights.empty()) weights = weigher.nearest(front_.cost(point));
      if (has_limits && front_.size() == 1) weights.clear();
      SparseFlow flow;
      for (const auto& [row, lots] : flows_[index]) flow.push_back({slots_.at(row), lots});
      const SparseFlow change = sum(flow, last, -1);
      last = std::move(flow);
      const auto pair = [](ArcAmount entry) {
        return fmt::format("{},{}", entry.arc, json_whole(entry.amount));
      };
      return fmt::format("\n{{\"place\":{},\"exact\":{},\"prices\":[{}],\"change\":{}}}", place_of(point),
                         is_exact, fmt::join(prices_of(weights), ","), json_list(change, pair));
    });
  }

  PlanSource& plans_;
  const ArcRows& rows_;
  const Front& front_;
  std::vector<std::size_t> held_;
  std::vector<std::size_t> drawn_;
  std::vector<Flow> flows_;   ///< of the held points
  std::map<int, int> slots_;  ///< for each row that they use, its place among those
};

/// Within a script, the text </script> or <!-- would end the data.
std::string without_tags(std::string_view json) {
  std::string text;
  for (const char c : json) c == '<' ? text += "\\u003c" : text += c;
  return text;
}

}  // namespace

std::string report_page(PlanSource& plans, const ArcRows& rows, std::string_view title) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>
{}</style>
</head>
<body>
{}<script type="application/json" id="data">{}</script>
<script>
{}</script>
</body>
</html>
)",
                     xml_text(title.empty() ? "Plans and their trade-offs" : title), page_style, page_body,
                     without_tags(ReportData(plans, rows).json()), page_script);
}

}  // namespace flowfront::io
