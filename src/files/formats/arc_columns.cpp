#include "files/formats/arc_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>

#include "files/columns/columns.hpp"
#include "files/formats/commodities.hpp"
#include "files/formats/limit_table.hpp"

namespace flowfront::io {
namespace {

constexpr std::array arc_roles{Role::from, Role::to, Role::capacity, Role::lower};

class ArcColumnChooser {
 public:
  ArcColumnChooser(LabelIndex& labels, NetworkDraft& draft)
      : labels_(labels),
        table_(labels.table()),
        draft_(draft),
        options_(draft.options),
        columns_(table_, options_, arc_roles) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      by_key_.emplace(column_key(columns_.name(column)), column);
    }
  }

  ArcColumns choose(const std::function<bool(std::size_t)>& is_cost) {
    found_.from = require(Role::from);
    found_.to = require(Role::to);
    find_baseline();
    find_directions();
    find_ways();
    found_.capacity = columns_.claim(Role::capacity);
    found_.lower = columns_.claim(Role::lower);
    find_lanes();
    find_reverses();
    find_commodity();
    find_limits();
    choose_costs(is_cost);
    for (const std::size_t cost : found_.costs)
      found_.back_costs.push_back(back_column_of(cost).value_or(cost));
    if (found_.way && found_.capacity) found_.back_capacity = back_column_of(*found_.capacity);
    claim_limits(is_cost);
    note_what_is_left();
    columns_.report();
    draft_.note_columns(table_.header(), arc_roles);
    return std::move(found_);
  }

 private:
  std::size_t require(Role role) {
    if (const std::optional<std::size_t> column = columns_.claim(role)) return *column;
    table_.fail_header(fmt::format("there is no column \"{0}\" among {1}; name it with --column {0}=NAME",
                                   name(role), listed(table_.header())));
  }

  /// It comes early, since a name such as "volume" might give the column another role.
  void find_baseline() {
    if (options_.baseline.empty()) return;
    found_.baseline = column_meant(table_.header(), options_.baseline);
    if (!found_.baseline) {
      table_.fail_header(fmt::format("--baseline: there is no column {} among {}",
                                     in_quotes(options_.baseline), listed(table_.header())));
    }
    if (!is_spare(*found_.baseline)) {
      table_.fail_header(
          fmt::format("--baseline: column {} cannot hold today's amounts, since it is an end or an objective",
                      columns_.label(*found_.baseline)));
    }
    columns_.use(*found_.baseline, "today's amounts");
  }

  [[nodiscard]] bool is_spare(std::size_t column) const {
    return columns_.is_free(column) && !columns_.is_asked_for(column);
  }

  [[nodiscard]] std::optional<std::size_t> column_with_key(const std::string& key) const {
    const auto found = by_key_.find(key);
    return found == by_key_.end() ? std::nullopt : std::optional(found->second);
  }

  [[nodiscard]] bool has_ends(const std::string& from, const std::string& to) const {
    return column_with_key(from) == found_.from && column_with_key(to) == found_.to;
  }

  /// In AequilibraE's links, "time_ab" is "time", and "time_ba" is that of the way back.
  void find_ways() {
    const std::optional<std::size_t> way = column_with_key("direction");
    const auto is_reverse = [](const std::string& name) { return !reversed_key(name).empty(); };
    if (!has_ends("anode", "bnode") || !way || !is_spare(*way) || !columns_.holds_digits(*way) ||
        !found_.directions.empty() || std::ranges::any_of(table_.header(), is_reverse)) {
      return;
    }
    found_.way = way;
    columns_.use(*way, "direction");
    for (std::size_t forth = 0; forth < columns_.size(); ++forth) {
      std::string name = name_without_way(columns_.name(forth), "ab");
      if (name.empty()) continue;
      if (const std::optional<std::size_t> back = column_with_key(column_key(name) + "ba")) {
        backs_.emplace(forth, *back);
        only_on_request_.insert(*back);
      }
      if (columns_.is_asked_for(forth) || column_with_key(column_key(name))) continue;
      if (has_role(name, Role::capacity) || has_role(name, Role::lower)) only_on_request_.insert(forth);
      columns_.rename(forth, std::move(name));
    }
  }

  void find_lanes() {
    const std::optional<std::size_t> lanes = column_with_key("lanes");
    if (column_with_key("fromnodeid") != found_.from || !found_.capacity ||
        column_with_key("capacity") != found_.capacity || !lanes || !columns_.is_free(*lanes) ||
        !columns_.holds_digits(*lanes)) {
      return;
    }
    found_.lanes = lanes;
    only_on_request_.insert(*lanes);
    columns_.use(*lanes, "times the capacity");
    draft_.log(table_.name(),
               "the capacity is per lane, as GMNS defines it, so it is multiplied by the lanes");
  }

  /// On a route, a "product" is likely a kind of train.
  void find_commodity() {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const Naming naming = commodity_naming(columns_.name(column));
      if (is_spare(column) &&
          (naming == Naming::primary || (naming == Naming::other && options_.source.empty()))) {
        found_.commodity = column;
      }
    }
  }

  std::optional<std::size_t> back_column_of(std::size_t forth) {
    const auto back = backs_.find(forth);
    if (back == backs_.end()) return std::nullopt;
    if (columns_.is_free(back->second)) columns_.use(back->second, "the way back");
    return back->second;
  }

  /// Labels such as "line 1" are no costs.
  void find_limits() {
    Cells names;
    for (std::size_t column = 0; column < columns_.size(); ++column) names.push_back(columns_.name(column));
    for (const Limit& limit : draft_.limits) found_.limits.push_back(limit_columns(labels_, names, limit));
    std::ranges::move(add_tabled_limits(&labels_, names, draft_), std::back_inserter(found_.limits));
    for (std::size_t index = 0; index < found_.limits.size(); ++index) {
      const LimitColumns& found = found_.limits[index];
      for (const Label& label : found.labels) only_on_request_.insert(label.column);
      if (!found.numbers) draft_.label_limits.insert(index);
      if (found.numbers)
        draft_.limited_numbers.insert(found.labels.empty() ? draft_.limits[index].name
                                                           : names[*found.numbers]);
    }
  }

  void claim_limits(const std::function<bool(std::size_t)>& is_cost) {
    const auto is_text = [](std::string_view cell) { return !cell.empty() && !is_number(cell); };
    for (LimitColumns& found : found_.limits) {
      if (found.numbers) found.back = back_column_of(*found.numbers);
      if (found.numbers && columns_.is_free(*found.numbers)) columns_.use(*found.numbers, "limit");
      for (const Label& label : found.labels) {
        if (!columns_.is_free(label.column)) continue;
        columns_.use(label.column, "limit");
        if (!options_.objectives.empty() || !looks_like_objective(label.column, is_cost) ||
            columns_.has_cell(label.column, is_text))
          continue;
        draft_.log(table_.name(),
                   fmt::format("warning: the limit takes the numbers of column {} for labels, so it is "
                               "no objective; --objectives says which are",
                               columns_.label(label.column)));
      }
    }
  }

  void note_what_is_left() {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (!columns_.is_free(column)) continue;
      const std::string key = column_key(columns_.name(column));
      draft_.unused_arc_columns.insert(key);
      // Beside "directed", the flag of GMNS only says which way the link's shape is drawn.
      if (looks_like_direction(key) && (key != "dirflag" || found_.directions.empty())) {
        found_.unused_directions.push_back(column);
      }
    }
    for (std::size_t k = 0;
         k < found_.costs.size() && has_ends("source", "target") && found_.reverses.empty(); ++k) {
      if (found_.costs[k] == column_with_key("cost") && !draft_.costs[k].objective().maximize)
        found_.routing_cost = k;
    }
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
      std::optional<std::size_t> forth = column_with_key(key);
      if (naming_of(key, Role::capacity) == Naming::primary || (forth && forth == found_.capacity)) {
        found_.back_capacity = back;
        forth = found_.capacity;
      } else if (!forth || !columns_.is_free(*forth) || has_role(key, Role::label) ||
                 !columns_.holds_digits(*forth)) {
        continue;
      }
      found_.reverses.push_back({back, forth});
      if (forth) backs_.emplace(*forth, back);
      columns_.use(back, "the way back");
    }
  }

  [[nodiscard]] bool has_primary_name(std::size_t column, std::initializer_list<Role> roles) const {
    return std::ranges::any_of(
        roles, [&](Role role) { return naming_of(columns_.name(column), role) == Naming::primary; });
  }

  /// What version 1.0 counted as a cost column.
  [[nodiscard]] bool was_cost(std::size_t column) const {
    if (has_primary_name(column, {Role::from, Role::to, Role::capacity, Role::lower})) return false;
    return columns_.is_asked_for(column) ||
           (!columns_.name(column).empty() && !has_primary_name(column, {Role::label}) &&
            (columns_.holds_digits(column) ||
             (found_.way && backs_.contains(column) && columns_.holds_digits(backs_.at(column)))));
  }

  /// Whether an objective is chosen by its number.
  [[nodiscard]] bool has_numbered_choice() const {
    return std::ranges::any_of(options_.objectives,
                               [](const std::string& wanted) { return plain_digits(wanted).has_value(); });
  }

  [[nodiscard]] bool may_be_cost(std::size_t column, const std::function<bool(std::size_t)>& is_cost) const {
    // Earlier releases counted these among the costs, and a number still picks what it picked then.
    if (only_on_request_.contains(column)) {
      return columns_.is_asked_for(column) || (has_numbered_choice() && columns_.holds_digits(column));
    }
    if (!columns_.is_free(column)) return false;
    return columns_.is_asked_for(column) || looks_like_objective(column, is_cost);
  }

  [[nodiscard]] bool looks_like_objective(std::size_t column,
                                          const std::function<bool(std::size_t)>& is_cost) const {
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
        if (number > counted.size() || !std::ranges::binary_search(costs, counted[number - 1])) {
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
    draft_.set_costs(chosen_columns(names, options_, table_.name()));
    const std::multiset<std::string_view> all_names(names.begin(), names.end());
    for (const CostColumn& cost : draft_.costs) {
      const std::string& name = cost.objective().name;
      if (all_names.count(name) > 1) {
        table_.fail_header(fmt::format("two columns are named {}", in_quotes(name)));
      }
      if (by_default && looks_like_constraint(name)) question_cost(name);
      if (by_default && looks_like_loss(name)) {
        draft_.log(
            table_.name(),
            fmt::format("warning: column {} is taken for a cost per unit, and all that is sent arrives",
                        in_quotes(name)));
      }
      found_.costs.push_back(offered[cost.source()]);
      columns_.use(found_.costs.back(), cost.objective().maximize ? "maximised objective" : "objective");
    }
  }

  /// A capacity that is taken for a cost leaves every arc unlimited.
  void question_cost(const std::string& name) const {
    if (draft_.costs.size() == 1 && has_role(name, Role::demand)) {
      table_.fail_header(fmt::format("the table has no costs, and holds {}", trips_refusal));
    }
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

  LabelIndex& labels_;
  const Table& table_;
  NetworkDraft& draft_;
  const ReadOptions& options_;
  Columns columns_;
  std::map<std::string, std::size_t> by_key_;  ///< the first column with each key, under the file's own names
  std::map<std::size_t, std::size_t> backs_;   ///< for a column of the way there, that of the way back
  std::set<std::size_t> only_on_request_;      ///< columns that are no objective unless one is chosen so
  ArcColumns found_;
};

}  // namespace

ArcColumns arc_columns_of(LabelIndex& labels, NetworkDraft& draft,
                          const std::function<bool(std::size_t)>& is_cost) {
  return ArcColumnChooser(labels, draft).choose(is_cost);
}

}  // namespace flowfront::io
