#include "files/formats/limit_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/columns/columns.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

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

}  // namespace

void refuse_limit(const Limit& limit, std::string_view cause) {
  throw Error(Error::Cause::input, fmt::format("{}: {}", limit.at_least ? "--at-least" : "--at-most", cause));
}

std::vector<Limit> limits_without_terms(const ReadOptions& options) {
  std::vector<Limit> limits;
  for (const bool at_least : {false, true}) {
    for (const auto& entry : at_least ? options.at_least : options.at_most)
      limits.push_back({.name = composed(trimmed(entry.first)), .at_least = at_least});
  }
  return limits;
}

// Both a column's name and a label may hold a colon.
LimitColumn limit_column(const Table& table, const Cells& names, const Limit& limit) {
  const std::string_view name = limit.name;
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
        if (end == name.size()) return {found[0]};
        return {.column = found[0], .label = std::string(trimmed(name.substr(end + 1)))};
      }
    }
  }
  refuse_limit(limit, fmt::format("{} has no column {} among {}", table.name(),
                                  in_quotes(name.substr(0, name.find(':'))), listed(table.header())));
}

void take_terms_from_labels(const Table& table, const LimitColumn& found, Limit& limit) {
  const std::string key = node_key(*found.label);
  std::string_view spelling;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.check_stop(row);
    const std::string_view cell = table.cell(row, found.column);
    if (node_key(cell) != key) continue;
    if (limit.terms.empty()) spelling = cell;
    if (cell != spelling && composed(cell) != composed(spelling)) {
      table.fail(
          row,
          fmt::format("{} and {} may be one label or two, and {} is limited; spell them alike, or rename one",
                      in_quotes(spelling), in_quotes(cell), in_quotes(limit.name)));
    }
    limit.terms.push_back({static_cast<int>(row), 1, 1});
  }
  if (!limit.terms.empty()) return;
  constexpr std::size_t most_shown = 20;
  Cells labels;
  for (std::size_t row = 0; row < table.rows() && labels.size() < most_shown; ++row) {
    const std::string_view cell = table.cell(row, found.column);
    if (!cell.empty() && std::ranges::count(labels, cell) == 0) labels.emplace_back(cell);
  }
  refuse_limit(limit,
               fmt::format("no row of {} has the label {} in column {}{}{}", table.name(),
                           in_quotes(*found.label), in_quotes(table.header()[found.column]),
                           labels.empty() ? "" : ", which has ", labels.empty() ? "" : listed(labels)));
}

void take_terms(CostColumn& numbers, const std::function<std::size_t(std::size_t, bool)>& place,
                NetworkDraft& draft, std::size_t index) {
  Limit& limit = draft.limits[index];
  numbers.settle(std::nullopt);
  limit.number_decimals = numbers.objective().decimals;
  if (numbers.objective().rounded) draft.rounded_limits.insert(index);
  for (std::size_t arc = 0; arc < draft.arcs.size(); ++arc) {
    const Limit::Term term{static_cast<int>(arc), numbers.units(place(arc, false)),
                           numbers.units(place(arc, true))};
    if (term.number != 0 || term.number_back != 0) limit.terms.push_back(term);
  }
}

// A limit has a column of its own even where it names an objective, since --decimals rounds only those.
void add_costs_for_limits(std::span<const std::string> offered, NetworkDraft& draft) {
  const Cells names(offered.begin(), offered.end());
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
    CostColumn numbers(*source, limit.name);
    if (std::ranges::any_of(draft.costs, is_gain)) numbers.maximize();
    draft.costs.push_back(std::move(numbers));
  }
}

void take_terms_from_costs(NetworkDraft& draft) {
  for (std::size_t k = draft.objectives; k < draft.costs.size(); ++k) {
    take_terms(
        draft.costs[k], [](std::size_t arc, bool) { return arc; }, draft, k - draft.objectives);
  }
}

}  // namespace flowfront::io
