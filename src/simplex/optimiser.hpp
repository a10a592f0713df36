#pragma once

#include "simplex/weighted_simplex.hpp"

namespace flowfront {

/// One weighted sum after another on one graph, each from the optimum before it. An interrupted call
/// leaves a feasible flow, from which the next one starts.
class Optimiser {
 public:
  /// `origin` is what the zero flow of the basis's graph costs.
  Optimiser(Basis basis, Point origin);
  /// Starts at the zero flow. Keeps `graph` by reference.
  Optimiser(const Circulation& graph, Point origin)
      : Optimiser(Basis(graph, SpanningForest(graph).up), std::move(origin)) {}

  template <class Weights>
  void minimise(const Weights& weights, const Stop& stop) {
    simplex_.minimise(basis_, arcs_, weights, stop);
  }
  /// Goes on from an optimum to the lexicographically least one, whose point is extreme.
  void break_ties(const Stop& stop);

  [[nodiscard]] const Circulation& graph() const { return basis_.graph(); }
  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] const WeightedSimplex& simplex() const { return simplex_; }
  [[nodiscard]] const Point& origin() const { return origin_; }
  [[nodiscard]] Point cost() const { return plus(graph().cost_of(basis_.flow()), origin_); }
  const Incidence& incidence();

  /// These two describe the last `minimise`. The arcs on which its optima may differ:
  [[nodiscard]] std::vector<int> tied_arcs() const;
  /// The reduced cost of a dart that has room.
  [[nodiscard]] Wide slack(int dart) const { return magnitude(simplex_.reduced(position_[arc_of(dart)])); }

 private:
  Basis basis_;
  Point origin_;
  std::vector<int> arcs_;
  std::vector<int> position_;  ///< of each arc in `arcs_`
  WeightedSimplex simplex_;
  std::optional<Incidence> incidence_;
};

}  // namespace flowfront
