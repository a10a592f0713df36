#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "files/formats/network_draft.hpp"
#include "files/text/table.hpp"

namespace flowfront::io {

/// Which column of a table of nodes holds what.
struct NodeColumns {
  std::size_t names = 0;
  std::optional<std::size_t> supply{};
  std::optional<std::size_t> demand{};
  std::optional<std::size_t> capacity{};
  std::optional<std::size_t> lower{};
  std::optional<std::size_t> commodity{};
  std::vector<std::optional<std::size_t>> costs{};  ///< one per objective

  [[nodiscard]] std::vector<std::size_t> numeric() const;
};

/// After the arcs. Tells the log what became of each column.
NodeColumns node_columns_of(const Table& table, NetworkDraft& draft);

}  // namespace flowfront::io
