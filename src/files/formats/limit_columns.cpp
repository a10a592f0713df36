#include "files/formats/limit_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/columns/columns.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

const char* option_of(const Limit& limit) { return limit.at_least ? "--at-least" : "--at-most"; }

[[noreturn]] void refuse_limit(const Limit& limit, std::string_view cause) {
  throw Error(Error::Cause::input, fmt::format("{}: {}", option_of(limit), cause));
}

}  // namespace

std::vector<Limit> limits_without_terms(const ReadOptions& options) {
  std::vector<Limit> limits;
  for (const bool at_least : {false, true}) {
    for (const auto& [name, text] : at_least ? options.at_least : options.at_most) {
      Limit& limit = limits.emplace_back(Limit{.name = composed(trimmed(name)), .at_least = at_least});
      try {
        const Decimal value = rounded(parse_real(trimmed(text)).value, max_decimals);
        limit.value = value.units;
        limit.value_decimals = value.decimals;
      } catch (const NumberFault& fault) {
        refuse_limit(limit, fmt::format("{} {}", in_quotes(text), fault.what()));
      }
    }
  }
  return limits;
}

// Both a column's name and a label may hold a colon.
LimitColumn limit_column(const Table& table, const Cells& names, const Limit& limit) {
  const auto called = [&](std::string_view name) -> std::optional<std::size_t> {
    if (trimmed(name).empty()) return std::nullopt;
    const std::optional<std::size_t> column = column_called(names, name);
    return column ? column : column_called(table.header(), name);
  };
  const std::string_view name = limit.name;
  if (const std::optional<std::size_t> column = called(name)) return {*column};
  for (std::size_t colon = name.find(':'); colon != name.npos; colon = name.find(':', colon + 1)) {
    if (const std::optional<std::size_t> column = called(name.substr(0, colon)))
      return {.column = *column, .label = std::string(trimmed(name.substr(colon + 1)))};
  }
  refuse_limit(limit, fmt::format("{} has no column {} among {}", table.name(),
                                  in_quotes(name.substr(0, name.find(':'))), listed(table.header())));
}

void take_terms_from_labels(const Table& table, const LimitColumn& found, Limit& limit) {
  const auto take_rows = [&](auto has_label) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      table.check_stop(row);
      if (has_label(table.cell(row, found.column))) limit.terms.push_back({static_cast<int>(row), 1, 1});
    }
    return !limit.terms.empty();
  };
  const std::string plain = folded(*found.label);
  if (take_rows([&](std::string_view cell) { return cell == *found.label; }) ||
      take_rows([&](std::string_view cell) { return folded(cell) == plain; })) {
    return;
  }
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
                const NetworkDraft& draft, Limit& limit) {
  numbers.settle(std::nullopt);
  limit.number_decimals = numbers.objective().decimals;
  if (numbers.objective().rounded) {
    draft.log({}, fmt::format("warning: rounded the numbers of the limit {} to {} decimals",
                              in_quotes(limit.name), limit.number_decimals));
  }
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
    const std::optional<std::size_t> source = column_called(names, limit.name);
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
        draft.costs[k], [](std::size_t arc, bool) { return arc; }, draft, draft.limits[k - draft.objectives]);
  }
}

}  // namespace flowfront::io
