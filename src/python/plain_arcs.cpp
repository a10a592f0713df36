#include "python/plain_arcs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "python/call.hpp"

namespace flowfront::python {
namespace {

/// Below this, a float is near only one decimal of 15 digits, so no other could be meant.
constexpr double sure_digits = 1e15;

std::optional<Int> whole_at(const GivenColumn& column, std::size_t row) {
  if (column.integers() != nullptr) {
    const Int value = column.integers()[row];
    return value >= -unlimited ? std::optional(value) : std::nullopt;
  }
  const double value = column.floats()[row];
  if (!(std::abs(value) < sure_digits)) return std::nullopt;
  const auto whole = static_cast<Int>(value);
  return static_cast<double>(whole) == value ? std::optional(whole) : std::nullopt;
}

std::optional<Int> capacity_at(const GivenColumn* column, std::size_t row) {
  const bool is_unlimited =
      column == nullptr ||
      (column->floats() != nullptr && column->floats()[row] == std::numeric_limits<double>::infinity());
  return is_unlimited ? unlimited : whole_at(*column, row);
}

bool add_plain_cost(const GivenColumn& column, std::size_t row, io::CostColumn& costs) {
  if (const std::optional<Int> whole = whole_at(column, row)) {
    costs.add(io::Decimal{*whole});
    return true;
  }
  if (column.floats() == nullptr || !(std::abs(column.floats()[row]) < sure_digits)) return false;
  const double value = column.floats()[row];
  double scale = 10;
  for (int decimals = 1; decimals <= io::max_decimals && std::abs(value) * scale < sure_digits; ++decimals) {
    const auto units = static_cast<Int>(value * scale + std::copysign(0.5, value));
    if (static_cast<double>(units) / scale == value) {
      costs.add(io::Decimal{units, decimals});
      return true;
    }
    scale *= 10;
  }
  return costs.add(text_of(value), {});
}

class PlainArcs {
 public:
  PlainArcs(const GivenTable& table, io::NetworkDraft& draft) : table_(table), draft_(draft) {
    capacity_ = take_column("capacity");
    lower_ = take_column("lower");
    std::vector<std::string> names;
    for (std::size_t at = first_cost_; at < table.header.size(); ++at)
      names.push_back(io::composed(table.header[at]));
    costs_ = io::chosen_columns(names, draft.options, table.name);
  }

  bool take(const Stop& stop) {
    arcs_.reserve(table_.rows);
    for (std::size_t row = 0; row < table_.rows; ++row) {
      constexpr std::size_t rows_between_checks = 1 << 16;
      if (row % rows_between_checks == 0) stop.check();
      if (!take_row(row)) return false;
    }
    draft_.arcs = std::move(arcs_);
    draft_.set_costs(std::move(costs_));
    draft_.locate = table_.locate;
    return true;
  }

 private:
  const GivenColumn* take_column(std::string_view name) {
    return table_.header.at(first_cost_) == name ? &table_.columns[first_cost_++] : nullptr;
  }

  [[nodiscard]] int node_at(std::size_t column, std::size_t row) const {
    const Int node = whole_at(table_.columns[column], row).value_or(-1);
    return node >= 0 && node < draft_.nodes.size() ? static_cast<int>(node) : -1;
  }

  bool take_row(std::size_t row) {
    const int tail = node_at(0, row);
    const int head = node_at(1, row);
    const std::optional<Int> lower = lower_ == nullptr ? 0 : whole_at(*lower_, row);
    const std::optional<Int> capacity = capacity_at(capacity_, row);
    if (tail < 0 || head < 0 || !lower || !capacity || *lower > *capacity || *lower == -1) return false;
    arcs_.push_back({tail, head, *lower, *capacity});
    return std::all_of(costs_.begin(), costs_.end(), [&](io::CostColumn& costs) {
      return add_plain_cost(table_.columns[first_cost_ + costs.source()], row, costs);
    });
  }

  const GivenTable& table_;
  io::NetworkDraft& draft_;
  std::size_t first_cost_ = 2;
  const GivenColumn* capacity_ = nullptr;
  const GivenColumn* lower_ = nullptr;
  std::vector<Arc> arcs_;
  std::vector<io::CostColumn> costs_;
};

}  // namespace

bool take_plain_arcs(const GivenTable& table, io::NetworkDraft& draft, const Stop& stop) {
  const auto is_array = [](const GivenColumn& column) {
    return column.integers() != nullptr || column.floats() != nullptr;
  };
  const bool counts_units = draft.lots.lot().units == 1 && draft.lots.lot().decimals == 0;
  if (!counts_units || !draft.limits.empty() || draft.limit_table || !draft.options.baseline.empty() ||
      !std::all_of(table.columns.begin(), table.columns.end(), is_array))
    return false;
  return without_gil([&] { return PlainArcs(table, draft).take(stop); });
}

}  // namespace flowfront::python
