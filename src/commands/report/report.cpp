// Puts the data that page/2-data.js describes between the page's style, body and script.
#include "commands/report/report.hpp"

#include <fmt/format.h>

#include <bit>
#include <map>

#include "commands/report/claims.hpp"
#include "commands/report/page_parts.hpp"
#include "commands/table/cost_parts.hpp"
#include "commands/table/plan_choice.hpp"
#include "commands/table/plan_prices.hpp"
#include "commands/table/sheet.hpp"
#include "files/results/result_limits.hpp"
#include "files/results/result_writer.hpp"
#include "files/results/weights_text.hpp"
#include "model/messages.hpp"
#include "model/problem.hpp"
#include "model/sparse_flow.hpp"
#include "solve/weights/weights.hpp"

namespace flowfront::io {
namespace {

constexpr std::size_t most_held_plans = 200;
/// Each held plan has figures for each limit, and this many take about ten megabytes.
constexpr std::size_t most_limit_uses = 400'000;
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

/// Today's plan follows the result's points as one more, to the objectives' own decimals.
Front with_today(Front points, const std::optional<Today>& today) {
  if (!today) return points;
  const Wide divisor = power_of_ten(today->finer);
  Point cost;
  for (const Wide total : today->totals) {
    const Wide units = floor_div(total + divisor / 2, divisor);
    if (magnitude(units) > Problem::max_total)
      refuse_input("the totals of today's plan are too large to draw");
    cost.push_back(static_cast<Int>(units));
  }
  points.add(cost, Kind::near);
  return points;
}

class ReportData {
 public:
  ReportData(PlanSource& plans, const ArcRows& rows)
      : plans_(plans),
        statement_(plans.problem().statement()),
        rows_(rows),
        front_(plans.points()),
        shown_(with_today(front_, plans.today())),
        held_(spread_points(
            front_, std::min(most_held_plans, ceil_div(most_limit_uses, statement_.limits.size() + 1)))) {
    for (const std::size_t point : held_) flows_.push_back(plans.amounts_of(point));
    if (plans.today()) {
      held_.push_back(front_.size());
      flows_.push_back(plans.today()->amounts);
    }
    drawn_ = held_;
    const std::size_t stride = ceil_div(front_.size(), most_drawn_points);
    for (std::size_t point = 0; point < front_.size(); point += stride) {
      if (!std::ranges::binary_search(held_, point)) drawn_.push_back(point);
    }
    std::ranges::sort(drawn_);
    for (const Flow& flow : flows_) {
      for (const ArcFlow& entry : flow) slots_[entry.arc] = 0;
    }
    int slot = 0;
    for (auto& entry : slots_) entry.second = slot++;
  }

  [[nodiscard]] std::string json() {
    const auto place = [this](std::size_t point) { return std::to_string(place_of(point)); };
    const auto kind = [this](std::size_t point) { return shown_.kind(point); };
    const auto limit = [](const Limit& each) {
      return fmt::format(R"([{},{},"{}"])", json_string(each.name), each.at_least,
                         decimal_text(each.value, each.value_decimals));
    };
    return fmt::format(
        R"({{"format":"flowfront-report","version":2,"size":{},"drawn":{},"complete":{},"asked":{},"proven":{},
"amountDecimals":{},"today":{},"best":{},"balanced":{},"kindNames":{},
"kinds":{},
"numbers":{},
"objectives":{},
"columns":{},
"rows":{},
"limits":{},
"held":{}}})",
        front_.size(), drawn_.size(), front_.complete(), json_texts(what_was_asked(plans_)),
        json_texts(what_is_proven(plans_)), statement_.lot.decimals, today(),
        json_list(best_points(front_), place), place(balanced_point(front_)),
        json_list(all_kinds, [](Kind each) { return json_string(name(each)); }),
        packed_column(drawn_, all_kinds.size(), kind),
        packed_column(drawn_, shown_.size(), [](std::size_t point) { return point + 1; }), objectives(),
        columns(), used_rows(), json_list(statement_.limits, limit), held_plans());
  }

 private:
  [[nodiscard]] std::string today() const {
    const std::optional<Today>& today = plans_.today();
    if (!today) return "null";
    return fmt::format(R"({{"finer":{},"totals":{},"faults":{}}})", today->finer,
                       json_list(today->totals, json_whole), json_texts(today->faults));
  }

  [[nodiscard]] std::size_t place_of(std::size_t point) const {
    return std::ranges::lower_bound(drawn_, point) - drawn_.begin();
  }

  [[nodiscard]] std::string objectives() const {
    const std::vector<CostRange> ranges = cost_ranges(shown_);
    return json_list(indices_below(count_of(ranges)), [&](int k) {
      const Objective& objective = front_.objectives()[k];
      const CostRange range = ranges[k];
      const auto offset = [&](std::size_t point) { return shown_.cost(point)[k] - range.low; };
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
      const auto has_demand = [&](int node) { return stated.supply(node) < 0 ? 1 : 0; };
      return fmt::format(
          "[{},{},{},{},{},{},{}]", row + 1, json_string(stated.node_name(stated.arc(row).tail)),
          json_string(stated.node_name(stated.arc(row).head)),
          json_list(indices_below(count_of(rows_.header())), cell),
          json_list(parts.of_row(row, 1), json_whole), json_list(parts.of_row(row, -1), json_whole),
          has_demand(stated.arc(row).head) - has_demand(stated.arc(row).tail));
    });
  }

  /// Prices for which the point is the best of all, if it has any. Under limits no hull tells.
  Cells exact_prices(std::size_t point) {
    if (!front_.selection().limits.empty() || front_.kind(point) == Kind::unsupported) return {};
    // The points of a whole front hold its hull, and are sooner scanned than the network is solved.
    if (!weigher_ && front_.complete() && front_.selection().whole()) weigher_.emplace(front_);
    if (!weigher_) weigher_.emplace(plans_.problem().network());
    return prices_of(weigher_->exact(front_.cost(point)));
  }

  /// The members for a held plan's prices and limits.
  std::string figures_of(int index) {
    const std::size_t point = held_[index];
    const bool is_today = point == front_.size();
    const std::vector<LimitUse> uses = limit_uses(
        statement_, flows_[index], statement_.lot.decimals + (is_today ? plans_.today()->finer : 0));
    Cells prices = is_today ? Cells() : exact_prices(point);
    const bool is_exact = !prices.empty();
    const int objectives = count_of(front_.objectives());
    // A result from a pipe may have limits that the problem lacks, and prices without them would be wrong.
    const bool has_limits = first_unstated(statement_.limits, front_.selection().limits) == nullptr;
    const bool is_priced = !is_today && !is_exact && has_limits && (objectives > 1 || !uses.empty());
    if (is_priced) {
      if (!prices_) prices_.emplace(plans_.problem(), plans_.stop());
      prices_->move_to(flows_[index], uses);
      for (int k = 1; k < objectives; ++k) prices.push_back(prices_->of_objective(k, front_.cost(point)[k]));
    }
    return fmt::format(R"("exact":{},"prices":{},"uses":{})", is_exact, json_texts(prices),
                       json_list(indices_below(count_of(uses)), [&](int limit) {
                         return json_texts({uses[limit].total, uses[limit].spare,
                                            is_priced ? prices_->of_limit(limit) : ""});
                       }));
  }

  std::string held_plans() {
    SparseFlow last;
    return json_list(indices_below(count_of(held_)), [&](int index) {
      plans_.stop().check();
      SparseFlow flow;
      for (const auto& [row, amount] : flows_[index]) flow.push_back({slots_.at(row), amount});
      const SparseFlow change = sum(flow, last, -1);
      last = std::move(flow);
      const auto pair = [](ArcAmount entry) {
        return fmt::format("{},{}", entry.arc, json_whole(entry.amount));
      };
      return fmt::format("\n{{\"place\":{},{},\"change\":{}}}", place_of(held_[index]), figures_of(index),
                         json_list(change, pair));
    });
  }

  PlanSource& plans_;
  const Statement& statement_;
  const ArcRows& rows_;
  const Front& front_;
  Front shown_;
  std::vector<std::size_t> held_;
  std::vector<std::size_t> drawn_;
  std::vector<Flow> flows_;   ///< of the held points
  std::map<int, int> slots_;  ///< for each row that they use, its place among those
  std::optional<PointWeights> weigher_;
  std::optional<PlanPrices> prices_;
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
