// Tables of one objective each, with origins as rows and destinations as columns. Those are different nodes,
// except in an adjacency matrix, where a row and a column with one label are one.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "files/columns/columns.hpp"
#include "files/formats/matrix_doubts.hpp"
#include "files/formats/matrix_table.hpp"
#include "files/formats/network_reader.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

/// The rows of a matrix, or its columns.
struct MatrixSide {
  std::vector<std::size_t> places{};  ///< in the table, for each label of this side
  std::optional<std::size_t> margin{};
};

struct Matrix {
  Table table;
  MatrixSide rows{};
  MatrixSide columns{};
};

class MatrixReader {
 public:
  /// `has_node_tables` says that amounts come from elsewhere.
  MatrixReader(NetworkDraft& draft, bool has_node_tables)
      : draft_(draft), has_node_tables_(has_node_tables), is_route_(!draft.options.source.empty()) {}

  void add(Table given) {
    const bool is_first = matrices_.empty();
    Matrix& matrix = matrices_.emplace_back(Matrix{std::move(given)});
    Table& table = matrix.table;
    Cells labels;
    for (std::size_t row = 0; row < table.rows(); ++row) labels.emplace_back(table.cell(row, 0));
    const auto fail_row = [&](std::size_t row, std::string_view cause) { table.fail(row, cause); };
    const auto fail_column = [&](std::size_t, std::string_view cause) { table.fail_header(cause); };
    if (is_first && table.header().size() > 1) check_for_lost_column(table, labels, draft_);
    matrix.rows = read_side(labels, 0, Role::demand, is_first, fail_row);
    matrix.columns = read_side(table.header(), 1, Role::supply, is_first, fail_column);
    require_all(table, matrix.rows, origins_, "row");
    require_all(table, matrix.columns, ends_, "column");
    draft_.note_columns(labels, std::array{Role::demand});
    draft_.note_columns(table.header(), std::array{Role::supply});

    std::vector<std::size_t> numeric(table.header().size() - 1);
    std::iota(numeric.begin(), numeric.end(), 1);
    draft_.choose_notation(table, numeric);
    if (is_first && !has_node_tables_ && !is_route_) {
      check_for_unknown_margins(table, matrix.rows.margin, matrix.columns.margin, draft_);
    }
    const auto margin = [](const Cells& cells, const MatrixSide& side, std::string_view what) {
      return side.margin ? fmt::format(", and {} has the {}", in_quotes(cells[*side.margin]), what) : "";
    };
    draft_.log(table.name(), fmt::format("{} rows are origins{}; {} columns are destinations{}",
                                         origins_.size(), margin(labels, matrix.rows, "demands"),
                                         ends_.size(), margin(table.header(), matrix.columns, "supplies")));
  }

  void make_nodes() {
    draft_.nodes = origins_;
    if (draft_.is_bipartite()) draft_.destinations = ends_;
    for (int end = 0; end < ends_.size(); ++end) {
      end_nodes_.push_back(draft_.is_bipartite() ? origins_.size() + end : draft_.nodes.add(ends_.name(end)));
    }
    if (draft_.is_bipartite()) return check_for_adjacency();
    if (draft_.nodes.size() == origins_.size() + ends_.size()) {
      draft_.log(matrices_[0].table.name(),
                 "warning: no row has the label of a column, so no flow can pass a node");
    }
  }

  void read_arcs() {
    const Matrix& first = matrices_[0];
    std::vector<std::size_t> rows;
    bool has_gaps = false;
    Remark zeros;
    for (int origin = 0; origin < origins_.size(); ++origin) {
      for (int end = 0; end < ends_.size(); ++end) {
        if (end_nodes_[end] == origin) continue;
        if (!is_open(origin, end)) {
          has_gaps = true;
          continue;
        }
        first.table.check_stop(rows.size());
        if (rows.size() == Network::max_arcs) {
          first.table.fail_header(fmt::format("there are more arcs than the limit of {}", Network::max_arcs));
        }
        if (!add_costs(origin, end)) zeros.note(first.rows.places[origin]);
        draft_.arcs.push_back({.tail = origin, .head = end_nodes_[end]});
        rows.push_back(first.rows.places[origin]);
      }
    }
    if (draft_.options.adjacency && !has_gaps) {
      zeros.log(draft_, first.table.locate(),
                "warning: a 0 is an arc that costs nothing; leave the cell empty or write inf where there is "
                "no arc");
    }
    draft_.locate = [rows = std::move(rows), locate = first.table.locate()](std::size_t arc) {
      return locate(rows.at(arc));
    };
  }

  /// After any tables of nodes.
  void read_amounts() {
    std::unordered_map<int, Int> amounts;
    for (const bool demands : {false, true}) {
      const std::vector<Int> side = side_amounts(demands);
      for (int label = 0; label < count_of(side); ++label) {
        amounts[demands ? end_nodes_[label] : label] += demands ? -side[label] : side[label];
      }
    }
    if (amounts.empty() && !has_node_tables_ && !is_route_) {
      refuse_input(
          "--adjacency needs supplies; give --source and --target, or --supplies FILE, or add margins");
    }
    bool overrules = false;
    for (const auto& [node, supply] : amounts) {
      const auto [entry, added] = draft_.supplies.try_emplace(node, supply);
      overrules = std::exchange(entry->second, supply) != supply || overrules;
    }
    if (overrules) {
      draft_.log(
          {}, "warning: the matrix has its own margins, which take the place of the amounts in --supplies");
    }
    // What the tables of nodes lack, the margins may have.
    if (has_node_tables_ && !amounts.empty()) draft_.cause_of_imbalance.clear();
  }

 private:
  /// A table of distances has the same labels on both sides. Read as origins and destinations, it has no path
  /// but the direct cell.
  void check_for_adjacency() const {
    int shared = 0;
    bool has_stopover = false;
    for (int end = 0; end < ends_.size(); ++end) {
      const std::optional<int> origin = origins_.find(ends_.name(end));
      shared += origin ? 1 : 0;
      has_stopover = has_stopover || (origin && origin != origins_.find(draft_.options.source) &&
                                      end != ends_.find(draft_.options.target));
    }
    const Matrix& first = matrices_[0];
    const bool is_square = shared == origins_.size() && shared == ends_.size();
    // Mere numbers are shared by the two sides of any matrix.
    const bool has_names =
        !plain_digits(ends_.name(0)) || !is_counting({ends_.name(0), ends_.name(1 % ends_.size())});
    if (is_route_ && has_stopover && (is_square || has_names)) {
      first.table.fail_header(
          "rows and columns have the same labels, but --matrix takes them for different nodes, so a "
          "route "
          "could use only its direct cell; give --adjacency in its place");
    }
    const bool has_margins = first.rows.margin || first.columns.margin;
    if (is_square && shared > 1 && (has_node_tables_ || (has_margins && has_names))) {
      draft_.log(
          first.table.name(),
          "warning: a row and a column with one label are different nodes, so nothing is shipped by way of a "
          "third; --adjacency makes them one");
    }
  }

  /// Returns false if all are 0.
  bool add_costs(int origin, int end) {
    bool costs_something = false;
    for (CostColumn& cost : draft_.costs) {
      const Matrix& matrix = matrices_[cost.source()];
      matrix.table.number(
          matrix.rows.places[origin], matrix.columns.places[end],
          [&](std::string_view text, Notation notation) { return cost.add(text, notation); },
          "; leave the cell empty or write inf where there is no arc");
      costs_something = costs_something || cost.units(cost.size() - 1) != 0;
    }
    return costs_something;
  }

  /// Those of the margin, or else 1 for each label unless something else gives them.
  std::vector<Int> side_amounts(bool demands) {
    std::vector<Int> amounts = margin_amounts(demands);
    if (!amounts.empty() || has_node_tables_ || is_route_ || draft_.options.adjacency) return amounts;
    draft_.log({}, demands ? "each destination has a demand of 1" : "each origin has a supply of 1");
    const ReadOptions& options = draft_.options;
    const bool has_margins = matrices_[0].rows.margin || matrices_[0].columns.margin;
    if (draft_.cause_of_imbalance.empty() && !options.allow_surplus && !options.allow_shortage &&
        (has_margins || origins_.size() != ends_.size())) {
      draft_.cause_of_imbalance =
          "a side without a margin has 1 at each label, so name any margin with --column supply=NAME or "
          "--column "
          "demand=NAME; if there is none, --allow-surplus lets rows stay unused, and --allow-shortage "
          "columns";
    }
    amounts.assign(demands ? ends_.size() : origins_.size(), one_unit(demands));
    return amounts;
  }

  /// Rows have the margin of demands among them, and columns that of supplies.
  template <class Fail>
  MatrixSide read_side(const Cells& labels, std::size_t start, Role margin, bool is_first, Fail fail) {
    NodeIndex& nodes = margin == Role::demand ? origins_ : ends_;
    const std::string_view what = margin == Role::demand ? "row" : "column";
    MatrixSide side{.places = std::vector<std::size_t>(nodes.size(), absent),
                    .margin = assigned_column(labels, margin, draft_.options)};
    for (std::size_t place = start; place < labels.size(); ++place) {
      const std::string& label = labels[place];
      if (!side.margin && has_role(label, margin)) side.margin = place;
      if (side.margin == place) continue;
      if (label.empty()) fail(place, fmt::format("a {} has no label", what));
      if (looks_like_margin(label)) {
        fail(place,
             fmt::format("the {} {} may be a node or a margin; supplies are a column and demands a row, "
                         "so remove or rename it, or give --column {}=NAME",
                         what, in_quotes(label), name(margin)));
      }
      const std::optional<int> node = is_first ? nodes.add(label) : nodes.find(label);
      if (!node) fail(place, fmt::format("the first matrix has no {} {}", what, in_quotes(label)));
      side.places.resize(nodes.size(), absent);
      if (std::exchange(side.places[*node], place) != absent) {
        fail(place, fmt::format("two {}s are labelled {}", what, in_quotes(label)));
      }
    }
    return side;
  }

  static void require_all(const Table& table, const MatrixSide& side, const NodeIndex& nodes,
                          std::string_view what) {
    if (side.places.empty()) table.fail_header(fmt::format("the matrix has no {} of costs", what));
    const auto missing = std::ranges::find(side.places, absent);
    if (missing == side.places.end()) return;
    table.fail_header(fmt::format("the {} {} of the first matrix is missing", what,
                                  in_quotes(nodes.name(static_cast<int>(missing - side.places.begin())))));
  }

  [[nodiscard]] bool is_open(int origin, int end) const {
    return std::ranges::none_of(draft_.costs, [&](const CostColumn& cost) {
      const Matrix& matrix = matrices_[cost.source()];
      const std::string_view cell = matrix.table.cell(matrix.rows.places[origin], matrix.columns.places[end]);
      return cell.empty() || cost.closes(cell);
    });
  }

  [[nodiscard]] Int one_unit(bool demands) const {
    try {
      return draft_.amount("1", {}, demands);
    } catch (const NumberFault& fault) {
      refuse_input("a matrix without amounts has 1 at each node, which {}", fault.what());
    }
  }

  /// Empty if no matrix has this margin.
  [[nodiscard]] std::vector<Int> margin_amounts(bool demands) const {
    const auto parse = [&](std::string_view text, Notation notation) {
      const Int amount = draft_.amount(text, notation, demands);
      if (amount < 0) throw NumberFault("is negative, but a margin holds amounts without a sign");
      return amount;
    };
    std::vector<Int> amounts;
    for (const Matrix& matrix : matrices_) {
      const std::optional<std::size_t> margin = demands ? matrix.rows.margin : matrix.columns.margin;
      if (!margin) continue;
      const std::vector<std::size_t>& places = demands ? matrix.columns.places : matrix.rows.places;
      for (std::size_t node = 0; node < places.size(); ++node) {
        const std::size_t row = demands ? *margin : places[node];
        const std::size_t column = demands ? places[node] : *margin;
        const Int amount =
            matrix.table.cell(row, column).empty() ? 0 : matrix.table.number(row, column, parse);
        if (node == amounts.size()) amounts.push_back(amount);
        if (amounts[node] == amount) continue;
        matrix.table.fail(
            row,
            fmt::format("the {} of {} differs from that in an earlier matrix", demands ? "demand" : "supply",
                        in_quotes((demands ? ends_ : origins_).name(static_cast<int>(node)))));
      }
    }
    return amounts;
  }

  static constexpr std::size_t absent = -1;

  NetworkDraft& draft_;
  bool has_node_tables_;
  bool is_route_;
  std::vector<Matrix> matrices_;
  NodeIndex origins_;           ///< the labels of the rows, whose indices are their nodes
  NodeIndex ends_;              ///< the labels of the columns
  std::vector<int> end_nodes_;  ///< the node of each of those
};

}  // namespace

void read_matrices(std::vector<Table> tables, std::span<const std::string> objectives, NetworkDraft& draft,
                   const std::function<void()>& read_nodes) {
  draft.set_costs(columns_of_files(objectives, draft.options), objectives);
  MatrixReader reader(draft, static_cast<bool>(read_nodes));
  for (Table& table : tables) reader.add(std::move(table));
  reader.make_nodes();
  reader.read_arcs();
  if (read_nodes) read_nodes();
  reader.read_amounts();
}

}  // namespace flowfront::io
