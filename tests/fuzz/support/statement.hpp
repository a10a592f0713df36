#pragma once

#include <string_view>

#include "flowfront/io.hpp"

namespace flowfront::fuzz {

/// Reads and reduces files that form feeds part. With `has_nodes`, all after a table of arcs, or the last
/// after matrices, are tables of nodes. The length of the bytes picks among the options.
void try_statement(std::string_view bytes, ReadOptions options, bool has_nodes = false);

}  // namespace flowfront::fuzz
