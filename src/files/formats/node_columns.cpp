#include "files/formats/node_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "files/columns/columns.hpp"

namespace flowfront::io {
namespace {

constexpr std::array node_roles{Role::node, Role::supply, Role::demand, Role::capacity, Role::lower};

class NodeColumnChooser {
 public:
  NodeColumnChooser(const Table& table, NetworkDraft& draft)
      : table_(table), draft_(draft), columns_(table, draft.options, node_roles) {
    for (std::size_t k = 0; k < draft.objectives; ++k) {
      objectives_[column_key(draft.costs[k].objective().name)].push_back(k);
    }
  }

  NodeColumns choose() {
    found_.supply = columns_.claim(Role::supply);
    found_.demand = columns_.claim(Role::demand);
    found_.capacity = columns_.claim(Role::capacity);
    const std::vector<std::size_t> lowers = columns_.candidates(Role::lower);
    if (!lowers.empty() && columns_.holds_digits(lowers[0])) found_.lower = columns_.claim(Role::lower);
    claim_costs();
    found_.names = choose_names();
    columns_.use(found_.names, "node");
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (columns_.is_free(column) && names_commodity(columns_.name(column))) found_.commodity = column;
    }
    columns_.report();
    report_unused_costs();
    report_costs_outside_limits();
    draft_.note_columns(table_.header(), node_roles);
    return std::move(found_);
  }

 private:
  /// An "item" may number the rows, and a "material" may be that of a pipe, but hardly in both tables.
  [[nodiscard]] bool names_commodity(const std::string& name) const {
    const std::string key = column_key(name);
    return commodity_naming(name) != Naming::none ||
           ((key == "item" || key == "material" || key == "cargo") &&
            draft_.unused_arc_columns.contains(key));
  }

  /// "Cost (EUR)" goes with the objective "cost", unless another objective differs from that only so.
  void claim_costs() {
    found_.costs.resize(draft_.objectives);
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const std::string& name = columns_.name(column);
      const auto alike = objectives_.find(column_key(name));
      if (alike == objectives_.end() || name.empty() || has_role(name, Role::node)) continue;
      for (const std::size_t k : alike->second) {
        const std::string& objective = draft_.costs[k].objective().name;
        if (!columns_.is_free(column) || (alike->second.size() > 1 && folded(name) != folded(objective)))
          continue;
        if (std::exchange(found_.costs[k], column)) {
          table_.fail_header(
              fmt::format("two columns are named like the objective {}", in_quotes(objective)));
        }
        columns_.use(column, "cost of passing through");
      }
    }
  }

  void report_costs_outside_limits() const {
    std::set<std::size_t> reported{found_.names};
    for (const std::string& name : draft_.limited_numbers) {
      for (const std::size_t column : columns_like(table_.header(), column_key(name))) {
        if (!columns_.holds_nonzero(column) || !reported.insert(column).second) continue;
        draft_.log(table_.name(),
                   fmt::format("warning: the limit on {} counts only the arcs, and not the nodes' column {}; "
                               "--budget bounds an objective with both",
                               in_quotes(name), columns_.label(column)));
      }
    }
  }

  /// A column with a usual name counts unless it fails, and of "id" and "name" the one that the arcs use.
  [[nodiscard]] std::size_t choose_names() const {
    const std::vector<std::size_t> named = columns_.candidates(Role::node);
    if (assigned_column(table_.header(), Role::node, draft_.options)) return named[0];
    const auto used = std::ranges::find_if(named, [&](std::size_t column) {
      return columns_.has_cell(column, [&](std::string_view name) { return draft_.knows(name); });
    });
    if (used != named.end() && names_every_amount(*used)) return *used;
    if (const std::optional<std::size_t> column = column_of_most_nodes()) return *column;
    if (!named.empty()) return used != named.end() ? *used : named[0];
    // The rows of an index that names no node get their own messages.
    if (columns_.size() > 0 && columns_.is_free(0) && is_index_name(columns_.name(0)) &&
        !has_free_column_from(1))
      return 0;
    table_.fail_header(
        fmt::format("there is no column \"node\" among {}, and none holds the names of the nodes; "
                    "name it with --column node=NAME",
                    listed(table_.header())));
  }

  [[nodiscard]] bool has_free_column_from(std::size_t first) const {
    while (first < columns_.size() && !columns_.is_free(first)) ++first;
    return first < columns_.size();
  }

  [[nodiscard]] bool names_every_amount(std::size_t column) const {
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      const auto has_amount = [&](std::optional<std::size_t> amounts) {
        return amounts && !is_zero_or_empty(table_.cell(row, *amounts));
      };
      if ((has_amount(found_.supply) || has_amount(found_.demand)) && !draft_.knows(table_.cell(row, column)))
        return false;
    }
    return true;
  }

  /// How many different nodes a column names. It is 0 unless they fill half of it, and a few misspelt ones
  /// then get their own message.
  [[nodiscard]] std::size_t nodes_in(std::size_t column) const {
    if (!columns_.is_free(column) || looks_like_coordinate(columns_.name(column))) return 0;
    std::unordered_set<std::string_view> nodes;
    std::size_t known = 0;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.check_stop(row);
      if (!draft_.knows(table_.cell(row, column))) continue;
      nodes.insert(table_.cell(row, column));
      ++known;
    }
    return 2 * known >= table_.rows() ? nodes.size() : 0;
  }

  [[nodiscard]] std::optional<std::size_t> column_of_most_nodes() const {
    std::vector<std::size_t> counts(columns_.size());
    for (std::size_t column = 0; column < counts.size(); ++column) counts[column] = nodes_in(column);
    const std::size_t best = std::ranges::max_element(counts) - counts.begin();
    if (counts.empty() || counts[best] == 0) return std::nullopt;
    for (std::size_t rival = best + 1; rival < counts.size(); ++rival) {
      if (counts[rival] < counts[best] || have_same_nodes(best, rival)) continue;
      table_.fail_header(fmt::format("both {} and {} may name the nodes; choose with --column node=NAME",
                                     columns_.label(best), columns_.label(rival)));
    }
    return best;
  }

  [[nodiscard]] bool have_same_nodes(std::size_t first, std::size_t second) const {
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (node_key(table_.cell(row, first)) != node_key(table_.cell(row, second))) return false;
    }
    return true;
  }

  /// A column that is named like one of the arcs' is left out on purpose if that one is.
  void report_unused_costs() const {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const std::string& name = columns_.name(column);
      if (!columns_.is_free(column) || draft_.unused_arc_columns.contains(column_key(name))) continue;
      const std::vector<std::string> words = words_of(name);
      const bool names_objective =
          std::ranges::any_of(words, [&](const std::string& word) { return objectives_.contains(word); });
      if (!(names_objective || looks_like_cost(name)) || has_role(name, Role::label) ||
          !columns_.holds_nonzero(column))
        continue;
      draft_.log(table_.name(),
                 fmt::format("warning: column {} has no effect; a node's cost per unit needs the name of its "
                             "objective, such as {}",
                             in_quotes(name), in_quotes(draft_.costs[0].objective().name)));
    }
  }

  const Table& table_;
  NetworkDraft& draft_;
  Columns columns_;
  std::map<std::string, std::vector<std::size_t>> objectives_;  ///< by the keys of their names
  NodeColumns found_;
};

}  // namespace

std::vector<std::size_t> NodeColumns::numeric() const {
  std::vector<std::size_t> all;
  for (const auto& column : {supply, demand, capacity, lower}) {
    if (column) all.push_back(*column);
  }
  for (const auto& column : costs) {
    if (column) all.push_back(*column);
  }
  return all;
}

NodeColumns node_columns_of(const Table& table, NetworkDraft& draft) {
  return NodeColumnChooser(table, draft).choose();
}

}  // namespace flowfront::io
