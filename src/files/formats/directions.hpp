// What the cells of a table of links say about the ways in which a link may be used.
#pragma once

#include <cstddef>
#include <cstdint>

#include "files/formats/network_draft.hpp"
#include "files/text/table.hpp"

namespace flowfront::io {

enum class Way : std::uint8_t {
  forth,
  back,
  both,
  mixed,  ///< Gephi writes it for a link of a graph that has both kinds, and reads it as `forth`
};

// These two throw `Error` on a cell that says none of their ways.
/// In AequilibraE's column "direction".
Way way_of(const Table& table, std::size_t row, std::size_t column);
/// In a column "directed" or "type".
Way way_by_type(const Table& table, std::size_t row, std::size_t column);

/// Warns if a column such as "oneway", which is not used, differs from the links as the draft has them. It
/// does not where each way has a row of its own.
void report_unused_direction(const Table& table, std::size_t column, const NetworkDraft& draft);

}  // namespace flowfront::io
