// The convex hull of some points and of everything that they dominate. The pairs (w, z) with w >= 0 and
// w.y >= z for all points y form a cone, whose extreme rays are the hull's facets. The double description
// method (Motzkin et al., 1953) keeps them. Here each also knows its neighbours, so all work is local.
#pragma once

#include <vector>

#include "commands/verify/big_point.hpp"
#include "commands/verify/meter.hpp"

namespace flowfront::io {

class InnerHull {
 public:
  struct Facet {
    BigPoint weights;  ///< without a common divisor
    Big level;
    Big weight_sum;
    std::vector<int> tight{};  ///< constraints, rising: first one per weight that is zero, then the points
    std::vector<int> neighbours{};  ///< empty once it has been cut off

    [[nodiscard]] Big slack(const BigPoint& point) const { return weighted(weights, point) - level; }
    /// False for those that were cut off, and for the ray that only lowers the level.
    [[nodiscard]] bool is_real() const { return !neighbours.empty() && weight_sum != 0; }
  };

  /// Needs at least one point.
  InnerHull(std::vector<BigPoint> points, Meter& meter);

  /// New ones come last.
  [[nodiscard]] const std::vector<Facet>& facets() const { return facets_; }
  [[nodiscard]] int objectives() const { return count_of(points_.front()); }
  /// Takes a constraint from `objectives()` on.
  [[nodiscard]] const BigPoint& point_of(int constraint) const { return points_[constraint - objectives()]; }

  /// `near` is a facet that is known to be close to the point.
  void add(const BigPoint& point, int near);
  /// The facet with the least slack for its sum of weights.
  int nearest(const BigPoint& point);
  /// All facets that hold the point, given one of them.
  [[nodiscard]] std::vector<int> through(const BigPoint& point, int facet) const;
  /// The constraints that are tight on all these facets.
  [[nodiscard]] std::vector<int> shared_by(const std::vector<int>& facets) const;
  /// Every facet, each mostly beside the one before.
  [[nodiscard]] std::vector<int> tour() const;

 private:
  void cut(const BigPoint& point, int first_outside);
  int add_between(int inside, int outside, const BigPoint& point);
  void join_neighbours(const std::vector<int>& on_cut);

  Meter& meter_;
  std::vector<BigPoint> points_;
  std::vector<Facet> facets_;
  int last_ = 0;  ///< where the next search starts
};

/// Of two rising lists.
std::vector<int> intersection(const std::vector<int>& first, const std::vector<int>& second);

}  // namespace flowfront::io
