#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "files/columns/column_roles.hpp"
#include "files/columns/cost_column.hpp"
#include "files/columns/lots.hpp"
#include "files/columns/node_index.hpp"
#include "files/text/table.hpp"
#include "flowfront/statement.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

/// A statement while it is read, in any format. It takes memory only for what the files hold, whatever their
/// headers claim.
struct NetworkDraft {
  /// A way back of an arc, or a passage through a node.
  struct Extra {
    int owner = 0;
    Int capacity = unlimited;
    std::optional<std::size_t> costs{};  ///< their index in each cost column, after those of all arcs
  };

  /// Keeps the options by reference. Throws `Error` if they do not fit together.
  explicit NetworkDraft(const ReadOptions& read_options);

  void log(std::string_view place, std::string_view text) const;
  /// A supply, or a demand if `is_demand`, in lots. It is rounded inwards if it is only a limit. Negative,
  /// it is the other of the two. Throws `NumberFault`.
  [[nodiscard]] Int amount(std::string_view text, Notation notation, bool is_demand) const;
  /// Notes which --column options are met by a table that has these roles.
  void note_columns(const Cells& header, std::initializer_list<Role> roles);

  const ReadOptions& options;
  Lots lots;
  NodeIndex nodes{};
  /// In a matrix, the columns. They are further nodes, after those of `nodes`.
  NodeIndex destinations{};
  std::unordered_map<int, Int> supplies{};
  Int other_supplies = 0;  ///< of each node that is not in `supplies`
  bool has_supply_table = false;
  std::vector<Arc> arcs{};
  std::vector<CostColumn> costs{};
  std::vector<Extra> ways_back{};  ///< in the order of their arcs
  std::vector<Extra> passages{};
  std::vector<int> zones{};  ///< nodes where flow may only start or end
  Locate locate{};           ///< of the arcs
  /// The table that named the nodes, where a misspelling would make a new one.
  std::string spelling_source{};
  std::set<std::size_t> met_columns{};  ///< indices into `options.columns`
};

/// Counts the rows that one remark applies to, so that the log makes it once.
class Remark {
 public:
  void note(std::size_t row) {
    if (count_++ == 0) first_ = row;
  }
  void log(const NetworkDraft& draft, const Locate& locate, std::string_view text) const;

 private:
  std::size_t count_ = 0;
  std::size_t first_ = 0;
};

/// Whether a capacity is the -1 that stands for no limit. Above a negative lower bound it is a number.
bool means_unlimited(std::string_view capacity, Notation notation, Int lower);
/// Leaves the arc its number, but no flow. Returns false if its bounds do not allow that.
bool close_arc(Arc& arc);
/// The way back that has the arc's own capacity and costs.
NetworkDraft::Extra mirror_of(const std::vector<Arc>& arcs, int arc);
/// For a lower bound above the capacity.
std::string bounds_fault(const Arc& arc, const Lots& lots, bool were_rounded);

/// Adds what the options say about supplies and directions.
Statement build(NetworkDraft draft, const Stop& stop);

}  // namespace flowfront::io
