// Tells the kind of a nondominated point without the hull, which with many objectives is far larger than the
// front.
//
// A point is unsupported if a mix of others is better in every objective, and extreme if it is the
// lexicographically least optimum of some weights. Column generation in floating point proposes the mix or
// the weights, and integers confirm them. What is left lies on a face, and is decided by exact linear
// programmes. Most points take a few pivots on the extreme points that are known, and no weighted solve.
#pragma once

#include <functional>

#include "flowfront/front.hpp"
#include "model/big_integer.hpp"
#include "model/quota.hpp"
#include "solver/points/mix_programme.hpp"
#include "solver/points/point_list.hpp"
#include "solver/points/state_table.hpp"

namespace flowfront {

/// Points that can be scanned quickly for the least weighted sum.
class PointCloud {
 public:
  /// Objective k counts in units of 2^bits[k].
  explicit PointCloud(const std::vector<int>& bits, const PointList& points = {});

  [[nodiscard]] int size() const { return points_.size(); }
  [[nodiscard]] std::span<const Int> operator[](int index) const { return points_.state(index); }
  [[nodiscard]] int find(std::span<const Int> point) const { return points_.find(point); }
  /// Returns the point's index, whether or not it is new.
  int add(std::span<const Int> point);
  /// In units, from the first point.
  [[nodiscard]] double scaled(std::span<const Int> point, int k) const {
    return static_cast<double>(point[k] - points_.state(0)[k]) * scales_[k];
  }

  /// The point of least sum in floating point. `shares` are weights per unit. Both need a point.
  [[nodiscard]] int lowest(const std::vector<double>& shares, Quota& quota);
  /// Exactly, with ties settled by the objectives in order.
  [[nodiscard]] Point least_optimum(const std::vector<BigInt>& weights, Quota& quota);

 private:
  void weigh(const std::vector<double>& shares, Quota& quota);

  std::vector<double> scales_;
  StateTable points_;
  std::vector<std::vector<double>> columns_;  ///< per objective
  double extent_ = 0;
  std::vector<double> sums_;
};

class Classifier {
 public:
  /// Returns the lexicographically least optimum of some weights among all flows.
  using Oracle = std::function<Point(const std::vector<BigInt>& weights)>;

  explicit Classifier(const std::vector<int>& bits) : bits_(bits), pool_(bits) {}

  /// It is quicker if neighbours follow each other.
  Kind kind_of(std::span<const Int> point, const Oracle& optimum_of, Quota& quota);

 private:
  std::optional<Kind> propose(std::span<const Int> point, const Oracle& optimum_of, Quota& quota);
  Kind decide(std::span<const Int> point, const Oracle& optimum_of, Quota& quota);
  [[nodiscard]] bool mix_beats(std::span<const Int> point, const MixProgramme& game) const;
  /// Returns false if the column was there already.
  bool add_column(int index);

  std::vector<int> bits_;
  PointCloud pool_;           ///< the extreme points that it has met
  std::vector<int> columns_;  ///< those of the present game, the longest unused first
};

}  // namespace flowfront
