// Positive weights for which a given point is optimal, in exact integers.
//
// The weights that suit a point form its cell in the weight space. With few objectives the hull is grown
// until the facets at the point are confirmed. They are the cell's vertices, so the answer lies near its
// middle and does not depend on what else is known. With many objectives a cell has too many vertices, and
// cutting planes find some weights within it.
#pragma once

#include "solver/hull/classifier.hpp"
#include "solver/hull/weight_space.hpp"

namespace flowfront {

/// The hull of these extreme points, with objective k counting in units of 2^bits[k].
WeightSpace hull_of_points(const PointList& extreme, const std::vector<int>& bits, const Stop& stop = {});

/// Answers from these points alone.
Classifier::Oracle oracle_of(const PointList& points, const std::vector<int>& bits);

class Weigher {
 public:
  using Weights = std::vector<BigInt>;
  /// At five objectives a cell has hundreds of vertices, and each takes a weighted solve.
  static constexpr int most_objectives_for_hull = 4;

  Weigher(const std::vector<int>& bits, Classifier::Oracle optimum_of)
      : bits_(bits), optimum_of_(std::move(optimum_of)), hull_(bits) {}

  /// Spares the weighted solves where the hull is used.
  void take_all_extreme_points(const PointList& extreme);
  /// An extreme point is their only optimum. None if the point is not supported. It is quicker if neighbours
  /// follow each other.
  std::optional<Weights> weights_of(std::span<const Int> point);
  /// Positive weights under which a point is about as near to the optimum as it can be. They prove nothing.
  Weights nearest_weights(std::span<const Int> point);

 private:
  std::vector<int> facets_at(std::span<const Int> point);
  std::optional<Weights> from_hull(std::span<const Int> point);
  std::optional<Weights> from_cuts(std::span<const Int> point);
  /// Weights under which each difference has a positive sum.
  std::optional<Weights> separating(const std::vector<Point>& differences);
  /// If some flow beats the point under the weights, adds its difference from the point.
  bool is_beaten(std::span<const Int> point, const Weights& weights, std::vector<Point>& differences);
  /// If it is false, the point is the only optimum of the weights, which must separate the differences.
  bool is_beaten_nearby(std::span<const Int> point, const Weights& weights, std::vector<Point>& differences);
  /// From shares of the objectives' units to weights of their costs.
  [[nodiscard]] std::vector<double> per_cost(std::vector<double> shares) const;

  std::vector<int> bits_;
  Classifier::Oracle optimum_of_;
  WeightSpace hull_;
  bool is_hull_whole_ = false;
  int hint_ = none;
};

}  // namespace flowfront
