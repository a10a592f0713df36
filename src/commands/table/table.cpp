#include "commands/table/table.hpp"

#include <fmt/format.h>

#include <map>

#include "commands/table/cost_parts.hpp"
#include "commands/table/plan_choice.hpp"
#include "commands/table/plan_prices.hpp"
#include "files/columns/columns.hpp"
#include "model/long_decimal.hpp"
#include "model/messages.hpp"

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
    if (number < 1 || static_cast<std::size_t>(number) > size)
      refuse_input("--points: there is no point {}, since the result has 1 to {}", number, size);
    if (std::ranges::count(points, number - 1) == 0) points.push_back(number - 1);
  }
  return points;
}

/// The command line cuts a list at its commas, also where they belong to one column's name.
std::vector<std::size_t> label_columns(const Cells& header, const Cells& names) {
  const std::string whole = joined(names, ",", std::identity());
  if (whole.empty()) return {};
  if (const std::optional<std::size_t> column = column_called(header, whole)) return {*column};
  std::vector<std::size_t> columns;
  for (const std::string& name : names) {
    if (const std::optional<std::size_t> column = column_meant(header, name)) {
      if (std::ranges::count(columns, *column) == 0) columns.push_back(*column);
      continue;
    }
    if (const std::optional<std::size_t> column = column_meant(header, whole)) return {*column};
    refuse_input("--by: there is no column {}, but {}", in_quotes(name), listed(header));
  }
  return columns;
}

class Tabulator {
 public:
  Tabulator(PlanSource& plans, const ArcRows& rows, const std::vector<std::size_t>& points)
      : problem_(plans.problem()), rows_(rows), parts_(problem_) {
    if (plans.today()) plans_.push_back({0, plans.today()->amounts, plans.today()->finer});
    for (const std::size_t point : points) plans_.push_back({point + 1, plans.amounts_of(point)});
  }

  [[nodiscard]] bool nodes_cost() const { return parts_.nodes_cost(); }

  [[nodiscard]] Sheet by_row() const {
    Cells header;
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < rows_.header().size(); ++column) {
      // Under this name, the baseline would be there twice.
      if (column == rows_.baseline_column() && rows_.header()[column] == plans_[0].name()) continue;
      columns.push_back(column);
      header.push_back(rows_.header()[column]);
    }
    Sheet sheet = start(header);
    std::map<int, std::vector<Int>> amounts;
    for (std::size_t index = 0; index < plans_.size(); ++index) {
      sheet.header.push_back(plans_[index].name());
      for (const auto& [row, amount] : plans_[index].amounts)
        amounts.try_emplace(row, plans_.size()).first->second[index] = amount;
    }
    for (const auto& [row, on_row] : amounts) {
      sheet.arcs.push_back(row);
      Cells& cells = sheet.rows.emplace_back(cells_in(row, columns));
      for (std::size_t index = 0; index < plans_.size(); ++index)
        cells.push_back(amount_cell(plans_[index], on_row[index]));
    }
    return sheet;
  }

  /// Every plan gets the labels that any of them uses, so that a pivot table has no gaps.
  [[nodiscard]] Sheet by_labels(const std::vector<std::size_t>& columns) const {
    Cells header{"plan"};
    for (const std::size_t column : columns) header.push_back(rows_.header()[column]);
    Sheet sheet = start(header);
    sheet.header.emplace_back("amount");
    for (const Objective& objective : objectives()) sheet.header.push_back(objective.name);
    std::map<int, std::size_t> place_of_row;
    for (const Plan& plan : plans_) {
      for (const ArcFlow& entry : plan.amounts) place_of_row.try_emplace(entry.arc);
    }
    std::vector<Cells> labels;
    std::map<Cells, std::size_t> places;
    for (auto& [row, place] : place_of_row) {
      const auto [entry, is_new] = places.try_emplace(cells_in(row, columns), labels.size());
      if (is_new) labels.push_back(entry->first);
      place = entry->second;
    }
    for (const Plan& plan : plans_) {
      std::vector<Wide> amounts(labels.size());
      std::vector<CostPart> costs(labels.size(), CostPart(objectives().size()));
      for (const auto& [row, on_row] : plan.amounts) {
        const std::size_t place = place_of_row.at(row);
        amounts[place] += magnitude(on_row);
        std::ranges::transform(costs[place], parts_.of_row(row, on_row), costs[place].begin(), std::plus());
      }
      for (std::size_t place = 0; place < labels.size(); ++place) {
        Cells& cells = sheet.rows.emplace_back(labels[place]);
        cells.insert(cells.begin(), plan.cell());
        append_part(plan, amounts[place], costs[place], cells);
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
      const std::vector<Wide> amounts = parts_.passing(plan.amounts);
      for (int node = 0; node < stated.node_count(); ++node)
        append_part(plan, amounts[node], parts_.of_node(node, amounts[node]), sheet.rows[node]);
    }
    return sheet;
  }

  /// Today's plan has no prices, since it is no optimum.
  [[nodiscard]] Sheet by_limit(const Stop& stop) const {
    const Statement& statement = problem_.statement();
    Sheet sheet = start({"plan", "limit"});
    sheet.header.insert(sheet.header.end(), {"total", "bound", "spare", "price"});
    PlanPrices prices(problem_, stop);
    for (const Plan& plan : plans_) {
      const std::vector<LimitUse> uses =
          limit_uses(statement, plan.amounts, statement.lot.decimals + plan.finer);
      if (!plan.is_today()) prices.move_to(plan.amounts, uses);
      for (int index = 0; index < count_of(uses); ++index) {
        const LimitUse& use = uses[index];
        sheet.rows.push_back({plan.cell(), statement.limits[index].name, use.total, use.bound, use.spare,
                              plan.is_today() ? "" : prices.of_limit(index)});
      }
    }
    return sheet;
  }

 private:
  struct Plan {
    std::size_t number;
    Flow amounts;
    int finer = 0;  ///< as in `Today`

    [[nodiscard]] bool is_today() const { return number == 0; }
    [[nodiscard]] std::string cell() const { return is_today() ? "today" : std::to_string(number); }
    [[nodiscard]] std::string name() const { return is_today() ? cell() : "plan " + cell(); }
  };

  [[nodiscard]] const std::vector<Objective>& objectives() const { return problem_.network().objectives(); }

  [[nodiscard]] Sheet start(const Cells& given) const {
    return {.header = given, .given_columns = given.size(), .dialect = rows_.dialect()};
  }

  [[nodiscard]] Cells cells_in(int row, const std::vector<std::size_t>& columns) const {
    Cells cells;
    for (const std::size_t column : columns) cells.push_back(rows_.cell(row, column));
    return cells;
  }

  [[nodiscard]] std::string amount_cell(const Plan& plan, Wide amount) const {
    return with_decimal_point(fmt::to_string(amount), problem_.statement().lot.decimals + plan.finer);
  }

  void append_part(const Plan& plan, Wide amount, const CostPart& costs, Cells& cells) const {
    cells.push_back(amount_cell(plan, amount));
    for (std::size_t k = 0; k < costs.size(); ++k)
      cells.push_back(with_decimal_point(fmt::to_string(costs[k]), objectives()[k].decimals + plan.finer));
  }

  const Reduced& problem_;
  const ArcRows& rows_;
  CostParts parts_;
  std::vector<Plan> plans_;
};

}  // namespace

Sheet table_of_plans(PlanSource& plans, const ArcRows& rows, const TableOptions& options) {
  const std::vector<std::size_t> columns = label_columns(rows.header(), options.by);
  if (options.by_limit && plans.problem().statement().limits.empty())
    refuse_input("--by-limit: the plans were found without limits");
  const Tabulator tabulator(plans, rows, tabled_points(plans, options.points));
  if (options.by_limit) return tabulator.by_limit(plans.stop());
  if (options.nodes) return tabulator.by_node();
  if (tabulator.nodes_cost()) plans.log("the nodes have costs too, which --nodes shows");
  return columns.empty() ? tabulator.by_row() : tabulator.by_labels(columns);
}

}  // namespace flowfront::io
