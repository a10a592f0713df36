// Where a node of the branch and bound is split.
//
// It is strong branching by one pivot: for each candidate, the ratio test tells what either half must lose of
// its depth (Driebeek, 1966), and the best product of those losses wins. That takes one pass over the columns
// for each.
//
// The candidates are the arcs with a fraction, and for each basic cycle the sum that Gomory's cut would rest
// on (Karamanov and Cornuéjols, 2011). Real costs have many cycles that are nearly alike, such as all moves
// from road to rail. No branch on one of them moves the bound, but that sum counts them all.
#pragma once

#include "solver/branching/group_relaxation.hpp"

namespace flowfront {

/// Divides the flows into those with at most `most` more units along the dart than the base flow, and the
/// others.
struct Branch {
  int dart = none;
  Int most = 0;
  bool is_upper_half_first = false;
};

class BranchingRule {
 public:
  /// For a node that has just been solved for the corner, which its group does not rule out. It may add an
  /// aggregate to the node. There is no dart if the node has a single flow.
  Branch choose(DualSimplex& node, const GroupRelaxation& group, std::span<const Int> corner, Int& steps);

 private:
  /// A dart on the basic columns' cycles, and how each of them passes it.
  struct Passed {
    int dart = none;
    int node = none;  ///< below it, if it is in the forest
    Row<signed char> directions{};
  };
  struct Choice {
    Branch branch{};
    int rounded_column = none;  ///< if the branch is on this basic column's aggregate
    double score = 0;
  };

  void list_passed_darts(const DualSimplex& node);
  void list_columns(const DualSimplex& node);
  void consider_darts(const DualSimplex& node, Int& steps);
  void consider_aggregates(const DualSimplex& node, Int& steps);
  /// `rates_` tells how each column changes the amount, which has a fraction.
  void consider(int dart, double amount, int rounded_column);
  [[nodiscard]] Int factor_of(const DualSimplex& node, int column, int basic) const;
  int add_aggregate(DualSimplex& node) const;

  Row<double> amounts_{};
  double depth_ = 0;
  Choice best_;
  std::vector<Passed> passed_;
  std::vector<int> place_;  ///< per node
  // These are per column that is not basic.
  std::vector<float> slacks_;
  std::vector<int> tails_;  ///< in preorder
  std::vector<int> heads_;
  Row<std::vector<float>> falls_;  ///< of each basic amount, for one unit
  std::vector<float> rates_;
  std::vector<ColumnAmount> solution_;
};

}  // namespace flowfront
