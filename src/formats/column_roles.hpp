// What the names of a table's columns mean.
#pragma once

#include <cstdint>
#include <string_view>

namespace flowfront::io {

enum class Role : std::uint8_t { from, to, capacity, lower, label, node, supply, demand };

/// Letter case, punctuation and a unit in brackets do not matter: "Lower_Bound (t)" is a lower bound.
bool has_role(std::string_view column_name, Role role);
/// Whether the column holds an end or a bound of an arc, and so cannot be an objective.
bool describes_arc(std::string_view column_name);

}  // namespace flowfront::io
