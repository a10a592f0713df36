#include "files/formats/limit_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

#include "files/columns/columns.hpp"
#include "files/formats/limit_table.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

/// Stands between the parts of a name. Within them, each & is doubled.
constexpr std::string_view part_separator = " & ";

/// Those that are spelt most nearly like `wanted`.
std::vector<std::size_t> columns_called(const Cells& names, std::string_view wanted) {
  const std::optional<std::size_t> first = column_called(names, wanted);
  std::vector<std::size_t> found;
  for (std::size_t column = 0; first && column < names.size(); ++column) {
    const bool is_exact = names[*first] == trimmed(wanted);
    if (is_exact ? names[column] == names[*first] : folded(names[column]) == folded(names[*first]))
      found.push_back(column);
  }
  return found;
}

std::string with_replaced(const std::string& text, std::string_view old_part, std::string_view new_part) {
  std::string replaced;
  boost::replace_all_copy(std::back_inserter(replaced), text, old_part, new_part);
  return replaced;
}

/// COLUMN or COLUMN:LABEL, of which both may hold a colon. None if the table has no such column.
std::optional<LimitColumns> limit_part(const Table& table, const Cells& names, std::string_view name,
                                       const Limit& limit) {
  std::vector<std::size_t> ends{name.size()};
  for (std::size_t colon = name.find(':'); colon != name.npos; colon = name.find(':', colon + 1))
    ends.push_back(colon);
  for (const bool is_loose : {false, true}) {
    // A loose name has no punctuation, so as a whole it could swallow the label.
    if (is_loose) std::rotate(ends.begin(), ends.begin() + 1, ends.end());
    for (const std::size_t end : ends) {
      const std::string_view wanted = trimmed(name.substr(0, end));
      for (const Cells* header : {&names, &table.header()}) {
        const std::vector<std::size_t> found =
            is_loose ? columns_like(*header, wanted) : columns_called(*header, wanted);
        if (wanted.empty() || found.empty()) continue;
        if (found.size() > 1) {
          refuse_limit(limit, fmt::format("{} may be the column {} or {} of {}", in_quotes(wanted),
                                          in_quotes(table.header()[found[0]]),
                                          in_quotes(table.header()[found[1]]), table.name()));
        }
        if (end == name.size()) return LimitColumns{found[0]};
        return LimitColumns{.labels = {{found[0], std::string(trimmed(name.substr(end + 1)))}}};
      }
    }
  }
  return std::nullopt;
}

/// None unless each part has a meaning, and at most one is a column of numbers.
std::optional<LimitColumns> limit_parts(const Table& table, const Cells& names, const Limit& limit) {
  LimitColumns all;
  for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + part_separator.size()) {
    end = limit.name.find(part_separator, start);
    const auto part =
        limit_part(table, names, with_replaced(limit.name.substr(start, end - start), "&&", "&"), limit);
    if (!part || (part->numbers && all.numbers)) return std::nullopt;
    if (part->numbers) all.numbers = part->numbers;
    all.labels.insert(all.labels.end(), part->labels.begin(), part->labels.end());
  }
  return all;
}

}  // namespace

void refuse_limit(const Limit& limit, std::string_view cause) {
  refuse_input("{}: {}", limit.at_least ? "--at-least" : "--at-most", cause);
}

std::vector<Limit> limits_without_terms(const ReadOptions& options) {
  std::vector<Limit> limits;
  for (const bool at_least : {false, true}) {
    for (const auto& entry : at_least ? options.at_least : options.at_most)
      limits.push_back({.name = composed(trimmed(entry.first)), .at_least = at_least});
  }
  return limits;
}

std::string limit_name(std::string_view numbers, const std::vector<Label>& labels, const Cells& header) {
  Cells parts;
  if (!numbers.empty()) parts.emplace_back(numbers);
  for (const Label& label : labels) parts.push_back(header[label.column] + ':' + label.text);
  if (parts.size() < 2) return parts.empty() ? "*" : composed(parts[0]);
  return joined(parts, part_separator,
                [](const std::string& part) { return with_replaced(composed(part), "&", "&&"); });
}

// A label such as "Marks & Spencer" is first taken whole.
LimitColumns limit_columns(LabelIndex& index, const Cells& names, const Limit& limit) {
  const Table& table = index.table();
  if (limit.name == "*" && !column_called(names, limit.name)) return {};
  std::optional<LimitColumns> found = limit_part(table, names, limit.name, limit);
  if (limit.name.find(part_separator) != std::string::npos &&
      (!found || index.rows_with(found->labels).empty())) {
    if (std::optional<LimitColumns> parts = limit_parts(table, names, limit)) return std::move(*parts);
  }
  if (found) return std::move(*found);
  refuse_limit(limit,
               fmt::format("{} has no column {} among {}", table.name(),
                           in_quotes(limit.name.substr(0, limit.name.find(':'))), listed(table.header())));
}

std::span<const int> limited_rows(LabelIndex& index, const LimitColumns& found, const Limit& limit) {
  const std::span<const int> rows = index.rows_with(found.labels);
  if (rows.empty() && !found.labels.empty()) refuse_limit(limit, index.why_no_row(found.labels));
  for (const Label& label : found.labels) {
    const std::string_view spelling = index.table().cell(rows[0], label.column);
    for (const int row : rows) {
      const std::string_view cell = index.table().cell(row, label.column);
      if (cell == spelling || composed(cell) == composed(spelling)) continue;
      index.table().fail(
          row,
          fmt::format("{} and {} may be one label or two, and {} is limited; spell them alike, or rename one",
                      in_quotes(spelling), in_quotes(cell), in_quotes(limit.name)));
    }
  }
  return rows;
}

LimitNumbers::LimitNumbers(CostColumn column, std::size_t arcs,
                           const std::function<std::size_t(std::size_t, bool)>& place) {
  column.settle(std::nullopt);
  scale = column.objective();
  for (std::size_t arc = 0; arc < arcs; ++arc)
    terms.push_back({static_cast<int>(arc), column.units(place(arc, false)), column.units(place(arc, true))});
}

void LimitNumbers::give(std::span<const int> rows, NetworkDraft& draft, std::size_t limit) const {
  draft.limits[limit].number_decimals = scale.decimals;
  if (scale.rounded) draft.rounded_limits.insert(limit);
  for (const int row : rows) {
    if (terms[row].number != 0 || terms[row].number_back != 0)
      draft.limits[limit].terms.push_back(terms[row]);
  }
}

// A limit has a column of its own even where it names an objective, since --decimals rounds only those.
void add_costs_for_limits(std::span<const std::string> offered, NetworkDraft& draft) {
  const Cells names(offered.begin(), offered.end());
  add_tabled_limits(nullptr, names, draft);
  for (const Limit& limit : draft.limits) {
    const std::optional<std::size_t> source = column_meant(names, limit.name);
    if (!source) {
      refuse_limit(
          limit,
          fmt::format("there is no column {} among {}{}", in_quotes(limit.name), listed(names),
                      limit.name.find(':') == std::string::npos ? "" : "; only a table of arcs has labels"));
    }
    const auto is_gain = [&](const CostColumn& cost) {
      return cost.source() == *source && cost.objective().maximize;
    };
    draft.limited_numbers.insert(limit.name);
    CostColumn numbers(*source, limit.name);
    if (std::ranges::any_of(draft.costs, is_gain)) numbers.maximize();
    draft.costs.push_back(std::move(numbers));
  }
}

void take_terms_from_costs(NetworkDraft& draft) {
  for (std::size_t k = draft.objectives; k < draft.costs.size(); ++k) {
    const LimitNumbers numbers(draft.costs[k], draft.arcs.size(), [](std::size_t arc, bool) { return arc; });
    numbers.give(indices_below(count_of(draft.arcs)), draft, k - draft.objectives);
  }
}

}  // namespace flowfront::io
