// The bound for two objectives: the lower hull of a node's flows, which parametric pivots walk towards the
// corner. If the corner lies under the hull, the node is empty. Otherwise one pivot's cycle passes the corner
// between two whole units, and the search branches there on an arc of that cycle. Both ends of the pivot are
// then optimal bases of the two halves, so no dual simplex is needed.
#pragma once

#include <optional>

#include "solver/searches/box.hpp"
#include "solver/simplex/basis.hpp"
#include "solver/simplex/cost_pair.hpp"

namespace flowfront {

class ParametricBound {
 public:
  struct Candidate {
    int dart = 0;
    int from = 0;
    int to = 0;
    CostPair cost;
  };
  struct Node {
    Basis basis;
    std::vector<CostPair> potential{};
    std::vector<Candidate> darts{};  ///< those outside the tree that may still carry more
    CostPair cost{};
    CostPair weights{};  ///< for which the basis is optimal

    [[nodiscard]] CostPair reduced(const Candidate& dart) const {
      return dart.cost + potential[dart.from] - potential[dart.to];
    }
  };

  explicit ParametricBound(Box& box) : box_(box), graph_(box.graph), position_(box.graph.nodes + 1) {}

  [[nodiscard]] Node start(Basis basis) const;
  bool explore(Node& node, const std::function<Node&()>& fork);

 private:
  /// The next edge of the hull, on the way to the corner.
  struct Edge {
    bool leftwards = false;
    int candidate = none;
    CostPair step{};  ///< of one unit

    /// Seen so, it is always the second objective that has to fall.
    [[nodiscard]] CostPair facing(CostPair pair) const { return leftwards ? pair.swapped() : pair; }
  };

  [[nodiscard]] CostPair spare(const Node& node) const {
    return CostPair{box_.corner[0], box_.corner[1]} - node.cost;
  }
  [[nodiscard]] bool is_past_corner(const Node& node) const { return dot(node.weights, spare(node)) < 0; }
  void list(Node& node, int dart) const;
  std::optional<Edge> next_edge(Node& node, bool bland);
  int cheapest_tradeoff(Node& node, bool leftwards, bool bland) const;
  void perform(Node& node, const Pivot& pivot, const Edge& edge) const;
  void offer(const Node& node, const Pivot& pivot, const Edge& edge, Int amount);
  [[nodiscard]] bool misses_lattice(const Node& node) const;
  void branch(Node& node, const std::function<Node&()>& fork, const Pivot& pivot, const Edge& edge,
              Int needed);
  void place_nodes(const Node& node, const Pivot& pivot);
  std::pair<int, bool> choose_branch(const Node& node, const Pivot& pivot);

  Box& box_;
  const Circulation& graph_;
  Int pivots_ = 0;
  std::vector<int> cycle_;
  std::vector<int> position_;
  std::vector<double> detour_;
  std::vector<double> return_;
};

}  // namespace flowfront
