// The table of --limits. Each of its rows stands for one limit or many, which are named as --at-most names
// them.
#pragma once

#include "files/formats/limit_columns.hpp"

namespace flowfront::io {

/// Gives the draft the table that its options name, unless it has one. It comes before the arcs, since it
/// says which of their columns hold labels.
void read_limit_file(NetworkDraft& draft, const Stop& stop);

/// Adds the table's limits to the draft, still without terms, and returns their columns. `names` are those of
/// the arcs' columns. For a network that is no table, they are those of its costs, and `arcs` is null.
std::vector<LimitColumns> add_tabled_limits(LabelIndex* arcs, const Cells& names, NetworkDraft& draft);

}  // namespace flowfront::io
