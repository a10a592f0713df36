// A network from a table of arcs and a table of supplies.
#include <fmt/format.h>

#include <algorithm>

#include "formats/column_roles.hpp"
#include "formats/network_reader.hpp"
#include "model/integers.hpp"
#include "text/table.hpp"
#include "text/text.hpp"

namespace flowfront::io {
namespace {

bool has(const Cells& header, Role role) {
  return std::any_of(header.begin(), header.end(), [&](const auto& name) { return has_role(name, role); });
}

std::optional<std::size_t> find_column(const Table& table, Role role) {
  std::optional<std::size_t> found;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    if (!has_role(table.header()[column], role)) continue;
    if (found) {
      table.fail_header(fmt::format("the columns {} and {} mean the same; rename or remove one",
                                    in_quotes(table.header()[*found]), in_quotes(table.header()[column])));
    }
    found = column;
  }
  return found;
}

std::size_t require_column(const Table& table, Role role, std::string_view cause) {
  const std::optional<std::size_t> column = find_column(table, role);
  if (!column) table.fail_header(cause);
  return *column;
}

/// The same for spellings that are likely meant as one node: Bonn, BONN and "Bonn.", or 7 and 7.0.
std::string node_key(std::string_view name) {
  const bool whole_float = name.ends_with(".0") && name.find_first_not_of("0123456789") == name.size() - 2;
  if (whole_float) name.remove_suffix(2);
  if (name.ends_with('.')) name.remove_suffix(1);
  return folded(name);
}

class TableReader {
 public:
  explicit TableReader(const ReadOptions& options) : options_(options) {}

  void read_arcs(Table table) {
    const std::size_t from = require_column(table, Role::from, "there is no column \"from\"");
    const std::size_t to = require_column(table, Role::to, "there is no column \"to\"");
    const std::size_t capacity = require_column(
        table, Role::capacity, "there is no column \"capacity\"; write inf in it for no limit");
    const std::optional<std::size_t> lower = find_column(table, Role::lower);
    if (table.rows() == 0) table.fail_header("there are no arcs below the header");
    if (table.rows() > Network::max_arcs) {
      table.fail(Network::max_arcs,
                 fmt::format("there are more arcs than the limit of {}", Network::max_arcs));
    }
    const std::vector<std::size_t> costs = choose_costs(table);
    std::vector<std::size_t> numeric = costs;
    numeric.insert(numeric.end(), {capacity, lower.value_or(capacity)});
    table.choose_notation(numeric, options_.decimal_mark);

    for (std::size_t row = 0; row < table.rows(); ++row) {
      table.check_stop(row);
      const Arc arc{.tail = end_node(table, row, from),
                    .head = end_node(table, row, to),
                    .lower = whole_or_zero(table, row, lower),
                    .capacity = table.number(row, capacity, parse_capacity, "; write inf for no limit")};
      if (const std::string fault = bounds_fault(arc); !fault.empty()) table.fail(row, fault);
      draft_.arcs.push_back(arc);
      for (std::size_t k = 0; k < costs.size(); ++k) {
        const auto add = [&](std::string_view text, Notation notation) {
          draft_.costs[k].values.add(parse_decimal(text, notation));
        };
        table.number(row, costs[k], add,
                     options_.objectives.empty() ? " (if this is no cost, choose with --objectives)" : "");
      }
    }
  }

  void read_supplies(Table table) {
    const std::size_t names = require_column(table, Role::node, "there is no column \"node\"");
    const std::optional<std::size_t> supplies = find_column(table, Role::supply);
    const std::optional<std::size_t> demands = find_column(table, Role::demand);
    std::vector<std::size_t> numeric;
    if (supplies) numeric.push_back(*supplies);
    if (demands) numeric.push_back(*demands);
    table.choose_notation(numeric, options_.decimal_mark);
    if (table.rows() == 0 && options_.log)
      options_.log(table.input().at(0, "warning: there are no supplies"));

    for (std::size_t row = 0; row < table.rows(); ++row) {
      table.check_stop(row);
      const std::string_view name = node_name(table, row, names);
      const Int demand = whole_or_zero(table, row, demands);
      if (demand < 0) table.fail(row, "a column of demands takes positive numbers");
      const Wide supply = static_cast<Wide>(whole_or_zero(table, row, supplies)) - demand;
      if (supply < -unlimited) table.fail(row, "the demand is too large: numbers must fit 64 bits");
      if (supply != 0 && !nodes_.contains(node_key(name))) {
        table.fail(row, fmt::format("no arc starts or ends at {}; check its spelling", in_quotes(name)));
      }
      if (!draft_.supplies.emplace(node(table, row, name), static_cast<Int>(supply)).second) {
        table.fail(row, fmt::format("the node {} has a supply already", in_quotes(name)));
      }
    }
  }

  /// A misspelt name makes a node that no flow can pass, and quietly takes its arc out of the network.
  void report_dead_ends(const TextInput& arcs) const {
    std::vector<bool> left(draft_.nodes);
    std::vector<bool> entered(draft_.nodes);
    for (const Arc& arc : draft_.arcs) left[arc.tail] = entered[arc.head] = true;
    constexpr int most_named = 5;
    int count = 0;
    std::string names;
    for (int node = 0; node < draft_.nodes; ++node) {
      if (left[node] == entered[node] || draft_.supplies.contains(node) || ++count > most_named) continue;
      names += (names.empty() ? "" : ", ") + in_quotes(draft_.node_names[node]);
    }
    if (count == 0 || !options_.log) return;
    if (count > most_named) names += fmt::format(" and {} more", count - most_named);
    options_.log(arcs.at(0, fmt::format("warning: no flow can pass {}; check the spelling", names)));
  }

  NetworkDraft take() { return std::move(draft_); }

 private:
  static Int whole_or_zero(const Table& table, std::size_t row, std::optional<std::size_t> column) {
    return column && !table.cell(row, *column).empty() ? table.number(row, *column, parse_whole) : 0;
  }

  static std::string_view node_name(const Table& table, std::size_t row, std::size_t column) {
    const std::string_view name = table.cell(row, column);
    if (name.empty()) {
      table.fail(row, fmt::format("the cell in column {} is empty; remove rows of totals, units or notes",
                                  in_quotes(table.header()[column])));
    }
    return name;
  }

  static bool holds_digits(const Table& table, std::size_t column) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      table.check_stop(row);
      if (table.cell(row, column).find_first_of("0123456789") != std::string_view::npos) return true;
    }
    return false;
  }

  [[nodiscard]] bool is_asked_for(const std::string& name) const {
    return std::any_of(options_.objectives.begin(), options_.objectives.end(),
                       [&](const std::string& wanted) { return folded(trimmed(wanted)) == folded(name); });
  }

  /// Sets up the draft's objectives, and returns the table's column for each.
  std::vector<std::size_t> choose_costs(const Table& table) {
    std::vector<std::string> names;
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table.header().size(); ++column) {
      const std::string name = composed(table.header()[column]);
      if (describes_arc(name)) continue;
      const bool numbers = holds_digits(table, column);
      if (name.empty() && column > 0 && numbers && options_.objectives.empty()) {
        table.fail_header(fmt::format("column {} holds numbers but has no name", column + 1));
      }
      if (is_asked_for(name) || (numbers && !name.empty() && !has_role(name, Role::label))) {
        names.push_back(name);
        columns.push_back(column);
      } else if (options_.log && options_.objectives.empty() && (numbers || !name.empty())) {
        options_.log(table.input().at(
            0, fmt::format("column {} {} is not taken for a cost", column + 1, in_quotes(name))));
      }
    }
    if (names.empty()) table.fail_header("there is no column of costs");
    draft_.costs = chosen_columns(names, options_, table.input());
    std::vector<std::size_t> chosen;
    for (const NetworkDraft::CostColumn& cost : draft_.costs) {
      if (std::count(names.begin(), names.end(), cost.name) > 1) {
        table.fail_header(fmt::format("two columns are named {}", in_quotes(cost.name)));
      }
      chosen.push_back(columns[cost.source]);
    }
    return chosen;
  }

  int node(const Table& table, std::size_t row, std::string_view name) {
    const auto [entry, added] = nodes_.try_emplace(node_key(name), draft_.nodes);
    if (added) {
      if (draft_.nodes == Network::max_nodes) {
        table.fail(row, fmt::format("there are more nodes than the limit of {}", Network::max_nodes));
      }
      draft_.node_names.push_back(composed(name));
      ++draft_.nodes;
    }
    return entry->second;
  }

  /// Joining a and A, or keeping them apart, would each silently solve the wrong network for someone.
  int end_node(const Table& table, std::size_t row, std::size_t column) {
    const std::string_view name = node_name(table, row, column);
    const int index = node(table, row, name);
    const std::string& known = draft_.node_names[index];
    if (name != known && composed(name) != known) {
      table.fail(row, fmt::format("{} and {} may be one node or two; spell them alike, or rename one",
                                  in_quotes(known), in_quotes(name)));
    }
    return index;
  }

  const ReadOptions& options_;
  NetworkDraft draft_;
  std::unordered_map<std::string, int> nodes_;
};

}  // namespace

NetworkDraft read_tables(TextInput& arcs, TextInput& supplies, const ReadOptions& options) {
  const auto heads_arcs = [](const Cells& cells) { return has(cells, Role::from) && has(cells, Role::to); };
  const auto heads_supplies = [](const Cells& cells) {
    return has(cells, Role::node) && (has(cells, Role::supply) || has(cells, Role::demand));
  };
  TableReader reader(options);
  reader.read_arcs({arcs, {arcs, heads_arcs, R"(the columns "from" and "to")", options.log}});
  reader.read_supplies(
      {supplies, {supplies, heads_supplies, R"(the columns "node" and "supply")", options.log}});
  reader.report_dead_ends(arcs);
  return reader.take();
}

}  // namespace flowfront::io
