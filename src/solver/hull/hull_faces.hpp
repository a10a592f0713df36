// What a lower hull says of its faces and of points on them. A face is the set of extreme points that some
// facets share, so all of it is read from their incidences, without a weighted solve.
#pragma once

#include <set>

#include "model/quota.hpp"
#include "solver/hull/weight_space.hpp"

namespace flowfront {

/// The extreme points that are optimal for some strictly positive weights, and those weights.
struct HullFace {
  std::vector<int> points;
  Hyperplane plane;
};

/// Finds the faces that lie in no other. A face is one of the front if the vertices around it are confirmed.
class MaximalFaces {
 public:
  auto fields() { return std::tie(next_vertex_, open_, seen_, faces_, checked_, maximal_); }

  /// Returns true at the end. The space must be the same in each call.
  bool advance(const WeightSpace& space, Quota& quota);
  std::vector<HullFace> take_faces();

 private:
  void index(const WeightSpace& space);
  void look_at(std::vector<int> points, const WeightSpace& space, Quota& quota);

  int next_vertex_ = 0;
  std::vector<std::vector<int>> open_;
  std::set<std::vector<int>> seen_;
  std::vector<HullFace> faces_;
  int checked_ = 0;
  std::vector<int> maximal_;
  std::vector<std::vector<int>> members_;      ///< per vertex
  std::vector<std::vector<int>> vertices_of_;  ///< per point
  std::vector<std::vector<int>> maximal_of_;   ///< per point
};

/// The least cost in each objective among some of the hull's points.
Point ideal_of(const WeightSpace& space, const std::vector<int>& points);

/// The kind of a nondominated point. `touching` are the vertices whose planes hold it, all confirmed.
Kind kind_at(const WeightSpace& space, std::span<const Int> point, const std::vector<int>& touching);

/// The values that two rising lists share.
std::vector<int> common(const std::vector<int>& left, const std::vector<int>& right);

}  // namespace flowfront
