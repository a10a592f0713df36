#include "files/formats/limit_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "files/columns/columns.hpp"

namespace flowfront::io {
namespace {

/// By `Limit::at_least`.
constexpr std::array<std::string_view, 2> bound_keys{"atmost", "atleast"};
constexpr std::string_view bound_columns = R"(the column "at_most" or "at_least")";

bool is_below(Decimal left, Decimal right) {
  return rounded_units(left, max_decimals) < rounded_units(right, max_decimals);
}

class LimitTableReader {
 public:
  LimitTableReader(Table& table, LabelIndex* arcs, const Cells& names, NetworkDraft& draft)
      : table_(table), arcs_(arcs), names_(names), draft_(draft) {}

  std::vector<LimitColumns> read() {
    find_columns();
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      read_row(row);
    }
    looser_.log(draft_, table_.locate(),
                "warning: another row limits the same total, and the tighter of the two holds");
    draft_.log(table_.name(), fmt::format("{}read {} limit{}", found_.empty() ? "warning: " : "",
                                          found_.size(), found_.size() == 1 ? "" : "s"));
    return std::move(found_);
  }

 private:
  /// A column of this table, and the column of the arcs in which it picks rows.
  struct Picker {
    std::size_t own = 0;
    std::size_t of_arcs = 0;
  };

  [[nodiscard]] std::optional<std::size_t> arc_column(std::string_view name) const {
    const std::optional<std::size_t> column = column_meant(names_, name);
    return column || arcs_ == nullptr ? column : column_meant(arcs_->table().header(), name);
  }

  // A column that was passed over would make each limit cover more rows than were meant.
  void find_columns() {
    const Cells& header = table_.header();
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; column < header.size(); ++column) {
      const std::string key = column_key(header[column]);
      const auto bound = std::ranges::find(bound_keys, key) - bound_keys.begin();
      if (bound < 2 || key == "total") {
        if (std::exchange(bound < 2 ? bounds_.at(bound) : total_, column))
          table_.fail_header(fmt::format("two columns are named like {}", in_quotes(header[column])));
        if (bound < 2) numeric.push_back(column);
      } else if (column > 0 || !is_index_name(header[column])) {
        add_picker(column);
      }
    }
    if (numeric.empty())
      table_.fail_header(fmt::format("it needs {} among {}", bound_columns, listed(header)));
    table_.choose_notation(numeric, draft_.options.decimal_mark);
  }

  void add_picker(std::size_t column) {
    const std::string& name = table_.header()[column];
    if (arcs_ == nullptr)
      table_.fail_header(
          fmt::format("column {} would pick rows, but only a table of arcs has labels", in_quotes(name)));
    const std::optional<std::size_t> of_arcs = name.empty() ? std::nullopt : arc_column(name);
    if (!of_arcs) {
      table_.fail_header(
          fmt::format(R"(column {} is neither "at_most", "at_least" nor "total", and {} has only {})",
                      in_quotes(name), arcs_->table().name(), listed(arcs_->table().header())));
    }
    pickers_.push_back({column, *of_arcs});
  }

  [[nodiscard]] std::optional<std::size_t> numbers_in(std::size_t row) const {
    const std::string_view name = total_ ? table_.cell(row, *total_) : "";
    if (name.empty() && arcs_ != nullptr) return std::nullopt;
    if (const std::optional<std::size_t> column = arc_column(name)) return column;
    table_.fail(row, fmt::format("the total {} is none of the columns {}", in_quotes(name), listed(names_)));
  }

  /// None for an empty cell, and for an infinity that binds nothing.
  [[nodiscard]] std::optional<Decimal> bound_in(std::size_t row, bool at_least) const {
    const std::optional<std::size_t> column = bounds_.at(at_least ? 1 : 0);
    if (!table_.is_filled(row, column) || is_infinity(table_.cell(row, *column), at_least))
      return std::nullopt;
    return table_.number(row, *column, [](std::string_view text, Notation notation) {
      return parse_real(text, notation).value;
    });
  }

  /// One list for each limit of the row, spelt as the arcs spell them. An empty cell is no label.
  std::vector<std::vector<Label>> labels_in(std::size_t row) {
    std::vector<Label> fixed;
    std::vector<Label> all;
    for (const Picker& picker : pickers_) {
      const std::string_view cell = table_.cell(row, picker.own);
      if (!cell.empty()) all.push_back({picker.of_arcs, std::string(cell)});
      if (!cell.empty() && cell != "*") fixed.push_back(all.back());
    }
    if (all.empty()) return {all};
    const std::span<const int> picked = arcs_->rows_with(fixed);
    if (picked.empty()) table_.fail(row, arcs_->why_no_row(fixed));
    std::vector<std::vector<Label>> lists;
    for (const int arc : picked) {
      for (Label& label : all) label.text = arcs_->table().cell(arc, label.column);
      const bool has_all = std::ranges::none_of(all, &std::string::empty, &Label::text);
      if (has_all && arcs_->rows_with(all).front() == arc) lists.push_back(all);
    }
    if (lists.empty())
      table_.fail(row, fmt::format("no row of {} has a label for each *", arcs_->table().name()));
    return lists;
  }

  void read_row(std::size_t row) {
    const auto is_filled = [&](std::optional<std::size_t> column) { return table_.is_filled(row, column); };
    if (std::ranges::none_of(bounds_, is_filled))
      table_.fail(row, fmt::format("the row has no number in {}; write inf for no limit", bound_columns));
    const std::optional<Decimal> most = bound_in(row, false);
    const std::optional<Decimal> least = bound_in(row, true);
    if (most && least && is_below(*most, *least)) table_.fail(row, R"("at_least" is above "at_most")");
    const std::optional<std::size_t> numbers = numbers_in(row);
    for (std::vector<Label>& labels : labels_in(row)) {
      const LimitColumns columns{.numbers = numbers, .labels = std::move(labels)};
      if (most) add(row, columns, false, *most);
      if (least) add(row, columns, true, *least);
    }
  }

  void add(std::size_t row, const LimitColumns& columns, bool at_least, Decimal value) {
    const std::string name =
        limit_name(columns.numbers ? names_[*columns.numbers] : "", columns.labels, names_);
    const auto [entry, is_new] = places_.try_emplace({name, at_least}, draft_.limits.size());
    if (is_new) {
      draft_.limits.push_back({name, value.units, {}, at_least, value.decimals});
      return found_.push_back(columns);
    }
    Limit& limit = draft_.limits[entry->second];
    const Decimal earlier{limit.value, limit.value_decimals};
    if (at_least ? is_below(earlier, value) : is_below(value, earlier)) {
      limit.value = value.units;
      limit.value_decimals = value.decimals;
    } else if (value != earlier) {
      looser_.note(row);
    }
  }

  Table& table_;
  LabelIndex* arcs_;
  const Cells& names_;
  NetworkDraft& draft_;
  std::array<std::optional<std::size_t>, 2> bounds_;
  std::optional<std::size_t> total_;
  std::vector<Picker> pickers_;
  std::map<std::pair<std::string, bool>, std::size_t>
      places_;  ///< among the draft's limits, by name and side
  std::vector<LimitColumns> found_;
  Remark looser_;
};

}  // namespace

void read_limit_file(NetworkDraft& draft, const Stop& stop) {
  const ReadOptions& options = draft.options;
  if (options.limits.empty() || draft.limit_table) return;
  const auto is_header = [](const Cells& cells) {
    return std::ranges::any_of(
        cells, [](const std::string& cell) { return std::ranges::count(bound_keys, column_key(cell)) > 0; });
  };
  TextInput input(options.limits, options.encoding, stop);
  draft.limit_table.emplace(input, CsvRecords(input, is_header, bound_columns, options.log));
}

std::vector<LimitColumns> add_tabled_limits(LabelIndex* arcs, const Cells& names, NetworkDraft& draft) {
  if (!draft.limit_table) return {};
  return LimitTableReader(*draft.limit_table, arcs, names, draft).read();
}

}  // namespace flowfront::io
