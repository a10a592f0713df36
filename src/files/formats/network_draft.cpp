#include "files/formats/network_draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/columns/columns.hpp"
#include "files/columns/option_numbers.hpp"
#include "files/formats/doubts.hpp"
#include "files/formats/limit_columns.hpp"
#include "files/formats/limit_settling.hpp"
#include "files/statement/layout.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

int node_count(const NetworkDraft& draft) { return draft.nodes.size() + draft.destinations.size(); }

int terminal_node(const NetworkDraft& draft, std::string_view option, std::string_view name, bool is_target) {
  const bool is_column = is_target && draft.is_bipartite();
  const std::optional<int> node = (is_column ? draft.destinations : draft.nodes).find(trimmed(name));
  require_input(node.has_value(), fmt::format("{}: the network has no node {}", option, in_quotes(name)));
  return *node + (is_column ? draft.nodes.size() : 0);
}

bool asks_for_most(const ReadOptions& options) { return folded(trimmed(options.amount)) == "max"; }

Int route_amount(const NetworkDraft& draft) {
  if (asks_for_most(draft.options) || draft.any_amount) return unlimited;
  const std::string_view text = draft.options.amount.empty() ? "1" : trimmed(draft.options.amount);
  const Notation notation = notation_for("--amount", text, SeenIn::tables, draft.dialect, draft.options.log);
  const Int amount = value_of_option("--amount", text, [&] { return draft.lots.exactly(text, notation); });
  if (amount < 0) refuse_input("--amount: {} is negative", in_quotes(text));
  return amount;
}

void set_route(NetworkDraft& draft) {
  const int source = terminal_node(draft, "--source", draft.options.source, false);
  const int target = terminal_node(draft, "--target", draft.options.target, true);
  require_input(source != target, "--source and --target are the same node");
  if (std::ranges::any_of(draft.supplies, [](const auto& e) { return e.second != 0; })) {
    require_input(!draft.has_supply_table,
                  "give the supplies by --supplies or by --source and --target, not both");
    draft.log({}, "warning: --source and --target take the place of the file's own supplies");
  }
  const Int amount = route_amount(draft);
  draft.supplies = {{source, amount}, {target, -amount}};
  draft.other_supplies = 0;
}

void add_ways_back(NetworkDraft& draft) {
  std::vector<NetworkDraft::Extra> ways;
  auto own = draft.ways_back.begin();
  for (int arc = 0; arc < count_of(draft.arcs); ++arc) {
    const bool has_own = own != draft.ways_back.end() && own->owner == arc;
    ways.push_back(has_own ? *own++ : mirror_of(draft.arcs, arc));
  }
  draft.ways_back = std::move(ways);
}

/// Flow may enter a zone only if it has a demand, and leave it only if it has a supply.
void close_zones(NetworkDraft& draft, const Network& network) {
  std::vector<bool> is_zone(node_count(draft));
  for (const int zone : draft.zones) is_zone[zone] = true;
  const auto is_closed = [&](int tail, int head) {
    return (is_zone[tail] && network.supply(tail) <= 0) || (is_zone[head] && network.supply(head) >= 0);
  };
  for (NetworkDraft::Extra& way : draft.ways_back) {
    if (is_closed(draft.arcs[way.owner].head, draft.arcs[way.owner].tail)) way.capacity = 0;
  }
  for (std::size_t index = 0; index < draft.arcs.size(); ++index) {
    Arc& arc = draft.arcs[index];
    if (!is_closed(arc.tail, arc.head)) continue;
    require_input(arc.lower == 0,
                  draft.locate(index) + ": the link has a lower bound, but nothing passes a zone");
    arc.capacity = 0;
  }
}

void report_passages_at_terminals(const NetworkDraft& draft, const Network& network) {
  for (const NetworkDraft::Extra& passage : draft.passages) {
    if (network.supply(passage.owner) == 0) continue;
    draft.log({},
              fmt::format("what starts or ends at a node, as at {}, counts for its limits and its costs too",
                          in_quotes(network.node_name(passage.owner))));
    return;
  }
}

Point costs_at(const NetworkDraft& draft, std::optional<std::size_t> index) {
  Point costs;
  for (std::size_t k = 0; index && k < draft.objectives; ++k) costs.push_back(draft.costs[k].units(*index));
  return costs;
}

Network nodes_and_objectives(NetworkDraft& draft) {
  Network network(node_count(draft), static_cast<int>(draft.objectives));
  for (int k = 0; k < network.objective_count(); ++k) {
    draft.costs[k].settle(draft.options.decimals);
    network.set_objective(k, draft.costs[k].objective());
  }
  std::vector<std::string> names = draft.nodes.take_names();
  for (std::string& name : draft.destinations.take_names()) names.push_back(std::move(name));
  if (!names.empty()) network.set_node_names(std::move(names));
  for (int node = 0; draft.other_supplies != 0 && node < network.node_count(); ++node) {
    network.set_supply(node, draft.other_supplies);
  }
  for (const auto& [node, supply] : draft.supplies) network.set_supply(node, supply);
  return network;
}

}  // namespace

NetworkDraft::NetworkDraft(const ReadOptions& read_options)
    : options(read_options),
      // A table may yet show another decimal mark.
      lots(options.lot, notation_with(options.decimal_mark.value_or('.'))),
      any_amount(folded(trimmed(options.amount)) == "any"),
      limits(limits_without_terms(options)) {
  require_input(!options.decimal_mark || options.decimal_mark == '.' || options.decimal_mark == ',',
                "the decimal mark is '.' or ','");
  dialect.note_mark(options.decimal_mark);
  dialect.is_stated = options.decimal_mark.has_value();
  require_input(options.source.empty() == options.target.empty(), "--source and --target need each other");
  require_input(options.amount.empty() || any_amount || !options.source.empty(),
                "--amount needs --source and --target, unless it is --amount any");
  require_input(options.decimals.value_or(0) >= 0 && options.decimals.value_or(0) <= max_decimals,
                "--decimals takes 0 to 18");
  std::multiset<Role> roles;
  for (const auto& entry : options.columns) {
    const std::optional<Role> role = role_named(entry.first);
    require_input(role.has_value(),
                  fmt::format("--column: {} is not one of the roles from, to, capacity, lower, "
                              "node, supply and demand",
                              in_quotes(entry.first)));
    // Each table may have its own column for a role.
    const std::size_t of_arcs = *role <= Role::lower ? 1 : 0;
    const std::size_t of_nodes = *role >= Role::capacity ? 1 + options.more_supplies.size() : 0;
    require_input(roles.count(*role) < of_arcs + of_nodes,
                  fmt::format("--column gives the role {} too often", name(*role)));
    roles.insert(*role);
  }
}

void NetworkDraft::log(std::string_view place, std::string_view text) const {
  if (options.log) options.log(fmt::format("{}{}{}", place, place.empty() ? "" : ": ", text));
}

Int NetworkDraft::amount(std::string_view text, Notation notation, bool is_demand) const {
  const bool negative = has_minus(text);
  const bool demands = is_demand != negative;
  if (!any_amount && !(demands ? options.allow_shortage : options.allow_surplus)) {
    if (!is_infinity(text, negative)) return lots.exactly(text, notation);
    throw NumberFault(demands ? "needs --allow-shortage" : "needs --allow-surplus");
  }
  if (!negative) return lots.at_most(text, notation).lots;
  return is_infinity(text, true) ? -unlimited : lots.at_least(text, notation).lots;
}

void NetworkDraft::choose_notation(Table& table, std::span<const std::size_t> columns) {
  table.choose_notation(columns, options.decimal_mark);
  const Dialect& own = table.dialect();
  if (arcs.empty()) dialect.separator = own.separator;
  if (!dialect.has_point && !dialect.has_comma) {
    dialect.has_point = own.has_point;
    dialect.has_comma = own.has_comma;
  }
  dialect.needs_byte_order_mark = dialect.needs_byte_order_mark || own.needs_byte_order_mark;
  if (arcs.empty()) lots = Lots(options.lot, dialect.notation());
}

void NetworkDraft::note_columns(const Cells& header, std::span<const Role> roles) {
  for (const Role role : roles) {
    const std::optional<std::size_t> used = assigned_column(header, role, options);
    for (std::size_t index = 0; used && index < options.columns.size(); ++index) {
      const auto& entry = options.columns[index];
      if (role_named(entry.first) == role && column_called(header, entry.second) == used)
        met_columns.insert(index);
    }
  }
}

void NetworkDraft::set_costs(std::vector<CostColumn> columns, std::span<const std::string> offered) {
  costs = std::move(columns);
  objectives = costs.size();
  if (!offered.empty()) add_costs_for_limits(offered, *this);
  for (CostColumn& column : costs) {
    if (leaves_directions_open) column.leave_direction_open();
  }
}

std::optional<int> NetworkDraft::destination(std::string_view name) const {
  const std::optional<int> found = destinations.size() > 0 ? destinations.find(name) : std::nullopt;
  return found ? std::optional(*found + nodes.size()) : std::nullopt;
}

std::string NetworkDraft::node_name(int node) const {
  return node < nodes.size() ? nodes.name(node) : destinations.name(node - nodes.size());
}

void Remark::log(const NetworkDraft& draft, const Locate& locate, std::string_view text) const {
  if (count_ == 0) return;
  draft.log(locate(first_),
            count_ == 1 ? std::string(text) : fmt::format("{} (here and {} more)", text, count_ - 1));
}

bool means_unlimited(std::string_view capacity, Notation notation, Int lower) {
  return lower >= 0 && is_minus_one(capacity, notation);
}

bool is_minus_one(std::string_view text, Notation notation) {
  return has_minus(text) && parse_real(text, notation).value == Decimal{-1, 0};
}

bool close_arc(Arc& arc) {
  if (arc.lower > 0 || arc.capacity < 0) return false;
  arc.lower = 0;
  arc.capacity = 0;
  return true;
}

NetworkDraft::Extra mirror_of(const std::vector<Arc>& arcs, int arc) {
  // With a lower bound the link is refused later, so it must stay open until then.
  return {arc, arcs[arc].lower != 0 ? unlimited : arcs[arc].capacity};
}

std::string bounds_fault(const Arc& arc, const Lots& lots, bool were_rounded) {
  return fmt::format("{}the lower bound {} is above the capacity {}{}", were_rounded ? "in whole lots, " : "",
                     amount_text(arc.lower, lots.lot()), amount_text(arc.capacity, lots.lot()),
                     were_rounded ? "; --lot allows smaller amounts" : "");
}

Statement build(NetworkDraft draft, const Stop& stop) {
  const ReadOptions& options = draft.options;
  for (std::size_t index = 0; index < options.columns.size(); ++index) {
    require_input(draft.met_columns.contains(index),
                  fmt::format("--column: no table has a column {} that could be its {}",
                              in_quotes(options.columns[index].second), options.columns[index].first));
  }
  require_input(options.baseline.empty() || draft.baseline,
                "--baseline names a column, so it needs a table of arcs");
  // The arcs were counted in lots before any table of nodes could show its decimal mark.
  const Notation notation = notation_for("--lot", options.lot, SeenIn::tables, draft.dialect, options.log);
  require_input(Lots(options.lot, notation) == draft.lots,
                fmt::format("--lot: {} {}", in_quotes(options.lot), unclear_mark_fault));
  if (!options.source.empty()) set_route(draft);
  if (options.undirected) add_ways_back(draft);
  if (options.log && !draft.spelling_source.empty()) report_dead_ends(draft);
  take_terms_from_costs(draft);
  split_backward_rows(draft);

  Statement statement{.network = nodes_and_objectives(draft),
                      .allow_surplus = options.allow_surplus || asks_for_most(options),
                      .allow_shortage = options.allow_shortage || asks_for_most(options),
                      .lot = draft.lots.lot(),
                      .locate = draft.locate,
                      .any_amount = draft.any_amount,
                      .cause_of_imbalance = draft.cause_of_imbalance,
                      .baseline = std::move(draft.baseline)};
  Network& network = statement.network;
  if (!draft.zones.empty()) close_zones(draft, network);
  report_passages_at_terminals(draft, network);
  network.reserve_arcs(count_of(draft.arcs));
  Point costs(draft.objectives);
  for (std::size_t arc = 0; arc < draft.arcs.size(); ++arc) {
    constexpr std::size_t arcs_between_checks = 1 << 16;
    if (arc % arcs_between_checks == 0) stop.check();
    for (std::size_t k = 0; k < costs.size(); ++k) costs[k] = draft.costs[k].units(arc);
    network.add_arc(draft.arcs[arc], costs);
  }
  for (const NetworkDraft::Extra& way : draft.ways_back) {
    statement.ways_back.push_back({way.owner, way.capacity, costs_at(draft, way.costs)});
  }
  for (const NetworkDraft::Extra& passage : draft.passages) {
    statement.passages.push_back(
        {passage.owner, passage.capacity, costs_at(draft, passage.costs), passage.lower});
  }
  settle_limits(draft, statement);
  if (options.log) {
    report_fixed_costs(draft, statement);
    report_detached_cycles(draft, statement, stop);
  }
  return statement;
}

}  // namespace flowfront::io
