// The linear programme of one node of the branch and bound: how deep under a corner can a flow lie?
//
// It is a dual network simplex with side constraints (Chen and Saigal, 1977). With r rows, the first r - 1
// columns of the tableau are basic, and so is the *depth*, by which a flow stays under the corner in a given
// direction. The basis stays optimal for some weights when the bounds or the corner change, so every solve is
// a warm one. A pivot takes one pass over the nodes and the columns.
//
// The basic amounts and the choice of pivots are floating point. They only propose weights, whose bound is
// then proven from the tableau.
#pragma once

#include "model/stop.hpp"
#include "solver/branching/tableau.hpp"

namespace flowfront {

class DualSimplex {
 public:
  /// What all nodes of one search share.
  struct Workspace {
    /// Keeps its references. No corner lies more than `margin` above the optimum of the weights.
    Workspace(const Circulation& graph, const Point& weights, Wide margin, Int& steps, const Stop& stop);

    Int& steps;
    const Stop& stop;
    Row<Int> direction{};  ///< of the depth
    double largest_weight = 1;
    std::vector<double> loads;
    std::vector<char> is_below;
    std::vector<signed char> reliefs;
    std::vector<Wide> slacks;
  };

  /// The basis is optimal for the weights.
  DualSimplex(Basis basis, const Point& weights, Workspace& workspace);

  /// A bound change: keeps the flows with at most `most` more units along the dart than the base flow has.
  void tighten(int dart, Int most);
  /// The aggregate's column becomes basic. Returns its forward dart.
  int add_aggregate(const Aggregate& aggregate, Wide start);

  /// Solves the programme and proves a bound. Returns false if the arcs' bounds leave no flow. It ends early
  /// if that bound already rules the corner out.
  bool solve(std::span<const Int> corner);
  /// How far the corner lies above the bound, in its weights. If that is negative, no flow lies under the
  /// corner.
  [[nodiscard]] Wide margin_of(std::span<const Int> corner) const { return dot(corner, weights_) - level_; }
  /// Takes from each column the room that would carry a flow more than `margin` above the bound.
  void fix_by_reduced_costs(Wide margin);

  [[nodiscard]] const Tableau& tableau() const { return tableau_; }
  [[nodiscard]] int basics() const { return tableau_.rows() - 1; }
  /// Its last row holds the weights.
  [[nodiscard]] const Adjugate& adjugate() const { return adjugate_; }
  /// Those of the basic columns, and then the depth.
  [[nodiscard]] Row<double> basic_amounts(std::span<const Int> corner) const;
  [[nodiscard]] Int pivots() const { return pivots_; }
  // These two are of the bound. The slacks last only until another node of the search is solved.
  [[nodiscard]] const Row<Int>& weights() const { return weights_; }
  [[nodiscard]] Wide slack(int column) const { return space_->slacks[column]; }

 private:
  /// A basic column, or else a dart of the forest, that is out of its range.
  struct Violation {
    int column = none;
    int dart = none;
  };

  void invert();
  void turn_around(int column);
  [[nodiscard]] Violation worst_violation(const Row<double>& amounts) const;
  /// Returns the column that the dart's reverse has become, or `none` if nothing can relieve it.
  int take_out_of_forest(int dart);
  /// For a basic column whose amount has to rise.
  [[nodiscard]] int ratio_test(int leaving) const;
  void prove_bound(const Row<double>& proposal);

  Workspace* space_;
  Tableau tableau_;
  Adjugate adjugate_;
  Int pivots_ = 0;
  Row<Int> weights_{};
  Wide level_ = 0;
};

}  // namespace flowfront
