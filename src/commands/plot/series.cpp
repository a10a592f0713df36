#include "commands/plot/series.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/results/result_columns.hpp"
#include "files/results/result_reader.hpp"
#include "files/text/table.hpp"

namespace flowfront::io {
namespace {

using SeriesLog = std::function<void(std::string_view line)>;

/// A comma comes after the others, since it may be a decimal mark.
constexpr std::string_view point_separators = ";\t|, ";

/// The lines among which a header may stand.
Cells first_lines_of(TextInput& input) {
  constexpr std::size_t most_lines = 20;
  constexpr std::size_t longest_line = 1 << 12;
  Cells lines;
  input.look_ahead([&](std::string_view line) {
    lines.emplace_back(line.substr(0, longest_line));
    return lines.size() < most_lines && !trimmed(line).starts_with('{');
  });
  return lines;
}

bool has_row(const Cells& lines, const std::function<bool(const Cells&)>& is_wanted) {
  return std::ranges::any_of(lines, [&](const std::string& line) {
    return std::ranges::any_of(point_separators,
                               [&](char separator) { return is_wanted(cells_of(line, separator)); });
  });
}

/// A plain table of points may have a column "kind" of its own.
bool holds_result(const Cells& lines) {
  if (!lines.empty() && trimmed(lines.back()).starts_with('{')) return true;
  const auto has_cell = [&](auto holds) {
    return has_row(lines, [&](const Cells& cells) { return std::ranges::any_of(cells, holds); });
  };
  const bool has_other_kinds = has_cell([](const std::string& cell) { return folded(cell) == "kind"; }) &&
                               has_cell(is_number) && !has_cell(names_kind);
  return has_row(lines, heads_result) && !has_other_kinds;
}

/// Where the objectives stand among these columns.
std::vector<std::size_t> columns_for(const std::vector<Objective>& objectives, const Cells& names,
                                     const TextInput& input, const SeriesLog& log) {
  Cells wanted;
  std::vector<std::size_t> columns;
  for (const Objective& objective : objectives) {
    wanted.push_back(objective.name);
    const auto found = std::ranges::find(names, folded(objective.name), folded);
    if (found != names.end()) columns.push_back(found - names.begin());
  }
  if (columns.size() == objectives.size()) return columns;
  if (!columns.empty() || names.size() != objectives.size()) {
    input.fail_at(0, fmt::format("the plot has the objectives {}, but this file has the columns {}",
                                 listed(wanted), listed(names)));
  }
  log(input.at(0, fmt::format("took the columns {} for {}", listed(names), listed(wanted))));
  while (columns.size() < names.size()) columns.push_back(columns.size());
  return columns;
}

/// With as many decimals as the largest number leaves room for, which is more than a picture shows.
std::vector<Int> on_one_scale(const std::vector<Decimal>& numbers, int& decimals) {
  for (const Decimal number : numbers) decimals = std::max(decimals, std::min(number.decimals, max_decimals));
  for (const Decimal number : numbers) {
    while (!scaled(rounded(number, decimals), decimals)) --decimals;
  }
  std::vector<Int> units;
  units.reserve(numbers.size());
  for (const Decimal number : numbers) units.push_back(*scaled(rounded(number, decimals), decimals));
  return units;
}

/// A header with the names of the objectives may stand below a title. Any other must be the first row.
Table table_of_points(TextInput& input, const Cells& lines, const Front* first, const SeriesLog& log) {
  const auto names_objectives = [&](const Cells& cells) {
    return std::ranges::all_of(first->objectives(), [&](const Objective& objective) {
      return std::ranges::count(cells, folded(objective.name), folded) > 0;
    });
  };
  const bool is_named = first != nullptr && has_row(lines, names_objectives);
  const auto is_first_row = [&](const Cells& cells) {
    return is_named ? names_objectives(cells) : cells.size() > 1 && !cells[0].starts_with('#');
  };
  CsvRecords records(input, is_first_row, "objectives, or a row of numbers", log, {}, point_separators);
  if (is_named || !std::ranges::all_of(records.cells(), is_number)) return {input, records};
  return Table::with_numbers_for_labels(input, records);
}

/// `first` has the objectives that the plot shows, unless this file is the first.
Front read_points(TextInput& input, const Cells& lines, const Front* first, const SeriesLog& log) {
  Table table = table_of_points(input, lines, first, log);
  // A first column without a name numbers the rows.
  const std::size_t skipped = table.header()[0].empty() ? 1 : 0;
  const Cells names(table.header().begin() + static_cast<int>(skipped), table.header().end());
  std::vector<Objective> objectives;
  for (const std::string& name : names) objectives.push_back({name});
  if (first != nullptr) objectives = first->objectives();
  std::vector<std::size_t> columns = columns_for(objectives, names, input, log);
  for (std::size_t& column : columns) column += skipped;
  table.choose_notation(columns, {});
  std::vector<std::vector<Int>> units;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    std::vector<Decimal> numbers;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      numbers.push_back(table
                            .number(row, columns[k], parse_real,
                                    "; a plot takes results, and tables of points under a header")
                            .value);
    }
    units.push_back(on_one_scale(numbers, objectives[k].decimals = 0));
  }
  Front front(objectives, Set::nondominated);
  Point cost(columns.size());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (std::size_t k = 0; k < cost.size(); ++k) cost[k] = units[k][row];
    front.add(cost, Kind::nondominated);
  }
  return front;
}

Front in_order_of(const Front& first, const Front& result, const TextInput& input, const SeriesLog& log) {
  Cells names;
  for (const Objective& objective : result.objectives()) names.push_back(objective.name);
  const std::vector<std::size_t> columns = columns_for(first.objectives(), names, input, log);
  std::vector<Objective> objectives = first.objectives();
  for (std::size_t k = 0; k < columns.size(); ++k)
    objectives[k].decimals = result.objectives()[columns[k]].decimals;
  Front front(objectives, result.set());
  front.set_complete(result.complete());
  Point cost(columns.size());
  for (std::size_t point = 0; point < result.size(); ++point) {
    for (std::size_t k = 0; k < cost.size(); ++k) cost[k] = result.cost(point)[columns[k]];
    front.add(cost, result.kind(point));
  }
  return front;
}

}  // namespace

std::vector<Series> read_series(std::span<const std::filesystem::path> paths, const Stop& stop,
                                const SeriesLog& log) {
  std::vector<Series> all;
  for (const std::filesystem::path& path : paths) {
    TextInput input(path, {}, stop);
    const Front* const first = all.empty() ? nullptr : &all[0].front;
    const Cells lines = first_lines_of(input);
    const bool is_result = holds_result(lines);
    ResultContext context;
    if (first != nullptr) context.objectives = first->objectives();
    Front front = is_result ? read_result(input, {}, context).front : read_points(input, lines, first, log);
    if (is_result && first != nullptr) front = in_order_of(*first, front, input, log);
    const bool shares_name = std::ranges::count(paths, path.filename(), &std::filesystem::path::filename) > 1;
    all.push_back({(shares_name ? path : path.filename()).string(), std::move(front), is_result});
  }
  return all;
}

}  // namespace flowfront::io
