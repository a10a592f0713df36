// A matrix as a table whose header has the labels of the columns, and whose first column has those of the
// rows.
#pragma once

#include <string_view>

#include "files/text/table.hpp"
#include "files/text/text_input.hpp"
#include "flowfront/io.hpp"

namespace flowfront::io {

/// Finds the separator, which may be spaces, and skips titles. Without labels, rows and columns count from 1.
Table matrix_of(TextInput& input, const ReadOptions& options);

/// Whether the cells from `start` on are 0, 1, 2 and so on, or the same from 1.
bool is_counting(const Cells& cells, std::size_t start = 0);

}  // namespace flowfront::io
