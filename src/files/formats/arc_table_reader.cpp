// A table with a row for each link.
#include <fmt/format.h>

#include <algorithm>

#include "files/columns/columns.hpp"
#include "files/formats/arc_columns.hpp"
#include "files/formats/commodities.hpp"
#include "files/formats/directions.hpp"
#include "files/formats/network_reader.hpp"

namespace flowfront::io {
namespace {

class ArcTableReader {
 public:
  ArcTableReader(Table& table, LabelIndex& labels, NetworkDraft& draft, ArcColumns columns)
      : table_(table), labels_(labels), draft_(draft), columns_(std::move(columns)) {}

  void read() {
    choose_notation();
    draft_.arcs.reserve(table_.rows());
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      read_arc(row);
    }
    if (columns_.commodity) refuse_mixing_arcs(table_, *columns_.commodity, draft_);
    const bool has_ways_back = columns_.way || !columns_.reverses.empty() || !columns_.directions.empty();
    for (std::size_t row = 0; has_ways_back && row < table_.rows(); ++row) {
      table_.check_stop(row);
      read_way_back(row);
    }
    for (std::size_t index = 0; index < columns_.limits.size(); ++index) read_terms(index);
    if (columns_.baseline) read_baseline(*columns_.baseline);
    const Locate& locate = table_.locate();
    minus_ones_.log(
        draft_, locate,
        "warning: the capacity -1 is read as unlimited; write inf for that, or 0 to close the arc");
    rounded_.log(draft_, locate, "a bound is rounded inwards to whole lots, which loses no flow");
    forbidden_.log(draft_, locate, "an infinite cost closes the arc");
    closed_forth_.log(draft_, locate, "warning: a negative number beside its reverse closes the way there");
    backward_.log(draft_, locate, minus_one_warning);
    negative_.log(
        draft_, locate,
        "warning: the negative cost is a gain; if it means that there is no arc, as in pgRouting, write inf");
    without_lanes_.log(draft_, locate, "warning: the link has a capacity but no lanes, so it is closed");
    mixed_.log(draft_, locate, "warning: the type Mixed is read as Directed, as Gephi does");
    for (const std::size_t column : columns_.unused_directions)
      report_unused_direction(table_, column, draft_);
    draft_.locate = locate;
    if (!draft_.nodes.is_numbered()) draft_.spelling_source = table_.name();
  }

 private:
  void choose_notation() {
    std::vector<std::size_t> numeric = columns_.costs;
    for (const auto& bound : {columns_.capacity, columns_.lower, columns_.baseline}) {
      if (bound) numeric.push_back(*bound);
    }
    for (const ArcColumns::Reverse& reverse : columns_.reverses) numeric.push_back(reverse.back);
    if (columns_.way) {
      numeric.insert(numeric.end(), columns_.back_costs.begin(), columns_.back_costs.end());
      if (columns_.back_capacity) numeric.push_back(*columns_.back_capacity);
    }
    std::set<std::size_t> of_limits;
    for (const LimitColumns& limit : columns_.limits) {
      if (limit.numbers) of_limits.insert({*limit.numbers, limit.back.value_or(*limit.numbers)});
    }
    numeric.insert(numeric.end(), of_limits.begin(), of_limits.end());
    draft_.choose_notation(table_, numeric);
  }

  [[nodiscard]] bool is_negative(std::size_t row, std::optional<std::size_t> column) const {
    if (!table_.is_filled(row, column) || !has_minus(table_.cell(row, *column))) return false;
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

  /// A link without a number of lanes has one.
  Int lanes_in(std::size_t row) {
    constexpr Int most_lanes = 1000;  // This keeps the product exact.
    if (!table_.is_filled(row, columns_.lanes)) return 1;
    return table_.number(row, *columns_.lanes, [](std::string_view text, Notation notation) {
      const Int lanes = parse_whole(text, notation);
      if (lanes < 0 || lanes > most_lanes) throw NumberFault("is no number of lanes");
      return lanes;
    });
  }

  Lots::Count capacity_in(std::size_t row, std::optional<std::size_t> column, Int lower) {
    if (!table_.is_filled(row, column)) return {unlimited};
    const Int lanes = lanes_in(row);
    const auto parse = [&](std::string_view text, Notation notation) -> Lots::Count {
      if (means_unlimited(text, notation, lower)) {
        minus_ones_.note(row);
        return {unlimited};
      }
      const Lots::Count capacity = draft_.lots.at_most(text, notation, lanes);
      if (lanes == 0 && capacity.lots == 0 && !is_zero_or_empty(text)) without_lanes_.note(row);
      return capacity;
    };
    return table_.number(row, *column, parse, "; write inf for no limit");
  }

  Lots::Count lower_in(std::size_t row) {
    if (!table_.is_filled(row, columns_.lower)) return {};
    return table_.number(row, *columns_.lower, [&](std::string_view text, Notation notation) {
      if (is_minus_one(text, notation)) backward_.note(row);
      return draft_.lots.at_least(text, notation);
    });
  }

  /// Adds one cost to each objective. Returns false if any is infinite. A way that can carry nothing needs
  /// none.
  bool add_costs(std::size_t row, const std::vector<std::size_t>& columns, bool carries_nothing) {
    const std::string_view advice =
        draft_.options.objectives.empty() ? " (if this is no cost, choose with --objectives)" : "";
    bool finite = true;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const auto add = [&](std::string_view text, Notation notation) {
        return draft_.costs[k].add(text, notation);
      };
      if (carries_nothing && !table_.is_filled(row, columns[k])) {
        draft_.costs[k].add_zero();
      } else {
        finite = table_.number(row, columns[k], add, advice) && finite;
      }
    }
    return finite;
  }

  [[nodiscard]] Way way_in(std::size_t row) const {
    return columns_.way ? way_of(table_, row, *columns_.way) : Way::forth;
  }
  [[nodiscard]] std::optional<std::size_t> back_capacity() const {
    return columns_.back_capacity ? columns_.back_capacity : columns_.capacity;
  }

  void read_arc(std::size_t row) {
    Arc arc{.tail = end_node(row, columns_.from), .head = end_node(row, columns_.to)};
    const Lots::Count lower = lower_in(row);
    arc.lower = lower.lots;
    // As in pgRouting, whose tables these are.
    const bool is_negated = std::ranges::any_of(columns_.reverses, [&](const ArcColumns::Reverse& reverse) {
      return is_negative(row, reverse.forth);
    });
    if (is_negated) closed_forth_.note(row);
    // --undirected opens a link that only leads back, with the numbers of that way.
    const bool only_leads_back = way_in(row) == Way::back;
    bool open = !is_negated && (!only_leads_back || draft_.options.undirected);
    if (open) {
      const Lots::Count capacity =
          capacity_in(row, only_leads_back ? back_capacity() : columns_.capacity, arc.lower);
      arc.capacity = capacity.lots;
      const bool exact = lower.exact && capacity.exact;
      if (!exact) rounded_.note(row);
      if (arc.lower > arc.capacity) table_.fail(row, bounds_fault(arc, draft_.lots, !exact));
      open = add_costs(row, only_leads_back ? columns_.back_costs : columns_.costs,
                       arc.lower == 0 && arc.capacity == 0);
      if (!open) forbidden_.note(row);
      if (columns_.routing_cost && draft_.costs[*columns_.routing_cost].units(row) < 0) negative_.note(row);
    } else {
      for (CostColumn& cost : draft_.costs) cost.add_zero();
    }
    if (!open && !close_arc(arc)) table_.fail(row, "the arc is closed, but its bounds ask for flow");
    draft_.arcs.push_back(arc);
  }

  void read_baseline(std::size_t column) {
    // Further decimals are a program's noise, and would leave the totals no room.
    constexpr int most_decimals = 6;
    CostColumn amounts(0, table_.header()[column]);
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      const auto parse = [](std::string_view text, Notation notation) {
        return parse_real(text, notation).value;
      };
      amounts.add(table_.is_filled(row, column) ? table_.number(row, column, parse) : Decimal());
    }
    amounts.settle(std::max(most_decimals, draft_.lots.lot().decimals));
    Baseline& baseline = draft_.baseline.emplace(Baseline{.decimals = amounts.objective().decimals});
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (amounts.units(row) != 0) baseline.amounts.push_back({static_cast<int>(row), amounts.units(row)});
    }
  }

  void read_terms(std::size_t index) {
    const LimitColumns& found = columns_.limits[index];
    Limit& limit = draft_.limits[index];
    const std::span<const int> rows = limited_rows(labels_, found, limit);
    if (!found.numbers) {
      for (const int row : rows) limit.terms.push_back({row, 1, 1});
      return;
    }
    if (!numbers_.contains(*found.numbers))
      numbers_.emplace(*found.numbers,
                       read_numbers(*found.numbers, found.back.value_or(*found.numbers), limit.name));
    numbers_.at(*found.numbers).give(rows, draft_, index);
  }

  LimitNumbers read_numbers(std::size_t forth, std::size_t back, const std::string& name) {
    CostColumn numbers(0, name);
    const auto add = [&](std::size_t row, std::size_t column, bool is_closed) {
      if (is_closed || !table_.is_filled(row, column)) return numbers.add_zero();
      const auto parse = [&](std::string_view text, Notation notation) {
        if (!numbers.add(text, notation)) throw NumberFault("is infinite, but the arc is open");
      };
      table_.number(row, column, parse, "; a limit on the rows with a label is named COLUMN:LABEL");
    };
    std::vector<char> goes_back(table_.rows(), draft_.options.undirected ? 1 : 0);
    std::vector<char> has_own_way_back(table_.rows());
    for (const NetworkDraft::Extra& way : draft_.ways_back) {
      goes_back[way.owner] = way.capacity > 0 ? 1 : 0;
      has_own_way_back[way.owner] = way.costs ? 1 : 0;
    }
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      const bool is_closed = draft_.arcs[row].lower == 0 && draft_.arcs[row].capacity == 0;
      add(row, way_in(row) == Way::back ? back : forth, is_closed);
      has_own_way_back[row] != 0 ? add(row, back, goes_back[row] == 0)
                                 : add(row, forth, is_closed || goes_back[row] == 0);
    }
    return {std::move(numbers), table_.rows(),
            [](std::size_t arc, bool is_back) { return 2 * arc + (is_back ? 1 : 0); }};
  }

  void read_way_back(std::size_t row) {
    bool two_way = false;
    for (const std::size_t column : columns_.directions) {
      const Way way = way_by_type(table_, row, column);
      if (way == Way::mixed) mixed_.note(row);
      two_way = two_way || way == Way::both;
    }
    if (columns_.way) {
      if (way_in(row) != Way::forth) add_way_back(row);
    } else if (columns_.reverses.empty()) {
      if (two_way) draft_.ways_back.push_back(mirror_of(draft_.arcs, static_cast<int>(row)));
    } else if (std::ranges::all_of(columns_.reverses, [&](const auto& reverse) {
                 return table_.is_filled(row, reverse.back) && !is_negative(row, reverse.back);
               })) {
      add_way_back(row);
    } else if (two_way) {
      table_.fail(row, "the link is undirected, but a reverse column closes its way back");
    }
  }

  void add_way_back(std::size_t row) {
    const Lots::Count capacity = capacity_in(row, back_capacity(), 0);
    if (!capacity.exact) rounded_.note(row);
    if (capacity.lots < 0) table_.fail(row, "the way back has a negative capacity");
    const std::size_t costs = draft_.costs[0].size();
    const bool finite = add_costs(row, columns_.back_costs, capacity.lots == 0);
    draft_.ways_back.push_back({static_cast<int>(row), finite ? capacity.lots : 0, costs});
  }

  Table& table_;
  LabelIndex& labels_;
  NetworkDraft& draft_;
  ArcColumns columns_;
  std::map<std::size_t, LimitNumbers> numbers_;  ///< by column, since many limits may add up one
  Remark minus_ones_;
  Remark rounded_;
  Remark forbidden_;
  Remark closed_forth_;
  Remark backward_;
  Remark negative_;
  Remark without_lanes_;
  Remark mixed_;
};

}  // namespace

void read_arc_table(Table table, NetworkDraft& draft,
                    const std::function<bool(std::size_t column)>& is_cost) {
  if (table.rows() == 0 && !draft.nodes.is_numbered())
    table.fail_header("there are no arcs below the header");
  if (table.rows() > Network::max_arcs) {
    table.fail(Network::max_arcs, fmt::format("there are more arcs than the limit of {}", Network::max_arcs));
  }
  LabelIndex labels(table);
  const ArcColumns columns = arc_columns_of(labels, draft, is_cost);
  ArcTableReader(table, labels, draft, columns).read();
  if (draft.kept_table != nullptr)
    draft.kept_table->emplace(ArcTable{std::move(table), columns.from, columns.to, columns.baseline});
}

}  // namespace flowfront::io
