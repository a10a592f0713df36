// Rows and columns of a matrix that are not what their place makes of them.
#pragma once

#include <cstddef>
#include <optional>

#include "files/formats/network_draft.hpp"
#include "files/text/table.hpp"

namespace flowfront::io {

/// Margins under names that we do not know would be one more origin and destination. They show in the cell
/// where they meet, which is empty or their total, and in their equal sums. Throws `Error` if both signs are
/// there, and warns if only the first is. The row and the column are those of the margins that are known.
void check_for_unknown_margins(const Table& table, std::optional<std::size_t> demand_row,
                               std::optional<std::size_t> supply_column, NetworkDraft& draft);

/// Warns if the rows' labels look like a column of costs.
void check_for_lost_column(const Table& table, const Cells& labels, NetworkDraft& draft);

}  // namespace flowfront::io
