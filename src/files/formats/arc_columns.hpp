#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "files/formats/limit_columns.hpp"
#include "files/formats/network_draft.hpp"
#include "files/text/table.hpp"

namespace flowfront::io {

/// Which column of a table of arcs holds what.
struct ArcColumns {
  /// A column "reverse_NAME", and the column "NAME" if there is one.
  struct Reverse {
    std::size_t back = 0;
    std::optional<std::size_t> forth{};
  };

  std::size_t from = 0;
  std::size_t to = 0;
  std::optional<std::size_t> capacity{};
  std::optional<std::size_t> lower{};
  std::vector<std::size_t> directions{};  ///< "directed" and "type"
  std::vector<std::size_t> costs{};       ///< one per objective
  /// Any of them closes the way back, even if its objective is not in use.
  std::vector<Reverse> reverses{};
  std::optional<std::size_t> back_capacity{};
  std::vector<std::size_t> back_costs{};  ///< one per objective, which may be the column of the way there
  std::optional<std::size_t> way{};       ///< AequilibraE's "direction": 1, -1, or 0 for both ways
  std::optional<std::size_t> lanes{};     ///< GMNS's, by which the capacity is multiplied
  std::optional<std::size_t> commodity{};
  std::vector<std::size_t> unused_directions{};  ///< such as "oneway"
  /// The objective in which pgRouting would take a negative cost for a missing arc.
  std::optional<std::size_t> routing_cost{};
  std::vector<LimitColumns> limits{};  ///< one per limit
  std::optional<std::size_t> baseline{};
};

/// Sets up the draft's objectives, and tells the log what became of each column. `is_cost` may be empty.
ArcColumns arc_columns_of(LabelIndex& labels, NetworkDraft& draft,
                          const std::function<bool(std::size_t)>& is_cost);

}  // namespace flowfront::io
