#include "files/formats/commodities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace flowfront::io {
namespace {

/// Notes the row's commodity in `known`. Throws `Error` if that holds another.
void require_one_commodity(const Table& table, std::size_t row, std::size_t column, std::string& known) {
  const std::string_view name = table.cell(row, column);
  if (known.empty()) known = name;
  if (name.empty() || name == known || folded(name) == folded(known)) return;
  table.fail(
      row, fmt::format("column {} has several commodities, {} and {}, but flowfront ships one, and would let "
                       "either stand in for the other; solve each by itself, give each its own nodes, or "
                       "remove the column if any will do",
                       in_quotes(table.header()[column]), in_quotes(known), in_quotes(name)));
}

/// The column of origins or of destinations. Beside a column of nodes, a name such as "i" means something
/// else.
std::optional<std::size_t> end_of_trips(const Cells& header, Role end) {
  const bool has_nodes =
      std::ranges::any_of(header, [](const std::string& name) { return has_role(name, Role::node); });
  for (std::size_t column = 0; column < header.size(); ++column) {
    const Naming naming = naming_of(header[column], end);
    if (naming == Naming::primary || (naming == Naming::other && !has_nodes) ||
        is_zone_name(header[column], end)) {
      return column;
    }
  }
  return std::nullopt;
}

bool heads_trip_matrix(const Cells& header, const NetworkDraft& draft) {
  return header.size() > 2 && !draft.knows(header[0]) &&
         std::all_of(header.begin() + 1, header.end(),
                     [&](const std::string& name) { return draft.knows(name); });
}

}  // namespace

const std::string_view trips_refusal =
    "trips between origins and destinations; each pair is a commodity of its own, but flowfront ships one "
    "commodity, of which any supply may serve any demand; solve a pair with --source, --target and --amount, "
    "or "
    "give each node's total if any origin may serve any destination";

void refuse_mixing_arcs(const Table& table, std::size_t commodity_column, const NetworkDraft& draft) {
  std::unordered_map<int, std::array<std::string, 2>> names;  // by node: what leaves it, and what enters it
  for (std::size_t row = 0; row < table.rows(); ++row) {
    table.check_stop(row);
    require_one_commodity(table, row, commodity_column, names[draft.arcs[row].tail][0]);
    require_one_commodity(table, row, commodity_column, names[draft.arcs[row].head][1]);
  }
}

bool may_head_trips(const Cells& header, const NetworkDraft& draft) {
  return (end_of_trips(header, Role::from) && end_of_trips(header, Role::to)) ||
         heads_trip_matrix(header, draft);
}

void refuse_trips(const Table& table, const NetworkDraft& draft) {
  const auto holds_nodes = [&](std::optional<std::size_t> column) {
    for (std::size_t row = 0; column && row < table.rows(); ++row) {
      if (!draft.knows(table.cell(row, *column))) return false;
    }
    return column && table.rows() > 0;
  };
  const Cells& header = table.header();
  if ((holds_nodes(end_of_trips(header, Role::from)) && holds_nodes(end_of_trips(header, Role::to))) ||
      (heads_trip_matrix(header, draft) && holds_nodes(0))) {
    table.fail_header(fmt::format("the table holds {}", trips_refusal));
  }
}

Commodities::Commodities(const NetworkDraft& draft) {
  for (const Arc& arc : draft.arcs) {
    const int tail = part_of(arc.tail);
    if (const int head = part_of(arc.head); head != tail) parents_[head] = tail;
  }
}

int Commodities::part_of(int node) {
  int root = node;
  for (auto entry = parents_.find(root); entry != parents_.end(); entry = parents_.find(root))
    root = entry->second;
  while (node != root) node = std::exchange(parents_[node], root);
  return root;
}

void Commodities::note(const Table& table, std::size_t row, std::size_t column, int node, bool is_demand) {
  require_one_commodity(table, row, column, names_[part_of(node)][is_demand ? 1 : 0]);
}

}  // namespace flowfront::io
