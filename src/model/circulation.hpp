// The solver's view of a network: the changes that can be made to one feasible flow.
// Arc a has two darts: 2a runs along it and 2a + 1 against it. Changing nothing is always feasible.
#pragma once

#include <span>
#include <vector>

#include "model/integers.hpp"
#include "model/node_lists.hpp"

namespace flowfront {

constexpr int forward_dart(int arc) { return 2 * arc; }
constexpr int backward_dart(int arc) { return 2 * arc + 1; }
constexpr int arc_of(int dart) { return dart >> 1; }
constexpr int reverse(int dart) { return dart ^ 1; }
/// Turns an arc's cost or amount into the dart's, and back.
template <class T>
constexpr T along(int dart, const T& value) {
  return (dart & 1) != 0 ? T(-value) : value;
}

inline constexpr int none = -1;

/// One amount per arc.
using Amounts = std::vector<Int>;

struct Circulation {
  int nodes = 0;
  int objectives = 1;
  std::vector<int> ends{};   ///< where each dart starts
  std::vector<Int> room{};   ///< how much each dart can carry
  std::vector<Int> costs{};  ///< arc by arc

  [[nodiscard]] int darts() const { return count_of(ends); }
  [[nodiscard]] int arcs() const { return darts() / 2; }
  [[nodiscard]] int from(int dart) const { return ends[dart]; }
  [[nodiscard]] int to(int dart) const { return ends[reverse(dart)]; }
  [[nodiscard]] std::span<const Int> costs_of(int arc) const {
    return {costs.data() + static_cast<std::size_t>(arc) * objectives, static_cast<std::size_t>(objectives)};
  }
  [[nodiscard]] Int cost(int arc, int objective) const { return costs_of(arc)[objective]; }
  [[nodiscard]] Int dart_cost(int dart, int objective) const {
    return along(dart, cost(arc_of(dart), objective));
  }

  void add_arc(int tail, int head, Int forward_room, Int backward_room, std::span<const Int> arc_costs);
  [[nodiscard]] Point cost_of(const Amounts& amounts) const;
  [[nodiscard]] bool is_feasible(const Amounts& amounts) const;
  /// The same arcs with other objectives, each a weighted sum of these.
  [[nodiscard]] Circulation with_objectives(const std::vector<Point>& weights) const;
  /// Those of the first arcs that have room, on the same nodes.
  [[nodiscard]] Circulation open_arcs_below(int end) const;
  /// No path or cycle costs more than this in the objective, in either sign.
  [[nodiscard]] Wide path_bound(int objective) const;
  /// No flow costs more than this in the objective.
  [[nodiscard]] Wide cost_ceiling(int objective) const;
  /// Per objective, the number of bits of a typical arc's cost, which makes objectives comparable. It is read
  /// from the costs of cycles, so neither tolls nor a few penalties change it.
  [[nodiscard]] std::vector<int> cost_bits() const;
  [[nodiscard]] bool is_closed(int arc) const {
    return room[forward_dart(arc)] + room[backward_dart(arc)] == 0;
  }
};

/// Copies some arcs of a large graph into a small one, in time that depends only on their number.
class SubgraphBuilder {
 public:
  explicit SubgraphBuilder(int nodes) : local_(nodes, none) {}

  /// Arc i of the result is `arcs[i]`, with the given room per dart of `graph`.
  Circulation build(const Circulation& graph, std::span<const int> arcs, std::span<const Int> room);

 private:
  std::vector<int> local_;
};

/// The darts that start at each node.
class Incidence {
 public:
  explicit Incidence(const Circulation& graph);

  [[nodiscard]] std::span<const int> leaving(int node) const { return darts_.at(node); }

 private:
  NodeLists<int> darts_;
};

struct Forest {
  std::vector<int> up;  ///< per node, the dart to its parent, or `none` for a root
  std::vector<int> depth;
  std::vector<int> order;  ///< parents first

  explicit Forest(int nodes) : up(nodes, none), depth(nodes) {}
  /// Makes the dart's head a child of its tail.
  void attach(const Circulation& graph, int dart) {
    up[graph.to(dart)] = reverse(dart);
    depth[graph.to(dart)] = depth[graph.from(dart)] + 1;
  }
  /// Appends the darts that close the dart's fundamental cycle, in no order. If it joins two trees, they are
  /// the paths from its head to a root and from a root to its tail.
  void append_cycle(const Circulation& graph, int dart, std::vector<int>& darts) const;
  /// The cost of the path from each node's root.
  [[nodiscard]] std::vector<Int> potentials(const Circulation& graph, int objective) const;
  [[nodiscard]] bool holds(const Circulation& graph, int arc) const {
    return up[graph.from(forward_dart(arc))] == forward_dart(arc) ||
           up[graph.from(backward_dart(arc))] == backward_dart(arc);
  }
};

/// Breadth first. Arcs with room both ways are preferred, so that a basic flow gets one of its own trees.
Forest spanning_forest(const Circulation& graph);

/// Rewrites each objective in units of the gcd of its cycles' costs, and returns those units.
/// The unit of an objective that no cycle changes is 0.
Point divide_by_lattice(Circulation& graph);

}  // namespace flowfront
