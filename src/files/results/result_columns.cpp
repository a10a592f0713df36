#include "files/results/result_columns.hpp"

#include <algorithm>

#include "files/columns/column_roles.hpp"
#include "files/results/result_writer.hpp"
#include "files/results/weights_text.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

/// An objective may have any name, and stands before the column that is meant.
std::optional<std::size_t> last_column_named(const Cells& header, std::string_view name,
                                             std::size_t first = 0) {
  for (std::size_t column = header.size(); column-- > first;) {
    if (folded(header[column]) == folded(name)) return column;
  }
  return std::nullopt;
}

bool names_remark(const std::string& name) {
  return is_index_name(name) || has_role(name, Role::label) || column_key(name) == "plan";
}

}  // namespace

bool heads_result(const Cells& header) {
  if (last_column_named(header, "kind")) return true;
  Cells rest = header;
  std::erase_if(rest, [](const std::string& name) {
    return names_remark(name) || folded(name) == "flow" || folded(name) == "routes";
  });
  return rest.size() == 1 && folded(rest[0]) == "cost";
}

bool names_kind(std::string_view cell) {
  return std::ranges::any_of(all_kinds, [&](Kind kind) { return name(kind) == folded(cell); });
}

ResultColumns::ResultColumns(Cells header, std::span<const Objective> expected)
    : kind(last_column_named(header, "kind")), header_(std::move(header)), expected_(expected) {
  flow = last_column_named(header_, "flow");
  if (flow < kind && flow && (expected.empty() || is_expected(*flow))) flow.reset();
  if (!kind) costs = {last_column_named(header_, "cost").value_or(0)};
  for (std::size_t column = 0; column < kind.value_or(0); ++column) {
    // Without the problem, only an index is sure to be no objective.
    const bool is_addition =
        expected.empty() ? is_index_name(header_[column]) : names_remark(header_[column]);
    if (is_expected(column) || !is_addition) costs.push_back(column);
  }
  for (const Objective& objective : expected) {
    const std::optional<std::size_t> column = last_column_named(header_, trimmed(objective.name));
    const auto is_namesake = [&](std::size_t cost) {
      return folded(header_[cost]) == folded(header_[*column]);
    };
    if (kind && column > kind && std::ranges::none_of(costs, is_namesake)) costs.push_back(*column);
  }
}

bool ResultColumns::is_expected(std::size_t column) const {
  return std::ranges::any_of(expected_, [&](const Objective& objective) {
    return folded(trimmed(objective.name)) == folded(header_[column]);
  });
}

// An index or a column of notes may stand before the comment, and a note or a spreadsheet's
// #DIV/0! may start with # too.
std::span<const std::string> ResultColumns::comment_in(const Cells& row) const {
  const std::size_t start =
      std::ranges::find_if(row, [](const std::string& cell) { return cell.starts_with('#'); }) - row.begin();
  if (start == row.size()) return {};
  const bool is_point =
      kind ? *kind < row.size() && names_kind(row[*kind]) : costs[0] < row.size() && is_number(row[costs[0]]);
  const bool is_struck_out = start == 0 && is_number(trimmed(row[0].substr(1))) &&
                             (expected_.empty() ? !names_remark(header_[0]) : is_expected(0));
  const bool is_note =
      is_point ? !is_struck_out : !costs.empty() && start > costs[0] && !row[costs[0]].empty();
  return is_note ? std::span<const std::string>() : std::span(row).subspan(start);
}

void ResultColumns::drop_notes(const Cells& first_row) {
  std::vector<std::size_t> kept = costs;
  std::erase_if(kept, [&](std::size_t column) {
    const bool may_be_note = expected_.empty() ? names_remark(header_[column]) : !is_expected(column);
    return may_be_note && (column >= first_row.size() || !is_number(first_row[column]));
  });
  if (!kept.empty()) costs = std::move(kept);
}

std::vector<Objective> ResultColumns::objectives() const {
  std::vector<Objective> objectives;
  objectives.reserve(costs.size());
  for (const std::size_t column : costs) objectives.push_back({.name = header_[column]});
  return objectives;
}

std::vector<std::size_t> ResultColumns::prices() const {
  std::vector<std::size_t> columns;
  for (std::size_t k = 1; k < costs.size(); ++k) {
    const auto column =
        last_column_named(header_, header_[costs[k]] + std::string(price_suffix), kind.value_or(0));
    if (!column) return {};
    columns.push_back(*column);
  }
  return columns;
}

}  // namespace flowfront::io
