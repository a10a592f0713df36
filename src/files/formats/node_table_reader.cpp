// A table with a row for each node: its supply or demand, and what it lets pass at which cost.
#include <fmt/format.h>

#include <algorithm>

#include "files/columns/columns.hpp"
#include "files/formats/network_reader.hpp"

namespace flowfront::io {
namespace {

class NodeTableReader {
 public:
  NodeTableReader(Table& table, NetworkDraft& draft)
      : table_(table), draft_(draft), columns_(table, draft.options) {}

  void read() {
    choose_columns();
    if (table_.rows() == 0) draft_.log(table_.name(), "warning: there are no supplies");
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
    draft_.has_supply_table = true;
  }

 private:
  [[nodiscard]] std::optional<int> destination(std::string_view name) const {
    const std::optional<int> found = draft_.destinations.find(name);
    return found ? std::optional(*found + draft_.nodes.size()) : std::nullopt;
  }

  void choose_columns() {
    supply_ = columns_.claim(Role::supply);
    demand_ = columns_.claim(Role::demand);
    capacity_ = columns_.claim(Role::capacity);
    for (const CostColumn& cost : draft_.costs) costs_.push_back(claim_cost(cost.objective().name));
    names_ = choose_names();
    columns_.use(names_, "node");
    columns_.report();
    draft_.note_columns(table_.header(), {Role::node, Role::supply, Role::demand, Role::capacity});
    std::vector<std::size_t> numeric;
    for (const auto& column : {supply_, demand_, capacity_}) {
      if (column) numeric.push_back(*column);
    }
    for (const auto& column : costs_) {
      if (column) numeric.push_back(*column);
    }
    table_.choose_notation(numeric, draft_.options.decimal_mark);
  }

  /// "Cost (EUR)" goes with the objective "cost", unless another objective differs from that only so.
  std::optional<std::size_t> claim_cost(const std::string& objective) {
    const auto has_key = [&](const std::string& name) { return column_key(name) == column_key(objective); };
    const bool key_tells =
        std::count_if(draft_.costs.begin(), draft_.costs.end(),
                      [&](const CostColumn& cost) { return has_key(cost.objective().name); }) == 1;
    std::optional<std::size_t> found;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const std::string& name = columns_.name(column);
      if (!columns_.is_free(column) || name.empty() || has_role(name, Role::node)) continue;
      if (key_tells ? !has_key(name) : folded(name) != folded(objective)) continue;
      if (found)
        table_.fail_header(fmt::format("two columns are named like the objective {}", in_quotes(objective)));
      found = column;
    }
    if (found) columns_.use(*found, "cost of passing through");
    return found;
  }

  /// Of "id" and "name", the one that the arcs use.
  [[nodiscard]] std::size_t choose_names() const {
    const std::vector<std::size_t> candidates = columns_.candidates(Role::node);
    for (const std::size_t column : candidates) {
      const auto is_known = [&](std::string_view name) {
        return draft_.nodes.find(name) || destination(name);
      };
      if (candidates.size() == 1 || columns_.has_cell(column, is_known)) return column;
    }
    if (!candidates.empty()) return candidates[0];
    // The index of a data frame names the nodes only if no other column could.
    bool has_rival = false;
    for (std::size_t column = 1; column < columns_.size(); ++column)
      has_rival = has_rival || columns_.is_free(column);
    if (columns_.size() > 0 && columns_.is_free(0) && is_index_name(columns_.name(0)) && !has_rival) return 0;
    table_.fail_header(fmt::format("there is no column \"node\" among {}; name it with --column node=NAME",
                                   listed(table_.header())));
  }

  [[nodiscard]] bool is_filled(std::size_t row, std::optional<std::size_t> column) const {
    return column && !table_.cell(row, *column).empty();
  }

  [[nodiscard]] Int amount_in(std::size_t row, std::optional<std::size_t> column, bool is_demand) const {
    const auto parse = [&](std::string_view text, Notation notation) {
      return draft_.amount(text, notation, is_demand);
    };
    return is_filled(row, column) ? table_.number(row, *column, parse) : 0;
  }

  [[nodiscard]] Int net_supply(std::size_t row, Int supply, Int demand) const {
    const Wide net = Wide{supply} - demand;
    if (magnitude(net) > unlimited) table_.fail(row, "the amount is too large: numbers must fit 64 bits");
    return static_cast<Int>(net);
  }

  void read_row(std::size_t row) {
    const std::string_view name = node_cell(table_, row, names_);
    const Int supply = amount_in(row, supply_, false);
    const Int demand = amount_in(row, demand_, true);
    const std::optional<int> passed = draft_.options.matrix ? set_matrix_amounts(row, name, supply, demand)
                                                            : set_amount(row, name, supply, demand);
    read_passage(row, passed);
  }

  [[noreturn]] void refuse_unknown(std::size_t row, std::string_view name) const {
    table_.fail(row, fmt::format("no arc starts or ends at {}; check its spelling", in_quotes(name)));
  }

  void set_supply(std::size_t row, std::string_view name, int node, Int supply) {
    if (!draft_.supplies.emplace(node, supply).second) {
      table_.fail(row, fmt::format("the node {} has a supply already", in_quotes(name)));
    }
  }

  /// Returns the node, if an arc touches it.
  std::optional<int> set_amount(std::size_t row, std::string_view name, Int supply, Int demand) {
    if (supply != 0 && demand != 0) both_.note(row);
    const Int net = net_supply(row, supply, demand);
    const std::optional<int> node = draft_.nodes.find(name);
    if (!node && (net != 0 || draft_.nodes.is_numbered())) refuse_unknown(row, name);
    set_supply(row, name, node ? *node : draft_.nodes.add(name), net);
    return node;
  }

  /// One label may stand for a row, which supplies, and for a column, which demands.
  std::optional<int> set_matrix_amounts(std::size_t row, std::string_view name, Int supply, Int demand) {
    const Int gives = net_supply(row, std::max<Int>(supply, 0), std::min<Int>(demand, 0));
    const Int takes = net_supply(row, std::max<Int>(demand, 0), std::min<Int>(supply, 0));
    const std::optional<int> origin = draft_.nodes.find(name);
    const std::optional<int> end = destination(name);
    if ((gives != 0 && !origin) || (takes != 0 && !end)) {
      table_.fail(row, fmt::format("{} has a {}, but is no {} of the matrix", in_quotes(name),
                                   gives != 0 && !origin ? "supply" : "demand",
                                   gives != 0 && !origin ? "row" : "column"));
    }
    if (gives != 0) set_supply(row, name, *origin, gives);
    if (takes != 0) set_supply(row, name, *end, -takes);
    if (!origin || !end) return origin ? origin : end;
    if ((gives != 0) != (takes != 0)) return gives != 0 ? origin : end;
    const auto has_value = [&](std::optional<std::size_t> column) { return is_filled(row, column); };
    if (has_value(capacity_) || std::any_of(costs_.begin(), costs_.end(), has_value)) {
      table_.fail(row,
                  fmt::format("{} is a row and a column, so its capacity or cost could be either's; give "
                              "its supply and its demand a line each",
                              in_quotes(name)));
    }
    return origin;
  }

  Int capacity_in(std::size_t row) {
    if (!is_filled(row, capacity_)) return unlimited;
    return table_.number(row, *capacity_, [&](std::string_view text, Notation notation) {
      if (means_unlimited(text, notation, 0)) {
        minus_ones_.note(row);
        return unlimited;
      }
      const Int capacity = draft_.lots.at_most(text, notation).lots;
      if (capacity < 0) throw NumberFault("is negative");
      return capacity;
    });
  }

  void read_passage(std::size_t row, std::optional<int> node) {
    NetworkDraft::Extra passage{.owner = node.value_or(0), .capacity = capacity_in(row)};
    const bool has_costs = std::any_of(costs_.begin(), costs_.end(), [&](std::optional<std::size_t> column) {
      return is_filled(row, column) &&
             table_.cell(row, *column).find_first_not_of("0.,") != std::string_view::npos;
    });
    if (!has_costs && passage.capacity == unlimited) return;
    if (!node) {
      unknown_.note(row);
      return;
    }
    if (has_costs) passage.costs = draft_.costs[0].size();
    for (std::size_t k = 0; has_costs && k < costs_.size(); ++k) {
      const auto add = [&](std::string_view text, Notation notation) {
        return draft_.costs[k].add(text, notation);
      };
      if (!is_filled(row, costs_[k])) {
        draft_.costs[k].add_zero();
      } else if (!table_.number(row, *costs_[k], add)) {
        passage.capacity = 0;
      }
    }
    draft_.passages.push_back(passage);
  }

  Table& table_;
  NetworkDraft& draft_;
  Columns columns_;
  std::size_t names_ = 0;
  std::optional<std::size_t> supply_;
  std::optional<std::size_t> demand_;
  std::optional<std::size_t> capacity_;
  std::vector<std::optional<std::size_t>> costs_;  ///< one per objective
  Remark both_;
  Remark minus_ones_;
  Remark unknown_;
};

}  // namespace

bool settles_supplies(const Cells& header, const ReadOptions& options) {
  return !options.source.empty() || offers(header, Role::supply, options) ||
         offers(header, Role::demand, options);
}

void read_node_table(Table table, NetworkDraft& draft) { NodeTableReader(table, draft).read(); }

}  // namespace flowfront::io
