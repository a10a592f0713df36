// Tables with a row for each node: its supply or demand, and what it lets pass at which cost.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "files/columns/columns.hpp"
#include "files/formats/commodities.hpp"
#include "files/formats/network_reader.hpp"
#include "files/formats/node_columns.hpp"

namespace flowfront::io {
namespace {

/// What the tables of one problem have said so far.
struct NodeFacts {
  /// A node with a capacity and no amount, which may be a plant whose supply is called its capacity.
  struct Limited {
    int node = 0;
    std::string column;
    bool has_amount_cell = false;
  };

  std::unordered_map<int, std::size_t> passages{};  ///< by node, the index among the draft's
  std::optional<Commodities> commodities{};
  std::vector<Limited> limited{};
};

class NodeTableReader {
 public:
  NodeTableReader(Table& table, NetworkDraft& draft, NodeFacts& facts)
      : table_(table), draft_(draft), facts_(facts), columns_(node_columns_of(table, draft)) {}

  void read() {
    draft_.choose_notation(table_, columns_.numeric());
    if (columns_.commodity && !facts_.commodities) facts_.commodities.emplace(draft_);
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      read_row(row);
    }
    const Locate& locate = table_.locate();
    both_.log(
        draft_, locate,
        "warning: the node has both a supply and a demand, and only their difference is shipped; for two "
        "nodes give them two names, or use --matrix");
    minus_ones_.log(
        draft_, locate,
        "warning: the capacity -1 is read as unlimited; write inf for that, or 0 to close the node");
    unknown_.log(draft_, locate,
                 "warning: no arc starts or ends at this node, so its capacity and costs have no effect");
  }

 private:
  [[nodiscard]] Int amount_in(std::size_t row, std::optional<std::size_t> column, bool is_demand) const {
    const auto parse = [&](std::string_view text, Notation notation) {
      return draft_.amount(text, notation, is_demand);
    };
    return table_.is_filled(row, column) ? table_.number(row, *column, parse) : 0;
  }

  [[nodiscard]] Int net_supply(std::size_t row, Int supply, Int demand) const {
    const Wide net = Wide{supply} - demand;
    if (magnitude(net) > unlimited) table_.fail(row, "the amount is too large: numbers must fit 64 bits");
    return static_cast<Int>(net);
  }

  void read_row(std::size_t row) {
    const std::string_view name = node_cell(table_, row, columns_.names);
    const Int supply = amount_in(row, columns_.supply, false);
    const Int demand = amount_in(row, columns_.demand, true);
    const std::optional<int> passed = draft_.is_bipartite() ? set_matrix_amounts(row, name, supply, demand)
                                                            : set_amount(row, name, supply, demand);
    read_passage(row, name, passed, supply != 0 || demand != 0);
  }

  [[noreturn]] void refuse_unknown(std::size_t row, std::string_view name) const {
    table_.fail(row, fmt::format("no arc starts or ends at {}; check its spelling", in_quotes(name)));
  }

  [[noreturn]] void refuse_repeat(std::size_t row, std::string_view name, std::string_view what) const {
    table_.fail(row,
                fmt::format("the node {} has {} already; a node takes one row of a table, since flowfront "
                            "ships one commodity in one period",
                            in_quotes(name), what));
  }

  /// One table may give a node its supply, and another its demand.
  void add_supply(std::size_t row, std::string_view name, int node, Int supply) {
    if (columns_.commodity && supply != 0)
      facts_.commodities->note(table_, row, *columns_.commodity, node, supply < 0);
    Int& known = draft_.supplies[node];
    if (known != 0 && supply != 0) {
      if ((known > 0) == (supply > 0)) refuse_repeat(row, name, supply > 0 ? "a supply" : "a demand");
      both_.note(row);
    }
    known += supply;
  }

  /// Returns the node, if an arc touches it.
  std::optional<int> set_amount(std::size_t row, std::string_view name, Int supply, Int demand) {
    if (supply != 0 && demand != 0) both_.note(row);
    const Int net = net_supply(row, supply, demand);
    const std::optional<int> known = draft_.nodes.find(name);
    if (!known && (net != 0 || draft_.nodes.is_numbered())) refuse_unknown(row, name);
    const int node = known ? *known : draft_.nodes.add(name);
    add_supply(row, name, node, net);
    if (!seen_.insert(node).second) refuse_repeat(row, name, "a supply");
    return known;
  }

  /// One label may stand for a row, which supplies, and for a column, which demands.
  std::optional<int> set_matrix_amounts(std::size_t row, std::string_view name, Int supply, Int demand) {
    const Int gives = net_supply(row, std::max<Int>(supply, 0), std::min<Int>(demand, 0));
    const Int takes = net_supply(row, std::max<Int>(demand, 0), std::min<Int>(supply, 0));
    const std::optional<int> origin = draft_.nodes.find(name);
    const std::optional<int> end = draft_.destination(name);
    if ((gives != 0 && !origin) || (takes != 0 && !end)) {
      table_.fail(row, fmt::format("{} has a {}, but is no {} of the matrix", in_quotes(name),
                                   gives != 0 && !origin ? "supply" : "demand",
                                   gives != 0 && !origin ? "row" : "column"));
    }
    if (gives != 0) add_supply(row, name, *origin, gives);
    if (takes != 0) add_supply(row, name, *end, -takes);
    if (!origin || !end) return origin ? origin : end;
    if ((gives != 0) != (takes != 0)) return gives != 0 ? origin : end;
    if (table_.is_filled(row, columns_.capacity) || lower_in(row) > 0 ||
        std::ranges::any_of(columns_.costs, [&](auto cost) { return table_.is_filled(row, cost); })) {
      table_.fail(row, fmt::format("{} is a row and a column, so its limit or cost could be either's; give "
                                   "its supply and its demand a line each",
                                   in_quotes(name)));
    }
    return origin;
  }

  Int capacity_in(std::size_t row) {
    if (!table_.is_filled(row, columns_.capacity)) return unlimited;
    return table_.number(row, *columns_.capacity, [&](std::string_view text, Notation notation) {
      if (means_unlimited(text, notation, 0)) {
        minus_ones_.note(row);
        return unlimited;
      }
      const Int capacity = draft_.lots.at_most(text, notation).lots;
      if (capacity < 0) throw NumberFault("is negative");
      return capacity;
    });
  }

  /// No less than nothing can pass, so a negative bound is none.
  [[nodiscard]] Int lower_in(std::size_t row) const {
    if (!table_.is_filled(row, columns_.lower)) return 0;
    return table_.number(row, *columns_.lower, [&](std::string_view text, Notation notation) {
      return is_infinity(text, true) ? 0 : std::max<Int>(draft_.lots.at_least(text, notation).lots, 0);
    });
  }

  void read_passage(std::size_t row, std::string_view name, std::optional<int> node, bool has_amount) {
    NetworkDraft::Extra passage{
        .owner = node.value_or(0), .capacity = capacity_in(row), .lower = lower_in(row)};
    const bool has_costs = std::ranges::any_of(
        columns_.costs, [&](auto column) { return column && !is_zero_or_empty(table_.cell(row, *column)); });
    if (!has_costs && passage.capacity == unlimited && passage.lower == 0) return;
    if (!node && passage.lower > 0) refuse_unknown(row, name);
    if (!node) return unknown_.note(row);
    if (passage.capacity != unlimited && passage.capacity > 0 && !has_amount) {
      facts_.limited.push_back(
          {*node, table_.header()[*columns_.capacity],
           table_.is_filled(row, columns_.supply) || table_.is_filled(row, columns_.demand)});
    }
    if (has_costs) add_costs(row, passage);
    join_passage(row, name, passage);
  }

  void add_costs(std::size_t row, NetworkDraft::Extra& passage) {
    passage.costs = draft_.costs[0].size();
    for (std::size_t k = 0; k < columns_.costs.size(); ++k) {
      const auto add = [&](std::string_view text, Notation notation) {
        return draft_.costs[k].add(text, notation);
      };
      if (!table_.is_filled(row, columns_.costs[k])) {
        draft_.costs[k].add_zero();
      } else if (!table_.number(row, *columns_.costs[k], add)) {
        passage.capacity = 0;
      }
    }
  }

  /// The bounds of several tables all hold.
  void join_passage(std::size_t row, std::string_view name, const NetworkDraft::Extra& passage) {
    const auto [entry, is_new] = facts_.passages.try_emplace(passage.owner, draft_.passages.size());
    if (is_new) draft_.passages.push_back({passage.owner});
    NetworkDraft::Extra& joined = draft_.passages[entry->second];
    if (joined.costs && passage.costs) {
      table_.fail(row, fmt::format("the node {} has costs already; put them into one row", in_quotes(name)));
    }
    if (passage.costs) joined.costs = passage.costs;
    joined.capacity = std::min(joined.capacity, passage.capacity);
    joined.lower = std::max(joined.lower, passage.lower);
    if (joined.lower > joined.capacity) {
      table_.fail(row,
                  bounds_fault({.lower = joined.lower, .capacity = joined.capacity}, draft_.lots, false));
    }
  }

  Table& table_;
  NetworkDraft& draft_;
  NodeFacts& facts_;
  NodeColumns columns_;
  std::unordered_set<int> seen_;
  Remark both_;
  Remark minus_ones_;
  Remark unknown_;
};

/// Where the supplies are missing, or the demands, says which column may hold them. Otherwise it is empty.
std::string missing_amounts(const NetworkDraft& draft, const NodeFacts& facts, Role side) {
  const bool of_supply = side == Role::supply;
  const bool has_none = std::ranges::none_of(
      draft.supplies, [&](const auto& entry) { return of_supply ? entry.second > 0 : entry.second < 0; });
  // A plant has no arc that enters it, and a shop none that leaves it.
  std::unordered_set<int> inner;
  for (std::size_t arc = 0; arc < draft.arcs.size() && !facts.limited.empty(); ++arc) {
    inner.insert(of_supply ? draft.arcs[arc].head : draft.arcs[arc].tail);
  }
  const auto is_inner = [&](const NodeFacts::Limited& each) { return inner.contains(each.node); };
  const auto idle = std::ranges::find_if(facts.limited, [&](const NodeFacts::Limited& each) {
    const auto amount = draft.supplies.find(each.node);
    return !is_inner(each) && (has_none || !each.has_amount_cell) &&
           (amount == draft.supplies.end() || amount->second == 0);
  });
  if (idle == facts.limited.end()) {
    if (!has_none) return {};
    return fmt::format("no node has a {0}{1}; if a column holds them, name it with --column {0}=NAME",
                       name(side), of_supply ? "" : ", which is a negative supply");
  }
  // The column would give a depot a supply too, and would take the place of any supplies that there are.
  const bool holds_only_those = has_none && std::ranges::none_of(facts.limited, is_inner);
  return fmt::format("{} has no {}, and its {} only limits what passes it; if that is its {}, {}",
                     in_quotes(draft.node_name(idle->node)), name(side), in_quotes(idle->column), name(side),
                     holds_only_those
                         ? fmt::format("give --column {}={}", name(side), column_word(idle->column))
                         : fmt::format("move it to a column \"{}\"", name(side)));
}

}  // namespace

bool has_amounts(const Cells& header, const ReadOptions& options) {
  return may_have(header, Role::supply, options) || may_have(header, Role::demand, options);
}

void read_node_tables(std::span<Table> tables, NetworkDraft& draft) {
  if (tables.empty()) return;
  for (const Table& table : tables) refuse_trips(table, draft);
  const bool is_route = !draft.options.source.empty();
  const auto gives_amounts = [&](const Table& table) { return has_amounts(table.header(), draft.options); };
  if (!is_route && std::ranges::none_of(tables, gives_amounts)) {
    tables[0].fail_header(
        R"(there is no "demand" or "supply"; name it with --column supply=NAME or --column demand=NAME, or give --source and --target)");
  }
  NodeFacts facts;
  for (Table& table : tables) NodeTableReader(table, draft, facts).read();
  draft.has_supply_table = true;
  Wide surplus = 0;
  for (const auto& entry : draft.supplies) surplus += entry.second;
  if (!is_route && draft.cause_of_imbalance.empty()) {
    draft.cause_of_imbalance = missing_amounts(draft, facts, surplus > 0 ? Role::demand : Role::supply);
  }
}

}  // namespace flowfront::io
