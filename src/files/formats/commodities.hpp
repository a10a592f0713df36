// Problems of several commodities. Read as one, any supply would serve any demand, and the answer would be
// that of another problem.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "files/formats/network_draft.hpp"
#include "files/text/table.hpp"

namespace flowfront::io {

/// The reason for refusing trips, after words such as "the file holds".
extern const std::string_view trips_refusal;

/// Throws `Error` if two commodities enter one node, or leave it. One may well turn into another there.
void refuse_mixing_arcs(const Table& table, std::size_t commodity_column, const NetworkDraft& draft);

/// Whether a header has origins and destinations, in two columns or as a matrix.
bool may_head_trips(const Cells& header, const NetworkDraft& draft);
/// Throws `Error` if a table that should have nodes has trips between them.
void refuse_trips(const Table& table, const NetworkDraft& draft);

/// Which commodities the parts of a network supply and demand. Parts that no arc joins may each have their
/// own.
class Commodities {
 public:
  explicit Commodities(const NetworkDraft& draft);

  /// Throws `Error` if the node's part has another commodity on the same side already.
  void note(const Table& table, std::size_t row, std::size_t column, int node, bool is_demand);

 private:
  int part_of(int node);

  std::unordered_map<int, int> parents_;  ///< of a forest that joins the ends of each arc; a root has none
  std::unordered_map<int, std::array<std::string, 2>> names_;  ///< by part: what is supplied, and demanded
};

}  // namespace flowfront::io
