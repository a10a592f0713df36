#include "commands/table/table.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "commands/table/cost_parts.hpp"
#include "commands/table/plan_choice.hpp"
#include "files/columns/columns.hpp"
#include "model/long_decimal.hpp"

namespace flowfront::io {
namespace {

/// More columns than this are of no use to a reader who did not ask for them.
constexpr std::size_t most_plans_unasked = 50;

std::vector<std::size_t> tabled_points(const PlanSource& plans, const std::vector<Int>& numbers) {
  const std::size_t size = plans.points().size();
  if (numbers.empty()) {
    if (size > most_plans_unasked) {
      plans.log(fmt::format("warning: the table has {} well-spread plans of the {}; --points chooses others",
                            most_plans_unasked, size));
    }
    return spread_points(plans.points(), most_plans_unasked);
  }
  std::vector<std::size_t> points;
  for (const Int number : numbers) {
    if (number < 1 || static_cast<std::size_t>(number) > size) {
      throw Error(Error::Cause::input,
                  fmt::format("--points: there is no point {}, since the result has 1 to {}", number, size));
    }
    if (std::ranges::count(points, number - 1) == 0) points.push_back(number - 1);
  }
  return points;
}

class Tabulator {
 public:
  Tabulator(PlanSource& plans, const ArcRows& rows, const std::vector<std::size_t>& points)
      : problem_(plans.problem()), rows_(rows), parts_(problem_) {
    for (const std::size_t point : points) plans_.push_back({point + 1, plans.lots_of(point)});
  }

  [[nodiscard]] bool nodes_cost() const { return parts_.nodes_cost(); }

  [[nodiscard]] Sheet by_row() const {
    Sheet sheet = start(rows_.header());
    std::map<int, std::vector<Int>> amounts;
    for (std::size_t index = 0; index < plans_.size(); ++index) {
      sheet.header.push_back(plans_[index].name());
      for (const auto& [row, lots] : plans_[index].lots)
        amounts.try_emplace(row, plans_.size()).first->second[index] = lots;
    }
    for (const auto& [row, lots] : amounts) {
      sheet.arcs.push_back(row);
      Cells& cells = sheet.rows.emplace_back();
      for (std::size_t column = 0; column < sheet.given_columns; ++column)
        cells.push_back(rows_.cell(row, column));
      for (const Int each : lots) cells.push_back(amount(each));
    }
    return sheet;
  }

  /// Every plan gets the labels that any of them uses, so that a pivot table has no gaps.
  [[nodiscard]] Sheet by_label(std::size_t column) const {
    Sheet sheet = start({"plan", rows_.header()[column]});
    sheet.header.emplace_back("amount");
    for (const Objective& objective : objectives()) sheet.header.push_back(objective.name);
    std::set<int> used;
    for (const Plan& plan : plans_) {
      for (const ArcFlow& entry : plan.lots) used.insert(entry.arc);
    }
    Cells labels;
    std::map<std::string, std::size_t> places;
    for (const int row : used) {
      if (places.try_emplace(rows_.cell(row, column), labels.size()).second)
        labels.push_back(rows_.cell(row, column));
    }
    for (const Plan& plan : plans_) {
      std::vector<Wide> lots(labels.size());
      std::vector<CostPart> costs(labels.size(), CostPart(objectives().size()));
      for (const auto& [row, on_row] : plan.lots) {
        const std::size_t place = places.at(rows_.cell(row, column));
        lots[place] += magnitude(on_row);
        std::ranges::transform(costs[place], parts_.of_row(row, on_row), costs[place].begin(), std::plus());
      }
      for (std::size_t place = 0; place < labels.size(); ++place) {
        append_part(lots[place], costs[place],
                    sheet.rows.emplace_back(Cells{std::to_string(plan.number), labels[place]}));
      }
    }
    return sheet;
  }

  [[nodiscard]] Sheet by_node() const {
    const Network& stated = problem_.statement().network;
    Sheet sheet = start({"node"});
    for (int node = 0; node < stated.node_count(); ++node) sheet.rows.push_back({stated.node_name(node)});
    for (const Plan& plan : plans_) {
      sheet.header.push_back(plan.name());
      for (const Objective& objective : objectives())
        sheet.header.push_back(plan.name() + ' ' + objective.name);
      const std::vector<Wide> lots = parts_.passing(plan.lots);
      for (int node = 0; node < stated.node_count(); ++node)
        append_part(lots[node], parts_.of_node(node, lots[node]), sheet.rows[node]);
    }
    return sheet;
  }

 private:
  struct Plan {
    std::size_t number;
    Flow lots;

    [[nodiscard]] std::string name() const { return fmt::format("plan {}", number); }
  };

  [[nodiscard]] const std::vector<Objective>& objectives() const { return problem_.network().objectives(); }

  [[nodiscard]] Sheet start(const Cells& given) const {
    return {.header = given, .given_columns = given.size(), .dialect = rows_.dialect()};
  }

  [[nodiscard]] std::string amount(Wide lots) const {
    const Lot lot = problem_.statement().lot;
    return with_decimal_point(fmt::to_string(lots * lot.units), lot.decimals);
  }

  void append_part(Wide lots, const CostPart& costs, Cells& cells) const {
    cells.push_back(amount(lots));
    for (std::size_t k = 0; k < costs.size(); ++k)
      cells.push_back(with_decimal_point(fmt::to_string(costs[k]), objectives()[k].decimals));
  }

  const Reduced& problem_;
  const ArcRows& rows_;
  CostParts parts_;
  std::vector<Plan> plans_;
};

}  // namespace

Sheet table_of_plans(PlanSource& plans, const ArcRows& rows, const TableOptions& options) {
  const std::optional<std::size_t> column =
      options.by.empty() ? std::nullopt : column_meant(rows.header(), options.by);
  if (!options.by.empty() && !column) {
    throw Error(Error::Cause::input, fmt::format("--by: there is no column {}, but {}", in_quotes(options.by),
                                                 listed(rows.header())));
  }
  const Tabulator tabulator(plans, rows, tabled_points(plans, options.points));
  if (options.nodes) return tabulator.by_node();
  if (tabulator.nodes_cost()) plans.log("the nodes have costs too, which --nodes shows");
  return column ? tabulator.by_label(*column) : tabulator.by_row();
}

}  // namespace flowfront::io
