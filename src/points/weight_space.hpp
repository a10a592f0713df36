// The decomposition of the weights of three or more objectives, by the extreme point that is optimal.
//
// It is kept as the cone {(w, z): w >= 0, z <= w * y for each known point y}, by the double description
// method. A ray of that cone is a corner of the decomposition. Once no weighted sum undercuts any
// corner, the known points are all extreme points and the corners are the facets of the front.
#pragma once

#include <vector>

#include "flowfront/front.hpp"
#include "points/hyperplane.hpp"

namespace flowfront {

class WeightSpace {
 public:
  /// The extreme points that are optimal for some strictly positive weights, and those weights.
  struct Face {
    std::vector<int> points;
    Hyperplane plane;
  };

  explicit WeightSpace(int objectives) : objectives_(objectives) {}

  /// Adds an extreme point if it is new. Corners get rising numbers, which depend only on the sequence
  /// of points. `hint` is a corner that the point may undercut, or `none`.
  bool add(const Point& point, int hint);

  [[nodiscard]] int corner_count() const { return count_of(corners_); }
  [[nodiscard]] bool is_corner(int corner) const { return corner > 0 && !corners_[corner].tight.empty(); }
  [[nodiscard]] const Hyperplane& corner(int corner) const { return corners_[corner].side_of.plane(); }

  /// These need the decomposition to be finished.
  [[nodiscard]] std::vector<Face> maximal_faces(const Stop& stop) const;
  /// The kind of a nondominated point that is not extreme.
  [[nodiscard]] Kind kind_of(std::span<const Int> point) const;

 private:
  struct Corner {
    SideTest side_of;
    /// Its tight constraints, rising: k for w_k = 0, then `objectives_` + i for point i. Empty once cut off.
    std::vector<int> tight{};
    std::vector<int> neighbours{};
  };

  void start(const Point& point);
  int add_corner(Hyperplane plane, std::vector<int> tight);
  [[nodiscard]] int side_of(int corner, std::span<const Int> point) const {
    return corners_[corner].side_of(point);
  }
  int split_edge(int below, int above, const Point& point);
  void connect(const std::vector<int>& facet);
  [[nodiscard]] std::vector<int> points_at(int corner) const;

  int objectives_;
  int points_ = 0;
  std::vector<Corner> corners_;  ///< the first is the ray straight down, which has no weights
};

/// The values that two rising lists share.
std::vector<int> common(const std::vector<int>& left, const std::vector<int>& right);

}  // namespace flowfront
