// The convex hull of all feasible points and of everything that they dominate, from the network alone.
// The pairs (w, z) with w >= 0 and w.y >= z for all feasible y form a cone. Its extreme rays are the
// hull's facets. The double description method keeps them while a minimum cost flow per ray either
// confirms it or finds a point that cuts it off.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "flowfront/front.hpp"
#include "verify/plain_simplex.hpp"

namespace flowfront::io {

class TrueHull {
 public:
  /// Throws `NoOptimum` and `Interrupted`.
  TrueHull(const Network& network, const Stop& stop);

  [[nodiscard]] std::vector<BigPoint> vertices() const;
  /// The kind that the point has if it is nondominated. Nothing if no flow can be that good.
  [[nodiscard]] std::optional<Kind> kind_of(const BigPoint& point) const;

 private:
  struct Ray {
    BigPoint weights;
    Big level;
    std::vector<int> tight;  ///< constraints, rising: first one per weight, then one per point
    bool confirmed = false;

    [[nodiscard]] Big slack(const BigPoint& point) const;
  };

  void start(const BigPoint& point);
  void cut(const BigPoint& point);
  [[nodiscard]] bool adjacent(const Ray& first, const Ray& second, std::vector<int>& common) const;
  void find_vertices();

  int objectives_;
  const Stop& stop_;
  std::vector<BigPoint> points_;
  std::vector<Ray> rays_;
  std::map<BigPoint, std::vector<int>> rays_at_vertex_;
  std::vector<int> all_rays_;
};

}  // namespace flowfront::io
