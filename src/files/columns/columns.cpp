#include "files/columns/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flowfront::io {
namespace {

bool is_assigned(Role role, const ReadOptions& options) {
  return std::any_of(options.columns.begin(), options.columns.end(),
                     [&](const auto& entry) { return role_named(entry.first) == role; });
}

}  // namespace

std::optional<std::size_t> column_called(const Cells& header, std::string_view wanted) {
  wanted = trimmed(wanted);
  auto found = std::find(header.begin(), header.end(), wanted);
  if (found == header.end()) {
    const std::string plain = folded(wanted);
    found =
        std::find_if(header.begin(), header.end(), [&](const auto& name) { return folded(name) == plain; });
  }
  return found == header.end() ? std::nullopt : std::optional<std::size_t>(found - header.begin());
}

std::optional<std::size_t> assigned_column(const Cells& header, Role role, const ReadOptions& options) {
  for (const auto& [spelling, column] : options.columns) {
    if (role_named(spelling) != role) continue;
    if (const std::optional<std::size_t> found = column_called(header, column)) return found;
  }
  return std::nullopt;
}

bool offers(const Cells& header, Role role, const ReadOptions& options) {
  if (is_assigned(role, options)) return assigned_column(header, role, options).has_value();
  return std::any_of(header.begin(), header.end(), [&](const auto& name) { return has_role(name, role); });
}

std::string_view node_cell(const Table& table, std::size_t row, std::size_t column) {
  const std::string_view name = table.cell(row, column);
  if (name.empty()) {
    table.fail(row, fmt::format("the cell in column {} is empty; remove rows of totals, units or notes",
                                in_quotes(table.header()[column])));
  }
  return name;
}

bool Columns::is_asked_for(std::size_t column) const {
  return std::any_of(options_.objectives.begin(), options_.objectives.end(), [&](const std::string& wanted) {
    return folded(trimmed(wanted)) == folded(name(column));
  });
}

bool Columns::holds_digits(std::size_t column) const {
  return has_cell(column,
                  [](std::string_view cell) { return cell.find_first_of("0123456789") != cell.npos; });
}

Naming Columns::naming(std::size_t column, Role role) const {
  const bool has_other_role =
      std::any_of(options_.columns.begin(), options_.columns.end(),
                  [&](const auto& entry) { return column_called(table_.header(), entry.second) == column; });
  if (!is_free(column) || has_other_role) return Naming::none;
  const Naming found = naming_of(name(column), role);
  if (found != Naming::other || role == Role::from || role == Role::to) return found;
  // Without a "max" beside it, "min" may as well be minutes.
  const auto is_max = [](const std::string& other) { return column_key(other) == "max"; };
  const bool is_unclear = column_key(name(column)) == "min" &&
                          std::none_of(table_.header().begin(), table_.header().end(), is_max);
  return is_unclear || is_asked_for(column) ? Naming::none : found;
}

std::vector<std::size_t> Columns::candidates(Role role) const {
  if (const auto column = assigned_column(table_.header(), role, options_)) {
    if (is_free(*column)) return {*column};
    table_.fail_header(fmt::format("--column gives {} two roles", in_quotes(name(*column))));
  }
  std::vector<std::size_t> found;
  for (const Naming wanted : {Naming::primary, Naming::other}) {
    for (std::size_t column = 0; column < size(); ++column) {
      if (naming(column, role) == wanted) found.push_back(column);
    }
  }
  return found;
}

std::optional<std::size_t> Columns::claim(Role role) {
  const std::vector<std::size_t> found = candidates(role);
  if (found.empty()) return std::nullopt;
  if (found.size() > 1 && naming(found[0], role) == naming(found[1], role)) {
    table_.fail_header(fmt::format("the columns {} and {} mean the same; choose with --column {}=NAME",
                                   in_quotes(name(found[0])), in_quotes(name(found[1])), io::name(role)));
  }
  use(found[0], std::string(io::name(role)));
  return found[0];
}

void Columns::report() const {
  if (!options_.log) return;
  std::string account;
  std::vector<std::size_t> suspects;
  for (std::size_t column = 0; column < size(); ++column) {
    const std::string label =
        name(column).empty() ? fmt::format("column {}", column + 1) : in_quotes(name(column));
    account += fmt::format("{}{} ({})", column == 0 ? "" : ", ", label,
                           is_free(column) ? "not used" : uses_[column]);
    if (is_free(column) && (looks_like_constraint(name(column)) || looks_like_direction(name(column))) &&
        has_cell(column, [](std::string_view cell) { return !cell.empty(); })) {
      suspects.push_back(column);
    }
  }
  options_.log(fmt::format("{}: columns {}", table_.name(), account));
  for (const std::size_t column : suspects) {
    options_.log(
        fmt::format("{}: warning: column {} looks like a constraint, but is not used; {}", table_.name(),
                    in_quotes(name(column)),
                    looks_like_direction(name(column))
                        ? "a row goes both ways only with --undirected, or if its \"directed\" is false"
                        : "--column ROLE=NAME gives a column its role"));
  }
}

}  // namespace flowfront::io
