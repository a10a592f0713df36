#include "verify/true_hull.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace flowfront::io {
namespace {

void intersect(const std::vector<int>& first, const std::vector<int>& second, std::vector<int>& common) {
  common.clear();
  std::set_intersection(first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(common));
}

}  // namespace

Big TrueHull::Ray::slack(const BigPoint& point) const {
  return std::inner_product(weights.begin(), weights.end(), point.begin(), -level);
}

TrueHull::TrueHull(const Network& network, const Stop& stop)
    : objectives_(network.objective_count()), stop_(stop) {
  PlainSimplex simplex(network, stop);
  start(simplex.minimize(BigPoint(objectives_, 1)));
  while (true) {
    // The newest ray is close to the last one, so the simplex has little to do.
    const auto open =
        std::find_if(rays_.rbegin(), rays_.rend(), [](const Ray& ray) { return !ray.confirmed; });
    if (open == rays_.rend()) break;
    const BigPoint best = simplex.minimize(open->weights);
    open->confirmed = open->slack(best) == 0;
    if (!open->confirmed) cut(best);
  }
  find_vertices();
}

void TrueHull::start(const BigPoint& point) {
  points_.push_back(point);
  // One ray per objective, and a last one without weights that only lowers the level.
  for (int k = 0; k <= objectives_; ++k) {
    Ray ray{.weights = BigPoint(objectives_), .level = -1, .tight = {}, .confirmed = k == objectives_};
    for (int other = 0; other <= objectives_; ++other) {
      if (other != k) ray.tight.push_back(other);
    }
    if (k < objectives_) {
      ray.weights[k] = 1;
      ray.level = point[k];
    }
    rays_.push_back(std::move(ray));
  }
}

bool TrueHull::adjacent(const Ray& first, const Ray& second, std::vector<int>& common) const {
  intersect(first.tight, second.tight, common);
  if (count_of(common) < objectives_ - 1) return false;
  stop_.check();
  return std::none_of(rays_.begin(), rays_.end(), [&](const Ray& ray) {
    return &ray != &first && &ray != &second &&
           std::includes(ray.tight.begin(), ray.tight.end(), common.begin(), common.end());
  });
}

void TrueHull::cut(const BigPoint& point) {
  const int constraint = objectives_ + count_of(points_);
  points_.push_back(point);
  std::vector<Big> slacks;
  slacks.reserve(rays_.size());
  for (const Ray& ray : rays_) slacks.push_back(ray.slack(point));

  std::vector<Ray> added;
  std::vector<int> common;
  for (std::size_t out = 0; out < rays_.size(); ++out) {
    for (std::size_t in = 0; slacks[out] < 0 && in < rays_.size(); ++in) {
      if (slacks[in] <= 0 || !adjacent(rays_[in], rays_[out], common)) continue;
      Ray ray{.weights = BigPoint(objectives_), .level = 0, .tight = common};
      Big divisor = 0;
      for (int k = 0; k < objectives_; ++k) {
        ray.weights[k] = slacks[in] * rays_[out].weights[k] - slacks[out] * rays_[in].weights[k];
        divisor = gcd(divisor, ray.weights[k]);
      }
      for (Big& weight : ray.weights) weight /= divisor;
      ray.level = ray.slack(point);
      ray.tight.push_back(constraint);
      added.push_back(std::move(ray));
    }
  }
  std::size_t kept = 0;
  for (std::size_t index = 0; index < rays_.size(); ++index) {
    if (slacks[index] == 0) rays_[index].tight.push_back(constraint);
    if (slacks[index] >= 0) std::swap(rays_[kept++], rays_[index]);
  }
  rays_.resize(kept);
  std::move(added.begin(), added.end(), std::back_inserter(rays_));
}

/// A point is a vertex if no other constraint is tight on all of its rays.
void TrueHull::find_vertices() {
  std::vector<std::vector<int>> rays_at(objectives_ + points_.size());
  for (int index = 0; index < count_of(rays_); ++index) {
    all_rays_.push_back(index);
    for (const int constraint : rays_[index].tight) rays_at[constraint].push_back(index);
  }
  std::vector<int> narrower;
  for (int point = 0; point < count_of(points_); ++point) {
    const std::vector<int>& rays = rays_at[objectives_ + point];
    if (rays.empty()) continue;
    std::vector<int> common = rays_[rays.front()].tight;
    for (const int index : rays) {
      intersect(common, rays_[index].tight, narrower);
      common.swap(narrower);
    }
    if (common.size() == 1) rays_at_vertex_.emplace(points_[point], rays);
  }
}

std::vector<BigPoint> TrueHull::vertices() const {
  std::vector<BigPoint> points;
  points.reserve(rays_at_vertex_.size());
  for (const auto& entry : rays_at_vertex_) points.push_back(entry.first);
  return points;
}

std::optional<Kind> TrueHull::kind_of(const BigPoint& point) const {
  if (rays_at_vertex_.contains(point)) return Kind::extreme;
  // In the plane, only the two edges at the vertex before the point can touch it or cut it off.
  auto before = rays_at_vertex_.upper_bound(point);
  if (before != rays_at_vertex_.begin()) --before;
  std::vector<bool> weighted(objectives_);
  for (const int index : objectives_ == 2 ? before->second : all_rays_) {
    const Big slack = rays_[index].slack(point);
    if (slack < 0) return std::nullopt;
    for (int k = 0; slack == 0 && k < objectives_; ++k)
      weighted[k] = weighted[k] || rays_[index].weights[k] > 0;
  }
  const auto positive_weights = std::count(weighted.begin(), weighted.end(), true);
  if (positive_weights == 0) return Kind::unsupported;
  return positive_weights == objectives_ ? Kind::supported : Kind::weakly_supported;
}

}  // namespace flowfront::io
