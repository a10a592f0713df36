#include "points/weight_space.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace flowfront {
namespace {

bool includes(const std::vector<int>& all, const std::vector<int>& some) {
  return std::includes(all.begin(), all.end(), some.begin(), some.end());
}

bool has(const std::vector<int>& items, int item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

}  // namespace

std::vector<int> common(const std::vector<int>& left, const std::vector<int>& right) {
  std::vector<int> both;
  std::set_intersection(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both));
  return both;
}

int WeightSpace::add_corner(Hyperplane plane, std::vector<int> tight) {
  corners_.push_back({SideTest(std::move(plane)), std::move(tight)});
  return corner_count() - 1;
}

void WeightSpace::start(const Point& point) {
  std::vector<int> all(objectives_ + 1);
  std::iota(all.begin(), all.end(), 0);
  const auto without = [&](int item) {
    std::vector<int> rest = all;
    rest.erase(rest.begin() + item);
    return rest;
  };
  add_corner({std::vector<BigInt>(objectives_), -1}, without(objectives_));
  for (int k = 0; k < objectives_; ++k) {
    Hyperplane plane{std::vector<BigInt>(objectives_), point[k]};
    plane.weights[k] = 1;
    add_corner(std::move(plane), without(k));
  }
  for (const int corner : all) corners_[corner].neighbours = without(corner);
  points_ = 1;
}

int WeightSpace::split_edge(int below, int above, const Point& point) {
  const Hyperplane& low = corners_[below].side_of.plane();
  const Hyperplane& high = corners_[above].side_of.plane();
  const BigInt depth = -low.height_of(point);
  const BigInt height = high.height_of(point);
  Hyperplane plane{{}, low.level * height + high.level * depth};
  BigInt unit = 0;
  for (int k = 0; k < objectives_; ++k) {
    plane.weights.push_back(low.weights[k] * height + high.weights[k] * depth);
    unit = gcd(unit, plane.weights.back());
  }
  for (BigInt& weight : plane.weights) weight /= unit;
  plane.level /= unit;
  const int corner = add_corner(std::move(plane), common(corners_[below].tight, corners_[above].tight));
  corners_[corner].neighbours = {above};
  std::vector<int>& neighbours = corners_[above].neighbours;
  std::replace(neighbours.begin(), neighbours.end(), below, corner);
  return corner;
}

// Two rays are neighbours if no third is tight wherever both are.
void WeightSpace::connect(const std::vector<int>& facet) {
  std::vector<int> shared;
  for (std::size_t i = 0; i < facet.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      Corner& one = corners_[facet[i]];
      Corner& other = corners_[facet[j]];
      shared.clear();
      std::set_intersection(one.tight.begin(), one.tight.end(), other.tight.begin(), other.tight.end(),
                            std::back_inserter(shared));
      if (count_of(shared) < objectives_ - 1 || has(one.neighbours, facet[j])) continue;
      const auto between = [&](int third) {
        return third != facet[i] && third != facet[j] && includes(corners_[third].tight, shared);
      };
      if (std::any_of(facet.begin(), facet.end(), between)) continue;
      one.neighbours.push_back(facet[j]);
      other.neighbours.push_back(facet[i]);
    }
  }
}

bool WeightSpace::add(const Point& point, int hint) {
  if (points_ == 0) {
    start(point);
    return true;
  }
  if (hint == none || !is_corner(hint)) {
    hint = corner_count() - 1;
    while (hint > 0 && (!is_corner(hint) || side_of(hint, point) >= 0)) --hint;
  }
  if (side_of(hint, point) >= 0) return false;

  // The corners that the point cuts off are connected, and those on its facet border on them.
  std::vector<int> cut{hint};
  std::set<int> met{hint};
  std::vector<int> facet;
  for (std::size_t next = 0; next < cut.size(); ++next) {
    const int below = cut[next];
    for (const int neighbour : std::vector<int>(corners_[below].neighbours)) {
      const int side = side_of(neighbour, point);
      if (side > 0) {
        facet.push_back(split_edge(below, neighbour, point));
        continue;
      }
      if (side == 0) std::erase(corners_[neighbour].neighbours, below);
      if (met.insert(neighbour).second) (side < 0 ? cut : facet).push_back(neighbour);
    }
  }
  for (const int corner : cut) corners_[corner] = {};
  for (const int corner : facet) corners_[corner].tight.push_back(objectives_ + points_);
  ++points_;
  connect(facet);
  return true;
}

std::vector<int> WeightSpace::points_at(int corner) const {
  std::vector<int> points;
  for (const int constraint : corners_[corner].tight) {
    if (constraint >= objectives_) points.push_back(constraint - objectives_);
  }
  return points;
}

// A face is nondominated if the facets that hold it together weigh every objective. A facet that
// ignores one is cut down by each facet that weighs it, until the faces that are left do.
std::vector<WeightSpace::Face> WeightSpace::maximal_faces(const Stop& stop) const {
  std::vector<std::vector<int>> members(corner_count());
  std::vector<std::vector<int>> corners_of(points_);
  std::set<std::vector<int>> seen;
  std::vector<std::vector<int>> open;
  for (int corner = 0; corner < corner_count(); ++corner) {
    members[corner] = points_at(corner);
    for (const int point : members[corner]) corners_of[point].push_back(corner);
    if (is_corner(corner) && seen.insert(members[corner]).second) open.push_back(members[corner]);
  }
  std::vector<Face> faces;
  while (!open.empty()) {
    stop.check();
    Face face{std::move(open.back()), {std::vector<BigInt>(objectives_)}};
    open.pop_back();
    for (const int corner : corners_of[face.points.front()]) {
      if (!includes(members[corner], face.points)) continue;
      for (int k = 0; k < objectives_; ++k)
        face.plane.weights[k] += corners_[corner].side_of.plane().weights[k];
      face.plane.level += corners_[corner].side_of.plane().level;
    }
    const auto ignored =
        std::find(face.plane.weights.begin(), face.plane.weights.end(), 0) - face.plane.weights.begin();
    if (ignored == objectives_) {
      faces.push_back(std::move(face));
      continue;
    }
    for (const int point : face.points) {
      for (const int corner : corners_of[point]) {
        if (corners_[corner].side_of.plane().weights[ignored] == 0) continue;
        std::vector<int> part = common(face.points, members[corner]);
        if (seen.insert(part).second) open.push_back(std::move(part));
      }
    }
  }
  std::stable_sort(faces.begin(), faces.end(),
                   [](const Face& a, const Face& b) { return a.points.size() > b.points.size(); });
  std::vector<Face> maximal;
  std::vector<std::vector<int>> faces_of(points_);
  for (Face& face : faces) {
    const std::vector<int>& larger = faces_of[face.points.front()];
    if (std::any_of(larger.begin(), larger.end(),
                    [&](int i) { return includes(maximal[i].points, face.points); }))
      continue;
    for (const int point : face.points) faces_of[point].push_back(count_of(maximal));
    maximal.push_back(std::move(face));
  }
  return maximal;
}

Kind WeightSpace::kind_of(std::span<const Int> point) const {
  std::vector<char> weighed(objectives_);
  for (int corner = 1; corner < corner_count(); ++corner) {
    if (!is_corner(corner) || side_of(corner, point) != 0) continue;
    for (int k = 0; k < objectives_; ++k) {
      if (corners_[corner].side_of.plane().weights[k] != 0) weighed[k] = 1;
    }
  }
  const auto count = std::count(weighed.begin(), weighed.end(), 1);
  if (count == 0) return Kind::unsupported;
  return count == objectives_ ? Kind::supported : Kind::weakly_supported;
}

}  // namespace flowfront
