#include "solver/hull/hull_faces.hpp"

namespace flowfront {

std::vector<int> common(const std::vector<int>& left, const std::vector<int>& right) {
  std::vector<int> both;
  std::set_intersection(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both));
  return both;
}

void MaximalFaces::index(const WeightSpace& space) {
  members_.resize(space.vertex_limit());
  vertices_of_.resize(space.point_limit());
  maximal_of_.resize(space.point_limit());
  for (int vertex = 0; vertex < space.vertex_limit(); ++vertex) {
    if (space.is_vertex(vertex)) members_[vertex] = space.points_at(vertex);
    for (const int point : members_[vertex]) vertices_of_[point].push_back(vertex);
  }
  for (const int face : maximal_) {
    for (const int point : faces_[face].points) maximal_of_[point].push_back(face);
  }
}

bool MaximalFaces::advance(const WeightSpace& space, Quota& quota) {
  if (members_.empty()) index(space);
  while (!open_.empty() || next_vertex_ < space.vertex_limit()) {
    if (quota.spent()) return false;
    if (open_.empty()) {
      const std::vector<int>& points = members_[next_vertex_++];
      if (!points.empty() && seen_.insert(points).second) open_.push_back(points);
    } else {
      std::vector<int> points = std::move(open_.back());
      open_.pop_back();
      look_at(std::move(points), space, quota);
    }
  }
  if (checked_ == 0)
    std::ranges::stable_sort(faces_, std::greater(), [](const HullFace& face) { return face.points.size(); });
  seen_.clear();
  do {
    if (checked_ == count_of(faces_)) return true;
    const std::vector<int>& points = faces_[checked_].points;
    const std::vector<int>& larger = maximal_of_[points.front()];
    quota.spend(1 + count_of(larger));
    if (std::ranges::none_of(
            larger, [&](int other) { return std::ranges::includes(faces_[other].points, points); })) {
      for (const int point : points) maximal_of_[point].push_back(checked_);
      maximal_.push_back(checked_);
    }
    ++checked_;
  } while (!quota.spent());
  return false;
}

// A face is nondominated if the facets that hold it together weigh every objective. A facet that
// ignores one is cut down by each facet that weighs it, until the faces that are left do.
void MaximalFaces::look_at(std::vector<int> points, const WeightSpace& space, Quota& quota) {
  const int objectives = space.objectives();
  const auto fewest = std::ranges::min(points, {}, [&](int point) { return vertices_of_[point].size(); });
  std::vector<int> holders;
  std::ranges::copy_if(vertices_of_[fewest], std::back_inserter(holders),
                       [&](int vertex) { return std::ranges::includes(members_[vertex], points); });
  quota.spend(20 + count_of(vertices_of_[fewest]));
  int ignored = 0;
  const auto weighs_it = [&](int vertex) { return space.weighs(vertex, ignored); };
  while (ignored < objectives && std::ranges::any_of(holders, weighs_it)) ++ignored;
  if (ignored == objectives) {
    HullFace& face = faces_.emplace_back(HullFace{std::move(points), {std::vector<BigInt>(objectives)}});
    for (const int vertex : holders) face.plane.add(space.plane(vertex));
    quota.spend(5 * objectives * count_of(holders));
    return;
  }
  // Any face within this one that weighs the objective lies on a neighbour that does, of whichever holder.
  for (const int vertex : space.neighbours(holders.front())) {
    if (!space.is_vertex(vertex) || !weighs_it(vertex)) continue;
    std::vector<int> part = common(points, members_[vertex]);
    quota.spend(30);
    if (!part.empty() && seen_.insert(part).second) open_.push_back(std::move(part));
  }
}

std::vector<HullFace> MaximalFaces::take_faces() {
  std::vector<HullFace> maximal;
  maximal.reserve(maximal_.size());
  for (const int face : maximal_) maximal.push_back(std::move(faces_[face]));
  *this = {};
  return maximal;
}

Point ideal_of(const WeightSpace& space, const std::vector<int>& points) {
  Point ideal(space.objectives(), unlimited);
  for (const int point : points) lower_to(ideal, space.point(point));
  return ideal;
}

Kind kind_at(const WeightSpace& space, std::span<const Int> point, const std::vector<int>& touching) {
  if (touching.empty()) return Kind::unsupported;
  for (const int other : space.points_at(touching.front())) {
    if (is_within(space.point(other), point)) return Kind::extreme;
  }
  for (int k = 0; k < space.objectives(); ++k) {
    const auto weighs_it = [&](int vertex) { return space.weighs(vertex, k); };
    if (std::ranges::none_of(touching, weighs_it)) return Kind::weakly_supported;
  }
  return Kind::supported;
}

}  // namespace flowfront
