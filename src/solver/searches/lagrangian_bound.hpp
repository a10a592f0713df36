// The bound for any number of objectives. A node is empty if, for some non-negative weights, even its
// cheapest flow weighs more than the corner. Column generation over the node's flows proposes those weights
// in floating point; the network simplex then proves the bound in integers. Rounding can cost nodes, never a
// point.
#pragma once

#include <memory>

#include "solver/searches/box.hpp"
#include "solver/searches/matrix_game.hpp"
#include "solver/simplex/weighted_simplex.hpp"

namespace flowfront {

class LagrangianBound {
 public:
  struct KnownFlow {
    Point cost;
    Amounts flow;
  };
  struct Node {
    Basis basis;
    std::vector<int> arcs{};                                  ///< those not fixed yet
    std::vector<std::shared_ptr<const KnownFlow>> columns{};  ///< flows of this node
    Point cost{};                                             ///< of the basis's flow
    bool is_root = true;
  };

  explicit LagrangianBound(Box& box);

  [[nodiscard]] Node start(Basis basis) const;
  bool explore(Node& node, const std::function<Node&()>& fork);

 private:
  void play(const Node& node);
  void round_weights();
  bool bound(Node& node, bool thorough);
  bool optimise(Node& node);
  bool branch(Node& node, const std::function<Node&()>& fork);
  bool split_mix(Node& node, const std::function<Node&()>& fork);

  Box& box_;
  const Circulation& graph_;
  WeightedSimplex simplex_;
  double resolution_;
  std::vector<int> rows_;  ///< the objectives whose bounds can bind
  std::vector<double> scales_;
  Point weights_;
  MatrixGame game_;
  std::vector<double> payoff_;
  std::vector<std::pair<const KnownFlow*, double>> mix_;
};

}  // namespace flowfront
