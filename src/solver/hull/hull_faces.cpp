#include "solver/hull/hull_faces.hpp"

#include <set>

namespace flowfront {
namespace {

bool includes(const std::vector<int>& all, const std::vector<int>& some) {
  return std::includes(all.begin(), all.end(), some.begin(), some.end());
}

std::vector<HullFace> largest_of(std::vector<HullFace> faces, int points) {
  std::stable_sort(faces.begin(), faces.end(),
                   [](const HullFace& a, const HullFace& b) { return a.points.size() > b.points.size(); });
  std::vector<HullFace> maximal;
  std::vector<std::vector<int>> faces_of(points);
  for (HullFace& face : faces) {
    const std::vector<int>& larger = faces_of[face.points.front()];
    const auto holds_it = [&](int other) { return includes(maximal[other].points, face.points); };
    if (std::any_of(larger.begin(), larger.end(), holds_it)) continue;
    for (const int point : face.points) faces_of[point].push_back(count_of(maximal));
    maximal.push_back(std::move(face));
  }
  return maximal;
}

}  // namespace

std::vector<int> common(const std::vector<int>& left, const std::vector<int>& right) {
  std::vector<int> both;
  std::set_intersection(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both));
  return both;
}

// A face is nondominated if the facets that hold it together weigh every objective. A facet that
// ignores one is cut down by each facet that weighs it, until the faces that are left do.
std::vector<HullFace> maximal_faces(const WeightSpace& space, const Stop& stop) {
  const int objectives = space.objectives();
  std::vector<std::vector<int>> members(space.vertex_limit());
  std::vector<std::vector<int>> vertices_of(space.point_limit());
  std::set<std::vector<int>> seen;
  std::vector<std::vector<int>> open;
  for (int vertex = 0; vertex < space.vertex_limit(); ++vertex) {
    if (!space.is_vertex(vertex)) continue;
    members[vertex] = space.points_at(vertex);
    for (const int point : members[vertex]) vertices_of[point].push_back(vertex);
    if (seen.insert(members[vertex]).second) open.push_back(members[vertex]);
  }
  std::vector<HullFace> faces;
  std::vector<int> holders;
  while (!open.empty()) {
    stop.check();
    HullFace face{std::move(open.back()), {std::vector<BigInt>(objectives)}};
    open.pop_back();
    holders = vertices_of[face.points.front()];
    std::erase_if(holders, [&](int vertex) { return !includes(members[vertex], face.points); });
    int ignored = 0;
    const auto weighs_it = [&](int vertex) { return space.weighs(vertex, ignored); };
    while (ignored < objectives && std::any_of(holders.begin(), holders.end(), weighs_it)) ++ignored;
    if (ignored == objectives) {
      for (const int vertex : holders) {
        const Hyperplane plane = space.plane(vertex);
        for (int k = 0; k < objectives; ++k) face.plane.weights[k] += plane.weights[k];
        face.plane.level += plane.level;
      }
      faces.push_back(std::move(face));
      continue;
    }
    for (const int point : face.points) {
      for (const int vertex : vertices_of[point]) {
        if (!weighs_it(vertex)) continue;
        std::vector<int> part = common(face.points, members[vertex]);
        if (seen.insert(part).second) open.push_back(std::move(part));
      }
    }
  }
  return largest_of(std::move(faces), space.point_limit());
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
    if (std::none_of(touching.begin(), touching.end(), weighs_it)) return Kind::weakly_supported;
  }
  return Kind::supported;
}

}  // namespace flowfront
