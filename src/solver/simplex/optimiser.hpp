#pragma once

#include "model/problem.hpp"
#include "solver/simplex/optimum.hpp"
#include "solver/simplex/weighted_simplex.hpp"

namespace flowfront {

/// The share of each objective in some weights, once the objectives are scaled to their longest paths.
template <class Weights>
std::vector<double> shares_of(const Problem& problem, const Weights& weights) {
  std::vector<double> shares(weights.size());
  for (int k = 0; k < count_of(shares); ++k)
    shares[k] = static_cast<double>(weights[k]) * static_cast<double>(problem.path_bound(k) + 1);
  const double sum = std::max(std::accumulate(shares.begin(), shares.end(), 0.), 1.);
  for (double& share : shares) share /= sum;
  return shares;
}

/// From 0 to 2, and more if there is no start.
double distance_from(const std::vector<double>& start, const std::vector<double>& shares);

/// One weighted sum after another on one graph, each from the optimum before it. An interrupted call
/// leaves a feasible flow, from which the next one starts.
class Optimiser {
 public:
  /// Starts at the zero flow, which costs `origin`. Keeps `graph` by reference.
  Optimiser(const Circulation& graph, Point origin);
  /// Has no flow until the first `minimise`, which throws `Error` if there is none. Keeps `problem` by
  /// reference.
  explicit Optimiser(const Problem& problem);

  template <class Weights>
  void minimise(const Weights& weights, const Stop& stop) {
    if (problem_ != nullptr) start_near(shares_of(*problem_, weights), stop);
    if (std::exchange(is_listed_, true)) simplex_.expect_same_arcs();
    cost_.clear();
    simplex_.minimise(basis_, arcs_, weights, stop);
  }
  /// Goes on from an optimum to the lexicographically least one, whose point is extreme.
  void break_ties(const Stop& stop);

  [[nodiscard]] const Circulation& graph() const { return basis_.graph(); }
  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] const WeightedSimplex& simplex() const { return simplex_; }
  [[nodiscard]] const Point& origin() const { return origin_; }
  const Point& cost();
  const Incidence& incidence();

  /// These two describe the last `minimise`. The arcs on which its optima may differ:
  [[nodiscard]] std::vector<int> tied_arcs() const;
  /// The reduced cost of a dart that has room.
  [[nodiscard]] Wide slack(int dart) const { return magnitude(simplex_.reduced(position_[arc_of(dart)])); }

 private:
  void list_arcs();
  void start_near(std::vector<double> shares, const Stop& stop);

  const Problem* problem_ = nullptr;
  std::vector<double> shares_;  ///< of the objectives in the last weights
  Basis basis_;
  Point origin_;
  std::vector<int> arcs_;
  std::vector<int> position_;  ///< of each arc in `arcs_`
  WeightedSimplex simplex_;
  bool is_listed_ = false;  ///< `simplex_` is up to date with `arcs_` and the basis
  std::optional<WeightedSimplex> tie_breaker_;
  Point cost_;  ///< empty until it is asked for
  std::optional<Incidence> incidence_;
};

}  // namespace flowfront
