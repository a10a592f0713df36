// Tables of one objective each, with origins as rows and destinations as columns.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "files/columns/columns.hpp"
#include "files/formats/network_reader.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

bool is_cost_cell(std::string_view cell) {
  try {
    return is_infinity(cell) || parse_real(cell, notation_with('.')).value.decimals >= 0;
  } catch (const NumberFault&) {
    return false;
  }
}

/// The rows of a matrix, or its columns.
struct MatrixSide {
  std::vector<std::size_t> places{};  ///< in the table, for each node of this side
  std::optional<std::size_t> margin{};
};

struct Matrix {
  Table table;
  MatrixSide rows{};
  MatrixSide columns{};
};

class MatrixReader {
 public:
  explicit MatrixReader(NetworkDraft& draft) : draft_(draft) {}

  void add(Table given) {
    const bool is_first = matrices_.empty();
    Matrix& matrix = matrices_.emplace_back(Matrix{std::move(given)});
    Table& table = matrix.table;
    Cells labels;
    for (std::size_t row = 0; row < table.rows(); ++row) labels.emplace_back(table.cell(row, 0));
    const auto fail_row = [&](std::size_t row, std::string_view cause) { table.fail(row, cause); };
    const auto fail_column = [&](std::size_t, std::string_view cause) { table.fail_header(cause); };
    matrix.rows = read_side(labels, 0, Role::demand, is_first, fail_row);
    matrix.columns = read_side(table.header(), 1, Role::supply, is_first, fail_column);
    require_all(table, matrix.rows, draft_.nodes, "row");
    require_all(table, matrix.columns, draft_.destinations, "column");
    draft_.note_columns(labels, {Role::demand});
    draft_.note_columns(table.header(), {Role::supply});

    std::vector<std::size_t> numeric(table.header().size() - 1);
    std::iota(numeric.begin(), numeric.end(), 1);
    table.choose_notation(numeric, draft_.options.decimal_mark);
    const auto margin = [](const Cells& cells, const MatrixSide& side, std::string_view what) {
      return side.margin ? fmt::format(", and {} has the {}", in_quotes(cells[*side.margin]), what) : "";
    };
    draft_.log(table.name(),
               fmt::format("{} rows are origins{}; {} columns are destinations{}", draft_.nodes.size(),
                           margin(labels, matrix.rows, "demands"), draft_.destinations.size(),
                           margin(table.header(), matrix.columns, "supplies")));
  }

  void read_arcs() {
    std::vector<std::size_t> rows;
    for (int origin = 0; origin < draft_.nodes.size(); ++origin) {
      for (int end = 0; end < draft_.destinations.size(); ++end) {
        if (!is_open(origin, end)) continue;
        const Table& first = matrices_[0].table;
        first.check_stop(rows.size());
        if (rows.size() == Network::max_arcs) {
          first.fail_header(fmt::format("there are more arcs than the limit of {}", Network::max_arcs));
        }
        for (CostColumn& cost : draft_.costs) {
          const Matrix& matrix = matrices_[cost.source()];
          matrix.table.number(
              matrix.rows.places[origin], matrix.columns.places[end],
              [&](std::string_view text, Notation notation) { return cost.add(text, notation); },
              "; leave the cell empty or write inf where there is no arc");
        }
        draft_.arcs.push_back({.tail = origin, .head = draft_.nodes.size() + end});
        rows.push_back(matrices_[0].rows.places[origin]);
      }
    }
    draft_.locate = [rows = std::move(rows), locate = matrices_[0].table.locate()](std::size_t arc) {
      return locate(rows.at(arc));
    };
  }

  void read_amounts(Table* nodes) {
    if (nodes != nullptr) read_node_table(std::move(*nodes), draft_);
    for (const bool demands : {false, true}) {
      const int first = demands ? draft_.nodes.size() : 0;
      const int count = demands ? draft_.destinations.size() : draft_.nodes.size();
      std::vector<Int> amounts = margin_amounts(demands);
      if (amounts.empty() && (nodes != nullptr || !draft_.options.source.empty())) continue;
      if (amounts.empty()) {
        draft_.log({}, demands ? "each destination has a demand of 1" : "each origin has a supply of 1");
        amounts.assign(count, one_unit(demands));
      }
      bool overrules = false;
      for (int node = 0; node < count; ++node) {
        const Int supply = demands ? -amounts[node] : amounts[node];
        const auto [entry, added] = draft_.supplies.try_emplace(first + node, supply);
        overrules = std::exchange(entry->second, supply) != supply || overrules;
      }
      if (overrules) {
        draft_.log(
            {}, fmt::format("warning: the matrix has its own {}, which take the place of those in --supplies",
                            demands ? "demands" : "supplies"));
      }
    }
  }

 private:
  /// Rows have the margin of demands among them, and columns that of supplies.
  template <class Fail>
  MatrixSide read_side(const Cells& labels, std::size_t start, Role margin, bool is_first, Fail fail) {
    NodeIndex& nodes = margin == Role::demand ? draft_.nodes : draft_.destinations;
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
    const auto missing = std::find(side.places.begin(), side.places.end(), absent);
    if (missing == side.places.end()) return;
    table.fail_header(fmt::format("the {} {} of the first matrix is missing", what,
                                  in_quotes(nodes.name(static_cast<int>(missing - side.places.begin())))));
  }

  [[nodiscard]] bool is_open(int origin, int end) const {
    return std::none_of(draft_.costs.begin(), draft_.costs.end(), [&](const CostColumn& cost) {
      const Matrix& matrix = matrices_[cost.source()];
      const std::string_view cell = matrix.table.cell(matrix.rows.places[origin], matrix.columns.places[end]);
      return cell.empty() || cost.closes(cell);
    });
  }

  [[nodiscard]] Int one_unit(bool demands) const {
    try {
      return draft_.amount("1", {}, demands);
    } catch (const NumberFault& fault) {
      throw Error(Error::Cause::input,
                  fmt::format("a matrix without amounts has 1 at each node, which {}", fault.what()));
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
            row, fmt::format(
                     "the {} of {} differs from that in an earlier matrix", demands ? "demand" : "supply",
                     in_quotes((demands ? draft_.destinations : draft_.nodes).name(static_cast<int>(node)))));
      }
    }
    return amounts;
  }

  static constexpr std::size_t absent = -1;

  NetworkDraft& draft_;
  std::vector<Matrix> matrices_;
};

}  // namespace

Table matrix_of(TextInput& input, const ReadOptions& options) {
  // Decimal commas must not pass for separators.
  const auto is_row = [](const Cells& cells) {
    return cells.size() > 1 && std::none_of(cells.begin(), cells.end(), [](const std::string& cell) {
             return cell.find_first_of(";\t") != std::string::npos;
           });
  };
  CsvRecords records(input, is_row, "an empty corner and then the destinations", options.log);
  const Cells& first = records.cells();
  if (!is_cost_cell(first[0])) {
    return {input, std::move(records),
            ", and the rows' labels belong in the first column, below a corner cell"};
  }
  bool counts_from_zero = true;
  for (std::size_t at = 0; at < first.size(); ++at)
    counts_from_zero = counts_from_zero && first[at] == std::to_string(at);
  if (counts_from_zero) {
    input.fail("this row may be costs or the labels of the columns; label both the rows and the columns");
  }
  if (options.log) options.log(input.at(0, "the matrix has no labels, so its rows and columns count from 1"));
  return Table::with_numbers_for_labels(input, std::move(records));
}

void read_matrices(std::vector<Table> tables, std::span<const std::string> objectives, Table* nodes,
                   NetworkDraft& draft) {
  draft.costs = columns_of_files(objectives, draft.options);
  MatrixReader reader(draft);
  for (Table& table : tables) reader.add(std::move(table));
  reader.read_arcs();
  reader.read_amounts(nodes);
}

}  // namespace flowfront::io
