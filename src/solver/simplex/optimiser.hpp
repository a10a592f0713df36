// One weighted sum after another on one graph, each from the optimum before it. An interrupted call leaves a
// feasible flow, from which the next one starts. A solve takes a pass over the arcs, and more pivots the
// farther the weights have moved.
#pragma once

#include "model/problem.hpp"
#include "solver/simplex/warm_starts.hpp"
#include "solver/simplex/weighted_simplex.hpp"

namespace flowfront {

class Optimiser {
 public:
  /// Starts at the zero flow, which costs `origin`. Keeps `graph` by reference.
  Optimiser(const Circulation& graph, Point origin);
  /// Has no flow until the first `minimise`, which throws `Error` if there is none. Keeps `problem` by
  /// reference. It draws on `starts`, and adds to them.
  explicit Optimiser(const Problem& problem, WarmStarts* starts = nullptr);

  template <class Weights>
  void minimise(const Weights& weights, const Stop& stop) {
    if (problem_ != nullptr) start_near(shares_of(*problem_, weights), stop);
    if (std::exchange(is_listed_, true)) simplex_.expect_same_arcs();
    cost_.clear();
    tied_objectives_ = count_of(origin_) - (weights.back() != 0 ? 1 : 0);
    simplex_.minimise(basis_, arcs_, weights, stop);
    if (starts_ != nullptr) leave_start_if_due();
  }
  /// Goes on from an optimum to the lexicographically least one, whose point is extreme.
  void break_ties(const Stop& stop);

  [[nodiscard]] const Circulation& graph() const { return basis_.graph(); }
  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] const WeightedSimplex& simplex() const { return simplex_; }
  const Point& cost();
  const Incidence& incidence();

  /// These two describe the last `minimise`. The arcs on which its optima may differ:
  [[nodiscard]] std::vector<int> tied_arcs() const { return simplex_.tied_among(arcs_); }
  /// The reduced cost of a dart that has room.
  [[nodiscard]] Wide slack(int dart) const { return magnitude(simplex_.reduced(position_[arc_of(dart)])); }

 private:
  void list_arcs();
  void start_near(std::vector<double> shares, const Stop& stop);
  void leave_start_if_due();

  const Problem* problem_ = nullptr;
  WarmStarts* starts_ = nullptr;
  Int pivots_at_start_ = 0;  ///< those of `simplex_` when it last took or left a warm start
  double moved_since_start_ = 0;
  std::vector<double> shares_;  ///< of the objectives in the last weights
  Basis basis_;
  Point origin_;
  std::vector<int> arcs_;
  std::vector<int> position_;  ///< of each arc in `arcs_`
  WeightedSimplex simplex_;
  bool is_listed_ = false;   ///< `simplex_` is up to date with `arcs_` and the basis
  int tied_objectives_ = 0;  ///< the weighted sum and the others settle the last one, unless it has no weight
  std::vector<Point> unit_weights_ = unit_weights(count_of(origin_));
  WeightedSimplex tie_breaker_ = simplex_;  ///< leaves the reduced costs of `simplex_` alone
  Point cost_;                              ///< empty until it is asked for
  std::optional<Incidence> incidence_;
};

}  // namespace flowfront
