// The convex hull of all feasible points and of everything that they dominate, from the network alone.
// It is the hull of the optima found so far, refined wherever a question needs it: a minimum cost flow with
// a facet's weights either confirms the facet, or gives a point that cuts it off.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "commands/verify/crew.hpp"
#include "commands/verify/inner_hull.hpp"
#include "flowfront/front.hpp"

namespace flowfront::io {

/// Its functions throw `NoOptimum` and `Interrupted`.
class TrueHull {
 public:
  using Facet = InnerHull::Facet;

  struct Place {
    std::optional<Kind> kind;  ///< that the point has if it is nondominated; none if no flow is that good
    std::vector<int> facets;   ///< that hold it
  };

  /// Flows that are optimal for positive weights, and have more than one point.
  struct Face {
    BigPoint weights;
    int facet = 0;                 ///< one that contains it
    std::vector<BigPoint> points;  ///< all its vertices, and maybe more
  };

  /// `expected` vertices are not trusted. They only tell which weights all threads can try at once.
  TrueHull(Crew& crew, const std::vector<BigPoint>& expected);

  Place locate(const BigPoint& point);
  /// The true facet whose weights leave the corner the least gap. Valid until the next call.
  const Facet& nearest_facet(const BigPoint& corner);

  // These need the whole hull.
  /// Each with weights for which it is the only optimum.
  std::map<BigPoint, BigPoint> vertices();
  /// Together they hold every supported point that is not extreme.
  std::vector<Face> supported_faces();
  /// Those with a weight of 0, by their numbers. They hold every point that is only weakly supported.
  std::map<int, Facet> weak_facets();

 private:
  std::vector<BigPoint> first_optima(const std::vector<BigPoint>& expected);
  const BigPoint& optimum(const BigPoint& weights);
  /// Returns false if it has cut the facet off instead.
  bool confirm(int facet);
  void confirm_all();
  /// By constraint.
  [[nodiscard]] std::map<int, std::vector<int>> facets_at_points() const;
  [[nodiscard]] BigPoint sum_of_weights(const std::vector<int>& facets) const;

  Crew& crew_;
  std::map<BigPoint, BigPoint> optima_;  ///< by weights
  InnerHull inner_;
  std::vector<bool> confirmed_;  ///< by facet
};

}  // namespace flowfront::io
