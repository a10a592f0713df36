#include "files/formats/arc_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "files/columns/columns.hpp"

namespace flowfront::io {
namespace {

class ArcColumnChooser {
 public:
  ArcColumnChooser(const Table& table, NetworkDraft& draft)
      : table_(table), draft_(draft), options_(draft.options), columns_(table, options_) {}

  ArcColumns choose(const std::function<bool(std::size_t)>& is_cost) {
    found_.from = require(Role::from);
    found_.to = require(Role::to);
    found_.capacity = columns_.claim(Role::capacity);
    found_.lower = columns_.claim(Role::lower);
    find_directions();
    find_reverses();
    choose_costs(is_cost);
    for (const std::size_t cost : found_.costs) {
      const auto reverse = std::find_if(found_.reverses.begin(), found_.reverses.end(),
                                        [&](const ArcColumns::Reverse& r) { return r.forth == cost; });
      found_.back_costs.push_back(reverse == found_.reverses.end() ? cost : reverse->back);
    }
    columns_.report();
    draft_.note_columns(table_.header(), {Role::from, Role::to, Role::capacity, Role::lower});
    return std::move(found_);
  }

 private:
  std::size_t require(Role role) {
    if (const std::optional<std::size_t> column = columns_.claim(role)) return *column;
    table_.fail_header(fmt::format("there is no column \"{0}\" among {1}; name it with --column {0}=NAME",
                                   name(role), listed(table_.header())));
  }

  [[nodiscard]] bool is_spare(std::size_t column) const {
    return columns_.is_free(column) && !columns_.is_asked_for(column);
  }

  void find_directions() {
    const auto tells_direction = [](std::string_view cell) {
      const std::string word = folded(cell);
      return word == "directed" || word == "undirected" || word == "mutual";
    };
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const std::string key = column_key(columns_.name(column));
      if (is_spare(column) &&
          (key == "directed" || (key == "type" && columns_.has_cell(column, tells_direction)))) {
        found_.directions.push_back(column);
        columns_.use(column, "direction");
      }
    }
  }

  void find_reverses() {
    for (std::size_t back = 0; back < columns_.size(); ++back) {
      const std::string key = reversed_key(columns_.name(back));
      if (key.empty() || !is_spare(back)) continue;
      std::optional<std::size_t> forth;
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (column_key(columns_.name(column)) == key && !forth) forth = column;
      }
      if (naming_of(key, Role::capacity) == Naming::primary || (forth && forth == found_.capacity)) {
        found_.back_capacity = back;
        forth = found_.capacity;
      } else if (!forth || !columns_.is_free(*forth) || has_role(key, Role::label) ||
                 !columns_.holds_digits(*forth)) {
        continue;
      }
      found_.reverses.push_back({back, forth});
      columns_.use(back, "the way back");
    }
  }

  [[nodiscard]] bool has_primary_name(std::size_t column, std::initializer_list<Role> roles) const {
    return std::any_of(roles.begin(), roles.end(),
                       [&](Role role) { return naming_of(columns_.name(column), role) == Naming::primary; });
  }

  /// What version 1.0 counted as a cost column.
  [[nodiscard]] bool was_cost(std::size_t column) const {
    if (has_primary_name(column, {Role::from, Role::to, Role::capacity, Role::lower})) return false;
    return columns_.is_asked_for(column) ||
           (!columns_.name(column).empty() && !has_primary_name(column, {Role::label}) &&
            columns_.holds_digits(column));
  }

  [[nodiscard]] bool may_be_cost(std::size_t column, const std::function<bool(std::size_t)>& is_cost) const {
    if (!columns_.is_free(column)) return false;
    if (columns_.is_asked_for(column)) return true;
    const std::string& name = columns_.name(column);
    return was_cost(column) && !has_role(name, Role::label) && !looks_like_direction(name) &&
           (!is_cost || is_cost(column));
  }

  /// Version 1.0 also counted identifiers such as "edge_id". Numbers that picked true costs then still do.
  [[nodiscard]] std::vector<std::size_t> as_numbered(const std::vector<std::size_t>& costs) const {
    const bool was_read =
        options_.columns.empty() && found_.capacity && has_primary_name(found_.from, {Role::from}) &&
        has_primary_name(found_.to, {Role::to}) && has_primary_name(*found_.capacity, {Role::capacity});
    if (!was_read || options_.objectives.empty() || !options_.source.empty()) return costs;
    std::vector<std::size_t> counted;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (was_cost(column)) counted.push_back(column);
    }
    bool differs = false;
    for (const auto* list : {&options_.objectives, &options_.maximize}) {
      for (const std::string& wanted : *list) {
        std::size_t number = 0;
        const char* const end = wanted.data() + wanted.size();
        if (std::from_chars(wanted.data(), end, number).ptr != end || number == 0) continue;
        if (number > counted.size() || !std::binary_search(costs.begin(), costs.end(), counted[number - 1])) {
          return costs;
        }
        differs = differs || number > costs.size() || costs[number - 1] != counted[number - 1];
      }
    }
    if (!differs) return costs;
    draft_.log(table_.name(), "warning: the objectives' numbers count identifiers too; names leave no doubt");
    return counted;
  }

  void choose_costs(const std::function<bool(std::size_t)>& is_cost) {
    const bool by_default = options_.objectives.empty();
    std::vector<std::size_t> offered;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (by_default && column > 0 && columns_.name(column).empty() && columns_.holds_digits(column)) {
        table_.fail_header(fmt::format("column {} holds numbers but has no name", column + 1));
      }
      if (may_be_cost(column, is_cost)) offered.push_back(column);
    }
    if (offered.empty() && !by_default) {
      table_.fail_header(fmt::format("there is no column of costs {} among {}",
                                     in_quotes(options_.objectives[0]), listed(table_.header())));
    }
    if (offered.empty()) {
      table_.fail_header(fmt::format("there is no column of costs among {}; --objectives names them",
                                     listed(table_.header())));
    }
    offered = as_numbered(offered);
    std::vector<std::string> names;
    names.reserve(offered.size());
    for (const std::size_t column : offered) names.push_back(composed(columns_.name(column)));
    draft_.costs = chosen_columns(names, options_, table_.name());
    for (const CostColumn& cost : draft_.costs) {
      const std::string& name = cost.objective().name;
      if (std::count(names.begin(), names.end(), name) > 1) {
        table_.fail_header(fmt::format("two columns are named {}", in_quotes(name)));
      }
      if (by_default && looks_like_constraint(name)) question_cost(name);
      found_.costs.push_back(offered[cost.source()]);
      columns_.use(found_.costs.back(), cost.objective().maximize ? "maximised objective" : "objective");
    }
  }

  /// A capacity that is taken for a cost leaves every arc unlimited.
  void question_cost(const std::string& name) const {
    if (!found_.capacity) {
      table_.fail_header(
          fmt::format("there is no column \"capacity\", and {} may be a constraint or a cost; say which with "
                      "--column capacity=NAME, --column lower=NAME or --objectives",
                      in_quotes(name)));
    }
    draft_.log(table_.name(),
               fmt::format("warning: column {} looks like a constraint, but is taken for a cost; "
                           "say which it is with --column or --objectives",
                           in_quotes(name)));
  }

  const Table& table_;
  NetworkDraft& draft_;
  const ReadOptions& options_;
  Columns columns_;
  ArcColumns found_;
};

}  // namespace

ArcColumns arc_columns_of(const Table& table, NetworkDraft& draft,
                          const std::function<bool(std::size_t)>& is_cost) {
  return ArcColumnChooser(table, draft).choose(is_cost);
}

}  // namespace flowfront::io
