// The nodes and arcs of the plain network that stands for a statement, still without costs.
//
// A way back is a second arc. A node with a capacity or a lower bound is split: arcs enter the node itself
// and leave its exit, and one arc between the two has the bounds. What is not shipped goes from the supplies
// to a pool, or from another pool to the demands. If any amount will do, one pool feeds the supplies and
// takes back what the demands get. The statement's flow decides the amounts on the last two kinds of arc.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flowfront/statement.hpp"
#include "model/integers.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

using Log = std::function<void(std::string_view line)>;

struct Layout {
  /// Of the statement's nodes, then of exits, then of pools.
  std::vector<Int> supplies{};
  /// The statement's, one for each way back, one for each exit, and from `first_slack` those of the pools.
  std::vector<Arc> arcs{};
  /// For each of the statement's nodes, the one that its arcs leave.
  std::vector<int> exits{};
  int first_pool = 0;
  int first_slack = 0;
  Wide most_shipped = 0;  ///< in lots, if the statement ships as much as can be

  /// The node that holds the supply or the demand of one of the statement's.
  [[nodiscard]] int terminal(const Network& stated, int node) const {
    return stated.supply(node) < 0 ? exits[node] : node;
  }
};

/// Sorts the ways back and the passages, and drops closed ways. Throws `Error` on what has no meaning.
void normalise(Statement& statement);
/// Whether the statement's network is the whole problem.
bool is_plain(const Statement& statement);
/// Needs a normalised statement. Supplies that may not differ from the demands are left as they are.
/// `limited_amount` is the most that the limits let through, which takes the place of a maximum flow.
Layout lay_out(const Statement& statement, const Log& log, const Stop& stop,
               std::optional<Wide> limited_amount = {});

/// Throws `Error` with the arc's place and ends before the cause.
[[noreturn]] void refuse_arc(const Statement& statement, int arc, std::string_view cause);
/// A number of lots in the user's units.
std::string amount_text(Wide lots, Lot lot);

}  // namespace flowfront::io
