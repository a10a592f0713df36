// What the names of a table's columns mean. Letter case, punctuation and a unit in brackets do not matter:
// "Lower_Bound (t)" is a lower bound.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flowfront::io {

enum class Role : std::uint8_t { from, to, capacity, lower, node, supply, demand, label };

/// A primary name always has its role. Another has it only where no column has a primary name for that role,
/// since version 1.0 took it for a cost.
enum class Naming : std::uint8_t { none, other, primary };

Naming naming_of(std::string_view column_name, Role role);
inline bool has_role(std::string_view column_name, Role role) {
  return naming_of(column_name, role) != Naming::none;
}
/// As --column spells it.
std::string_view name(Role role);
std::optional<Role> role_named(std::string_view spelling);

/// In lower case. "maxLoad", "max_load" and "Max load (t)" have the same two.
std::vector<std::string> words_of(std::string_view column_name);
/// The name without case, punctuation and unit.
std::string column_key(std::string_view column_name);
/// The columns that an option may mean by `wanted`, which have its key. Two different units never agree.
std::vector<std::size_t> columns_like(std::span<const std::string> names, std::string_view wanted);
/// For "reverse_cost", the key of "cost". Otherwise empty.
std::string reversed_key(std::string_view column_name);
/// For "time_ab" and the way "ab", it is "time". Empty if the name does not end in the way.
std::string name_without_way(std::string_view column_name, std::string_view way);
/// Whether the name is that of a trip's zone of origin, for `Role::from`, or else of destination.
bool is_zone_name(std::string_view column_name, Role end);
/// It is primary for "commodity", and other for a name such as "product", which may mean something else.
Naming commodity_naming(std::string_view column_name);
/// Whether two texts agree but for a stretch of up to two letters.
bool is_misspelling_of(std::string_view text, std::string_view word);

/// Whether the name suggests a limit on flows, which must not be dropped or minimised in silence.
bool looks_like_constraint(std::string_view column_name);
/// Whether it is one of the limits that a table of roads has for vehicles, and not for their number.
bool looks_like_traffic_rule(std::string_view column_name);
bool looks_like_cost(std::string_view column_name);
bool looks_like_fixed_cost(std::string_view column_name);
/// Whether the name suggests that less, or more, leaves an arc than enters it.
bool looks_like_loss(std::string_view column_name);
bool looks_like_coordinate(std::string_view column_name);
/// Whether the name suggests which ways a link may be used.
bool looks_like_direction(std::string_view column_name);
/// Whether the label of a matrix's row or column suggests amounts, and not a place.
bool looks_like_margin(std::string_view label);
/// What pandas calls an index that has no name.
bool is_index_name(std::string_view column_name);
/// A name under which the column is read back as a cost.
std::string name_of_cost_column(const std::string& objective_name);

}  // namespace flowfront::io
