// The hull of the front, found only where it is asked for. Each question goes to the hull of the extreme
// points that are known, and the planes that its answer rests on are checked by a weighted solve.
#pragma once

#include <functional>

#include "solver/hull/weight_space.hpp"
#include "solver/searches/flow_source.hpp"

namespace flowfront {

class LazyHull {
 public:
  /// Is shown each new extreme point.
  using Observer = std::function<void(const Optimum&)>;

  LazyHull(WeightSpace space, FlowSource& source, Observer observe)
      : space_(std::move(space)), source_(source), observe_(std::move(observe)) {}

  [[nodiscard]] const WeightSpace& space() const { return space_; }
  [[nodiscard]] Int solves() const { return solves_; }
  /// The planes that the solves since the last call have left, where their weights are small.
  std::vector<Support> take_supports() { return std::exchange(supports_, {}); }

  /// Adds the optimum of the weights.
  Point add_optimum(const std::vector<BigInt>& weights);
  /// Confirms the vertex, or finds an extreme point that cuts it off. Returns whether it stands.
  bool check(int vertex);
  /// Of a nondominated point.
  Kind kind_of(std::span<const Int> point);
  /// The facets that may reach under the corner, found from the lowest one. Ends at one that is not
  /// confirmed.
  [[nodiscard]] std::vector<int> facets_under(const Point& corner, int lowest) const;

 private:
  void note_support(const std::vector<BigInt>& weights, const Point& optimum);

  WeightSpace space_;
  FlowSource& source_;
  Observer observe_;
  std::vector<Support> supports_;
  Int solves_ = 0;
  int hint_ = none;
};

/// For each objective, the point that is best in it, with ties settled by the others in order.
std::vector<Point> add_lexicographic_optima(LazyHull& hull);

}  // namespace flowfront
