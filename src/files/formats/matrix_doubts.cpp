#include "files/formats/matrix_doubts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/columns/columns.hpp"
#include "files/formats/matrix_table.hpp"

namespace flowfront::io {
namespace {

/// The same for the members of a series, such as "V1" and "V2", or "Plant A" and "Plant B".
std::string series_of(std::string_view label) {
  std::string text = folded(label);
  const std::size_t stem = text.find_last_not_of("0123456789") + 1;
  if (stem < text.size()) return text.substr(0, stem) + '0';
  const bool ends_in_letter =
      !text.empty() && text.back() >= 'a' && text.back() <= 'z' &&
      (text.size() == 1 || std::string_view(" _-").find(text[text.size() - 2]) != text.npos);
  if (ends_in_letter) text.back() = 'a';
  return text;
}

/// A row and a column that may be the margins.
class MarginPair {
 public:
  MarginPair(const Table& table, std::size_t row, std::size_t column)
      : table_(table), row_(row), column_(column) {
    for (std::size_t other = 0; other < table.rows(); ++other) {
      if (other != row) add(supply_, other, column);
    }
    for (std::size_t other = 1; other < table.header().size(); ++other) {
      if (other != column) add(demand_, row, other);
    }
  }

  [[nodiscard]] bool holds_amounts() const { return supply_ && demand_ && *supply_ > 0 && *demand_ > 0; }
  [[nodiscard]] bool has_equal_sums() const { return supply_ == demand_; }
  [[nodiscard]] bool has_empty_corner() const { return table_.cell(row_, column_).empty(); }
  [[nodiscard]] bool has_total_in_corner() const { return amount(row_, column_) == supply_; }

  [[nodiscard]] bool row_is_in_series() const {
    return series_of(table_.cell(row_, 0)) == series_of(table_.cell(row_ == 0 ? 1 : row_ - 1, 0));
  }
  [[nodiscard]] bool column_is_in_series() const {
    return series_of(table_.header()[column_]) == series_of(table_.header()[column_ == 1 ? 2 : column_ - 1]);
  }

  [[nodiscard]] std::string advice() const {
    const std::string& supply = table_.header()[column_];
    const std::string_view demand = table_.cell(row_, 0);
    return fmt::format(
        "the column {} and the row {} look like supplies and demands; if they are, give --column supply={} "
        "--column "
        "demand={}",
        in_quotes(supply), in_quotes(demand), column_word(supply), column_word(demand));
  }

 private:
  /// In billionths, which is finer than any amount.
  [[nodiscard]] std::optional<Wide> amount(std::size_t row, std::size_t column) const {
    constexpr int decimals = 9;
    try {
      const Wide units =
          rounded_units(parse_real(table_.cell(row, column), table_.notation()).value, decimals);
      return units >= 0 ? std::optional(units) : std::nullopt;
    } catch (const NumberFault&) {
      return std::nullopt;
    }
  }

  void add(std::optional<Wide>& sum, std::size_t row, std::size_t column) const {
    const std::optional<Wide> more = sum ? amount(row, column) : std::nullopt;
    sum = more ? std::optional(*sum + *more) : std::nullopt;
  }

  const Table& table_;
  std::size_t row_;
  std::size_t column_;
  std::optional<Wide> supply_ = 0;  ///< nothing if a cell holds no amount
  std::optional<Wide> demand_ = 0;
};

/// A table of distances has equal sums in each row and its column, and often nothing where they meet.
bool has_empty_diagonal(const Table& table) {
  if (table.rows() + 1 != table.header().size()) return false;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!table.cell(row, row + 1).empty()) return false;
  }
  return true;
}

bool has_one_gap(const Table& table) {
  int gaps = 0;
  for (std::size_t row = 0; row < table.rows() && gaps < 2; ++row) {
    for (std::size_t column = 1; column < table.header().size(); ++column)
      gaps += table.cell(row, column).empty() ? 1 : 0;
  }
  return gaps == 1;
}

void warn_of_matrix(const Table& table, const std::string& doubt, NetworkDraft& draft) {
  draft.log(table.name(), "warning: " + doubt);
  draft.cause_of_imbalance = doubt;
}

}  // namespace

void check_for_unknown_margins(const Table& table, std::optional<std::size_t> demand_row,
                               std::optional<std::size_t> supply_column, NetworkDraft& draft) {
  const std::size_t rows = table.rows();
  const std::size_t columns = table.header().size() - 1;
  const bool knows_one = demand_row || supply_column;
  // Two by two leaves one cost, and its sums are equal whenever it is symmetric.
  if ((demand_row && supply_column) || std::min(rows, columns) < 2 || (!knows_one && rows + columns == 4) ||
      has_empty_diagonal(table)) {
    return;
  }
  for (const std::size_t row : {demand_row.value_or(rows - 1), demand_row.value_or(0)}) {
    for (const std::size_t column : {supply_column.value_or(columns), supply_column.value_or(1)}) {
      const MarginPair pair(table, row, column);
      if (!pair.holds_amounts()) continue;
      const bool is_usual_place = (demand_row || row == rows - 1) && (supply_column || column == columns);
      const bool has_both_signs =
          pair.has_equal_sums() && (pair.has_empty_corner() || pair.has_total_in_corner());
      const bool is_in_series =
          (!demand_row && pair.row_is_in_series()) || (!supply_column && pair.column_is_in_series());
      if (has_both_signs && is_usual_place && !is_in_series) {
        table.fail(row, pair.advice() + (pair.has_empty_corner() ? ", and if not, write inf where they meet"
                                                                 : ", and if not, move the row up"));
      }
      // Numbers for labels form a series whatever they stand for.
      const bool may_be_margins = !is_in_series || (has_both_signs && is_counting(table.header(), 1));
      if (pair.has_empty_corner() && may_be_margins &&
          (has_both_signs || (is_usual_place && (knows_one || has_one_gap(table))))) {
        return warn_of_matrix(table, pair.advice(), draft);
      }
    }
  }
}

void check_for_lost_column(const Table& table, const Cells& labels, NetworkDraft& draft) {
  const Cells& header = table.header();
  if (is_index_name(header[0]) || !std::ranges::all_of(labels, is_number)) return;
  if (std::equal(labels.begin(), labels.end(), header.begin() + 1, header.end())) return;
  const auto is_out_of_order = [](const std::string& first, const std::string& second) {
    return !plain_digits(first) || plain_digits(second) <= plain_digits(first);
  };
  const bool look_like_costs =
      !is_counting(labels) &&
      (labels.size() == header.size() || std::ranges::adjacent_find(labels, is_out_of_order) != labels.end());
  if (!look_like_costs && series_of(header[0]) != series_of(header[1])) return;
  warn_of_matrix(
      table,
      fmt::format("the numbers in column {} are taken for the labels of the rows; if they are costs, add "
                  "a first column of labels, or remove the header",
                  in_quotes(header[0])),
      draft);
}

}  // namespace flowfront::io
