#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "flowfront/io.hpp"
#include "text/decimal.hpp"
#include "text/text_input.hpp"

namespace flowfront::io {

/// A network while it is read. It takes memory only for what the file holds, whatever its header claims.
struct NetworkDraft {
  struct CostColumn {
    std::size_t source = 0;  ///< its index among the file's cost columns
    std::string name{};
    bool maximize = false;
    DecimalColumn values{};
  };

  int nodes = 0;
  std::vector<std::string> node_names{};
  std::unordered_map<int, Int> supplies{};
  std::vector<Arc> arcs{};
  std::vector<CostColumn> costs{};
};

/// The columns that the options pick from those that the file has, still empty.
std::vector<NetworkDraft::CostColumn> chosen_columns(std::span<const std::string> names,
                                                     const ReadOptions& options, const TextInput& input);

/// Why an arc's bounds leave no flow; empty if they do.
std::string bounds_fault(const Arc& arc);

Network build(NetworkDraft draft, const Stop& stop);

}  // namespace flowfront::io
