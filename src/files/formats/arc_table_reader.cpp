// A table with a row for each link.
#include <fmt/format.h>

#include <algorithm>

#include "files/columns/columns.hpp"
#include "files/formats/arc_columns.hpp"
#include "files/formats/network_reader.hpp"

namespace flowfront::io {
namespace {

class ArcTableReader {
 public:
  ArcTableReader(Table& table, NetworkDraft& draft, ArcColumns columns)
      : table_(table), draft_(draft), columns_(std::move(columns)) {}

  void read() {
    choose_notation();
    draft_.arcs.reserve(table_.rows());
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      read_arc(row);
    }
    const bool has_ways_back = !columns_.reverses.empty() || !columns_.directions.empty();
    for (std::size_t row = 0; has_ways_back && row < table_.rows(); ++row) {
      table_.check_stop(row);
      read_way_back(row);
    }
    const Locate& locate = table_.locate();
    minus_ones_.log(
        draft_, locate,
        "warning: the capacity -1 is read as unlimited; write inf for that, or 0 to close the arc");
    rounded_.log(draft_, locate, "a bound is rounded inwards to whole lots, which loses no flow");
    forbidden_.log(draft_, locate, "an infinite cost closes the arc");
    closed_forth_.log(draft_, locate, "warning: a negative number beside its reverse closes the way there");
    draft_.locate = locate;
    if (!draft_.nodes.is_numbered()) draft_.spelling_source = table_.name();
  }

 private:
  void choose_notation() {
    std::vector<std::size_t> numeric = columns_.costs;
    for (const auto& bound : {columns_.capacity, columns_.lower}) {
      if (bound) numeric.push_back(*bound);
    }
    for (const ArcColumns::Reverse& reverse : columns_.reverses) numeric.push_back(reverse.back);
    table_.choose_notation(numeric, draft_.options.decimal_mark);
  }

  [[nodiscard]] bool is_filled(std::size_t row, std::optional<std::size_t> column) const {
    return column && !table_.cell(row, *column).empty();
  }

  [[nodiscard]] bool is_negative(std::size_t row, std::optional<std::size_t> column) const {
    if (!is_filled(row, column) || !has_minus(table_.cell(row, *column))) return false;
    return table_.number(row, *column, [](std::string_view text, Notation) {
      // The sign is the same under either decimal mark.
      return is_infinity(text, true) || parse_real(text, notation_with('.')).value.units < 0;
    });
  }

  /// Joining a and A, or keeping them apart, would each silently solve the wrong network for someone.
  int end_node(std::size_t row, std::size_t column) {
    const std::string_view name = node_cell(table_, row, column);
    if (const std::optional<int> known = draft_.nodes.find_exact(name)) return *known;
    if (draft_.nodes.is_numbered()) {
      table_.fail(row, fmt::format("in column {}, {} is not among the {} nodes",
                                   in_quotes(table_.header()[column]), in_quotes(name), draft_.nodes.size()));
    }
    const int node = draft_.nodes.add(name);
    if (node == Network::max_nodes) {
      table_.fail(row, fmt::format("there are more nodes than the limit of {}", Network::max_nodes));
    }
    if (const std::string known = draft_.nodes.name(node); name != known && composed(name) != known) {
      table_.fail(row, fmt::format("{} and {} may be one node or two; spell them alike, or rename one",
                                   in_quotes(known), in_quotes(name)));
    }
    return node;
  }

  Lots::Count capacity_in(std::size_t row, std::optional<std::size_t> column, Int lower) {
    if (!is_filled(row, column)) return {unlimited};
    const auto parse = [&](std::string_view text, Notation notation) -> Lots::Count {
      if (!means_unlimited(text, notation, lower)) return draft_.lots.at_most(text, notation);
      minus_ones_.note(row);
      return {unlimited};
    };
    return table_.number(row, *column, parse, "; write inf for no limit");
  }

  /// Adds one cost to each objective. Returns false if any is infinite.
  bool add_costs(std::size_t row, const std::vector<std::size_t>& columns) {
    const std::string_view advice =
        draft_.options.objectives.empty() ? " (if this is no cost, choose with --objectives)" : "";
    bool finite = true;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const auto add = [&](std::string_view text, Notation notation) {
        return draft_.costs[k].add(text, notation);
      };
      finite = table_.number(row, columns[k], add, advice) && finite;
    }
    return finite;
  }

  void read_arc(std::size_t row) {
    Arc arc{.tail = end_node(row, columns_.from), .head = end_node(row, columns_.to)};
    const auto at_least = [&](std::string_view text, Notation notation) {
      return draft_.lots.at_least(text, notation);
    };
    const Lots::Count lower =
        is_filled(row, columns_.lower) ? table_.number(row, *columns_.lower, at_least) : Lots::Count();
    arc.lower = lower.lots;
    // As in pgRouting, whose tables these are.
    bool open =
        std::none_of(columns_.reverses.begin(), columns_.reverses.end(),
                     [&](const ArcColumns::Reverse& reverse) { return is_negative(row, reverse.forth); });
    if (open) {
      const Lots::Count capacity = capacity_in(row, columns_.capacity, arc.lower);
      arc.capacity = capacity.lots;
      const bool exact = lower.exact && capacity.exact;
      if (!exact) rounded_.note(row);
      if (arc.lower > arc.capacity) table_.fail(row, bounds_fault(arc, draft_.lots, !exact));
      open = add_costs(row, columns_.costs);
      if (!open) forbidden_.note(row);
    } else {
      closed_forth_.note(row);
      for (CostColumn& cost : draft_.costs) cost.add_zero();
    }
    if (!open && !close_arc(arc)) table_.fail(row, "the arc is closed, but its bounds ask for flow");
    draft_.arcs.push_back(arc);
  }

  [[nodiscard]] bool goes_both_ways(std::size_t row, std::size_t column) const {
    std::string word = folded(table_.cell(row, column));
    // A spreadsheet may give 0 and 1 the format of the numbers beside them, as in 1.00 and 1E+00.
    if (word.size() > 1 && (word[0] == '0' || word[0] == '1') &&
        std::string_view(".,e").find(word[1]) != std::string_view::npos &&
        word.find_first_not_of("0.,e+", 1) == std::string::npos) {
      word.resize(1);
    }
    const auto is_one_of = [&](std::initializer_list<std::string_view> words) {
      return std::find(words.begin(), words.end(), word) != words.end();
    };
    if (is_one_of({"false", "f", "no", "n", "0", "undirected", "mutual"})) return true;
    if (is_one_of({"", "true", "t", "yes", "y", "1", "directed"})) return false;
    table_.fail(row, fmt::format("in column {}, {} is none of true, false, 1, 0, directed and undirected",
                                 in_quotes(table_.header()[column]), in_quotes(table_.cell(row, column))));
  }

  void read_way_back(std::size_t row) {
    const int arc = static_cast<int>(row);
    const auto two_way = std::count_if(columns_.directions.begin(), columns_.directions.end(),
                                       [&](std::size_t column) { return goes_both_ways(row, column); });
    if (columns_.reverses.empty()) {
      if (two_way > 0) draft_.ways_back.push_back(mirror_of(draft_.arcs, arc));
      return;
    }
    const bool open = std::all_of(
        columns_.reverses.begin(), columns_.reverses.end(),
        [&](const auto& reverse) { return is_filled(row, reverse.back) && !is_negative(row, reverse.back); });
    if (!open) {
      if (two_way > 0) table_.fail(row, "the link is undirected, but a reverse column closes its way back");
      return;
    }
    const Lots::Count capacity =
        capacity_in(row, columns_.back_capacity ? columns_.back_capacity : columns_.capacity, 0);
    if (!capacity.exact) rounded_.note(row);
    if (capacity.lots < 0) table_.fail(row, "the way back has a negative capacity");
    const std::size_t costs = draft_.costs[0].size();
    const bool finite = add_costs(row, columns_.back_costs);
    draft_.ways_back.push_back({arc, finite ? capacity.lots : 0, costs});
  }

  Table& table_;
  NetworkDraft& draft_;
  ArcColumns columns_;
  Remark minus_ones_;
  Remark rounded_;
  Remark forbidden_;
  Remark closed_forth_;
};

}  // namespace

void read_arc_table(Table table, NetworkDraft& draft,
                    const std::function<bool(std::size_t column)>& is_cost) {
  if (table.rows() == 0 && !draft.nodes.is_numbered())
    table.fail_header("there are no arcs below the header");
  if (table.rows() > Network::max_arcs) {
    table.fail(Network::max_arcs, fmt::format("there are more arcs than the limit of {}", Network::max_arcs));
  }
  ArcTableReader(table, draft, arc_columns_of(table, draft, is_cost)).read();
}

}  // namespace flowfront::io
