#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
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

/// The user's rows, one for each arc.
struct ArcTable {
  Table table;
  std::size_t from = 0;  ///< the columns of the arcs' ends
  std::size_t to = 0;
  std::optional<std::size_t> baseline{};
};

/// A statement while it is read, in any format. It takes memory only for what the files hold, whatever their
/// headers claim.
struct NetworkDraft {
  /// A way back of an arc, or a passage through a node.
  struct Extra {
    int owner = 0;
    Int capacity = unlimited;
    std::optional<std::size_t> costs{};  ///< their index in each cost column, after those of all arcs
    Int lower = 0;                       ///< only of a passage
  };

  /// Keeps the options by reference. Throws `Error` if they do not fit together.
  explicit NetworkDraft(const ReadOptions& read_options);

  void log(std::string_view place, std::string_view text) const;
  /// A supply, or a demand if `is_demand`, in lots. It is rounded inwards if it is only a limit. Negative,
  /// it is the other of the two. Throws `NumberFault`.
  [[nodiscard]] Int amount(std::string_view text, Notation notation, bool is_demand) const;
  /// Settles the decimal mark of the table from these columns. The first table that shows one also decides
  /// how the options are read.
  void choose_notation(Table& table, std::span<const std::size_t> columns);
  /// Notes which --column options are met by a table that has these roles.
  void note_columns(const Cells& header, std::span<const Role> roles);
  /// `offered` are the names that the columns were chosen from, if the limits are to be found among them.
  void set_costs(std::vector<CostColumn> columns, std::span<const std::string> offered = {});

  /// Whether the rows and the columns of a matrix are different nodes.
  [[nodiscard]] bool is_bipartite() const { return options.matrix && !options.adjacency; }
  /// The node of such a matrix's column.
  [[nodiscard]] std::optional<int> destination(std::string_view name) const;
  [[nodiscard]] bool knows(std::string_view name) const { return nodes.find(name) || destination(name); }
  [[nodiscard]] std::string node_name(int node) const;

  const ReadOptions& options;
  Dialect dialect{};
  Lots lots;
  bool any_amount;
  /// Lets -inf close an arc in every objective, for a caller that will be told later which are maximised.
  bool leaves_directions_open = false;
  /// If it is given, it gets the table of arcs, in the formats that have one.
  std::optional<ArcTable>* kept_table = nullptr;
  NodeIndex nodes{};
  /// In a matrix, the columns. They are further nodes, after those of `nodes`.
  NodeIndex destinations{};
  std::unordered_map<int, Int> supplies{};
  Int other_supplies = 0;  ///< of each node that is not in `supplies`
  bool has_supply_table = false;
  std::vector<Arc> arcs{};
  std::vector<CostColumn> costs{};  ///< the objectives, and then, unless a table gave them, the limits
  std::size_t objectives = 0;
  std::optional<Table> limit_table{};
  /// Those of the options, which `build` gives their values, and then those of the table.
  std::vector<Limit> limits;
  std::set<std::string> limited_numbers{};  ///< the names of the columns that they add up
  std::set<std::size_t> label_limits{};     ///< the indices of those that count the amounts on some rows
  std::set<std::size_t> rounded_limits{};
  std::optional<Baseline> baseline{};
  std::set<std::string> unused_arc_columns{};  ///< by their keys
  std::vector<Extra> ways_back{};              ///< in the order of their arcs
  std::vector<Extra> passages{};
  std::vector<int> zones{};  ///< nodes where flow may only start or end
  Locate locate{};           ///< of the arcs
  /// The table that named the nodes, where a misspelling would make a new one.
  std::string spelling_source{};
  std::string cause_of_imbalance{};
  std::set<std::size_t> met_columns{};  ///< indices into `options.columns`
};

/// Counts the rows that one remark applies to, so that the log makes it once.
class Remark {
 public:
  void note(std::size_t row) {
    if (count_++ == 0) first_ = row;
  }
  [[nodiscard]] bool empty() const { return count_ == 0; }
  void log(const NetworkDraft& draft, const Locate& locate, std::string_view text) const;

 private:
  std::size_t count_ = 0;
  std::size_t first_ = 0;
};

/// Whether a capacity is the -1 that stands for no limit. Above a negative lower bound it is a number.
bool means_unlimited(std::string_view capacity, Notation notation, Int lower);
/// Other programs write it for a bound that is missing.
bool is_minus_one(std::string_view text, Notation notation);
inline constexpr std::string_view minus_one_warning =
    "warning: the lower bound -1 lets the arc run backwards, and makes a capacity of -1 a number; write 0 "
    "for no "
    "lower bound";
/// Leaves the arc its number, but no flow. Returns false if its bounds do not allow that.
bool close_arc(Arc& arc);
/// The way back that has the arc's own capacity and costs.
NetworkDraft::Extra mirror_of(const std::vector<Arc>& arcs, int arc);
/// For a lower bound above the capacity.
std::string bounds_fault(const Arc& arc, const Lots& lots, bool were_rounded);

/// Adds what the options say about supplies and directions.
Statement build(NetworkDraft draft, const Stop& stop);

}  // namespace flowfront::io
