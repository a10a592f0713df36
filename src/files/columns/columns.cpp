#include "files/columns/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "model/messages.hpp"

namespace flowfront::io {
namespace {

bool is_assigned(Role role, const ReadOptions& options) {
  return std::ranges::any_of(options.columns,
                             [&](const auto& entry) { return role_named(entry.first) == role; });
}

}  // namespace

std::optional<std::size_t> column_called(std::span<const std::string> header, std::string_view wanted) {
  auto found = std::ranges::find(header, trimmed(wanted));
  if (found == header.end()) found = std::ranges::find(header, folded(trimmed(wanted)), folded);
  return found == header.end() ? std::nullopt : std::optional<std::size_t>(found - header.begin());
}

std::optional<std::size_t> column_meant(const Cells& header, std::string_view wanted) {
  if (const std::optional<std::size_t> column = column_called(header, wanted)) return column;
  const std::vector<std::size_t> alike = columns_like(header, wanted);
  return alike.size() == 1 ? std::optional(alike[0]) : std::nullopt;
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
  return std::ranges::any_of(header, [&](const auto& name) { return has_role(name, role); });
}

bool may_have(const Cells& header, Role role, const ReadOptions& options) {
  return offers(header, role, options) || offers(header, role, {});
}

std::string column_word(std::string_view name) {
  if (name.empty() || name.find('\'') != name.npos || printable(name) != name) return "NAME";
  const bool is_plain = std::ranges::all_of(name, [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
  });
  return is_plain ? std::string(name) : fmt::format("'{}'", name);
}

std::string_view node_cell(const Table& table, std::size_t row, std::size_t column) {
  const std::string_view name = table.cell(row, column);
  if (name.empty()) {
    table.fail(row, fmt::format("the cell in column {} is empty; remove rows of totals, units or notes",
                                in_quotes(table.header()[column])));
  }
  return name;
}

Columns::Columns(const Table& table, const ReadOptions& options, std::span<const Role> roles)
    : table_(table), options_(options), names_(table.header()), uses_(names_.size()) {
  for (const auto& [spelling, wanted] : options.columns) {
    const std::optional<std::size_t> column = column_called(names_, wanted);
    if (column && std::ranges::count(roles, role_named(spelling)) > 0) assigned_.insert(*column);
  }
  for (const std::string& wanted : options.objectives) asked_for_.insert(folded(trimmed(wanted)));
  has_max_ = std::ranges::any_of(names_, [](const auto& name) { return column_key(name) == "max"; });
}

std::string Columns::label(std::size_t column) const {
  const std::string& given = table_.header()[column];
  return given.empty() ? fmt::format("column {}", column + 1) : in_quotes(given);
}

bool Columns::is_asked_for(std::size_t column) const {
  return !asked_for_.empty() && asked_for_.contains(folded(name(column)));
}

bool Columns::holds_nonzero(std::size_t column) const {
  return has_cell(column, [](std::string_view cell) { return cell.find_first_of("123456789") != cell.npos; });
}

bool Columns::holds_digits(std::size_t column) const {
  return has_cell(column,
                  [](std::string_view cell) { return cell.find_first_of("0123456789") != cell.npos; });
}

Naming Columns::naming(std::size_t column, Role role) const {
  if (!is_free(column) || assigned_.contains(column)) return Naming::none;
  const Naming found = naming_of(name(column), role);
  if (found != Naming::other || role == Role::from || role == Role::to) return found;
  // Without a "max" beside it, "min" may as well be minutes.
  const bool is_unclear = column_key(name(column)) == "min" && !has_max_;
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
  // A wider table is a matrix by mistake, and its account would bury the message that says so.
  constexpr std::size_t most_reported = 200;
  const std::string account = first_few(size(), most_reported, [&](std::size_t column) {
    return fmt::format("{} ({})", label(column), is_free(column) ? "not used" : uses_[column]);
  });
  options_.log(fmt::format("{}: columns {}", table_.name(), account));
  for (std::size_t column = 0; column < size(); ++column) {
    if (!is_free(column)) continue;
    const auto warn = [&](std::string_view doubt) {
      options_.log(fmt::format("{}: warning: column {} {}", table_.name(), label(column), doubt));
    };
    if (looks_like_constraint(name(column)) && !looks_like_traffic_rule(name(column)) &&
        has_cell(column, [](std::string_view cell) { return !cell.empty(); })) {
      warn("looks like a constraint, but is not used; --column ROLE=NAME gives a column its role");
    } else if (looks_like_loss(name(column)) && holds_nonzero(column)) {
      warn("has no effect, since all that is sent arrives");
    }
  }
}

}  // namespace flowfront::io
