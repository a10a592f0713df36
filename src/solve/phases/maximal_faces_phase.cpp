#include "solve/phases/maximal_faces_phase.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "solver/hull/hull_faces.hpp"

namespace flowfront {
namespace {

using Faces = std::vector<HullFace>;

/// Finds the faces that hold an extreme point.
class FaceIndex {
 public:
  void add(const std::vector<int>& points, int face) {
    for (const int point : points) faces_[point].push_back(face);
  }
  const std::vector<int>& holding(int point) { return faces_[point]; }
  std::set<int> touching(const std::vector<int>& points) {
    std::set<int> faces;
    for (const int point : points) faces.insert(faces_[point].begin(), faces_[point].end());
    return faces;
  }

 private:
  std::map<int, std::vector<int>> faces_;
};

/// A flow belongs to the first face that holds it.
std::vector<FacePlan> plan_each_once(const Faces& faces, bool every_flow) {
  std::vector<FacePlan> plans;
  FaceIndex earlier;
  for (const HullFace& face : faces) {
    plans.push_back({face.plane.store()});
    if (!every_flow) continue;
    for (const int other : earlier.touching(face.points)) plans.back().shared.push_back(plans[other].plane);
    earlier.add(face.points, count_of(plans) - 1);
  }
  return plans;
}

/// Adds all intersections of the faces, largest first. The sum of two faces' planes is tight just where both
/// are.
Faces with_intersections(const Faces& maximal, const Stop& stop) {
  FaceIndex index;
  std::set<std::vector<int>> seen;
  for (int face = 0; face < count_of(maximal); ++face) {
    index.add(maximal[face].points, face);
    seen.insert(maximal[face].points);
  }
  Faces faces = maximal;
  for (std::size_t next = 0; next < faces.size(); ++next) {
    stop.check();
    for (const int other : index.touching(faces[next].points)) {
      std::vector<int> points = common(faces[next].points, maximal[other].points);
      if (!seen.insert(points).second) continue;
      Hyperplane plane = faces[next].plane;
      for (std::size_t k = 0; k < plane.weights.size(); ++k)
        plane.weights[k] += maximal[other].plane.weights[k];
      plane.level += maximal[other].plane.level;
      faces.push_back({std::move(points), std::move(plane)});
    }
  }
  std::stable_sort(faces.begin(), faces.end(),
                   [](const auto& a, const auto& b) { return a.points.size() > b.points.size(); });
  return faces;
}

/// Inclusion and exclusion: the multiplicities of the faces that hold any one flow add up to one.
std::vector<FacePlan> plan_with_overlaps(const Faces& maximal, const Stop& stop) {
  const Faces faces = with_intersections(maximal, stop);
  std::vector<FacePlan> plans;
  std::vector<Int> multiplicity(faces.size(), 1);
  FaceIndex larger;
  for (int face = 0; face < count_of(faces); ++face) {
    stop.check();
    const std::vector<int>& points = faces[face].points;
    for (const int other : larger.holding(points.front())) {
      const std::vector<int>& all = faces[other].points;
      if (std::includes(all.begin(), all.end(), points.begin(), points.end()))
        multiplicity[face] -= multiplicity[other];
    }
    if (multiplicity[face] == 0) continue;
    larger.add(points, face);
    plans.push_back({faces[face].plane.store(), multiplicity[face]});
  }
  return plans;
}

}  // namespace

std::vector<FacePlan> MaximalFacesPhase::work(FacePlan plan, FaceList& found, const Slice& slice,
                                              Effort& /*effort*/) const {
  bench_.with_optimiser([&](Optimiser& optimiser) {
    optimiser.minimise(Hyperplane::restore(plan.plane).weights, slice.stop);
    if (request_.needs_flows()) found.flows.add(to_sparse(optimiser.basis().flow()));
    found.faces.push_back({optimiser.cost(),
                           {},
                           0,
                           bench_.optimal_blocks(optimiser),
                           plan.multiplicity,
                           std::move(plan.shared)});
  });
  return {};
}

std::optional<FacePlan> MaximalFacesPhase::next(const Stop& stop) {
  if (!state_.planned && !cells_.extreme().empty()) {
    if (!hull_) hull_.emplace(bench_.cost_bits());
    for (; points_in_hull_ < count_of(cells_.extreme()); ++points_in_hull_) {
      stop.check();
      hull_->add(to_point(cells_.extreme()[points_in_hull_]));
    }
    const WeightSpace& space = *hull_;
    Faces faces = maximal_faces(space, stop);
    std::erase_if(faces, [&](const HullFace& face) {
      return !is_within(ideal_of(space, face.points), request_.budgets);
    });
    state_.plans = request_.counts_by_blocks() ? plan_with_overlaps(faces, stop)
                                               : plan_each_once(faces, request_.every_flow());
    state_.maximal = count_of(faces);
    state_.planned = true;
    hull_.reset();
  }
  if (state_.plans.empty()) return std::nullopt;
  FacePlan plan = std::move(state_.plans.back());
  state_.plans.pop_back();
  return plan;
}

void MaximalFacesPhase::save(Encoder& out) {
  TypedPhase::save(out);
  out.put(points_in_hull_);
  out.put(Skippable<StoredWeightSpace>{hull_ && !hull_->empty() ? hull_->store() : StoredWeightSpace{}});
}

void MaximalFacesPhase::load(Decoder& in) {
  TypedPhase::load(in);
  in.get(points_in_hull_);
  const auto stored = in.next<Skippable<StoredWeightSpace>>();
  if (!stored.rows.empty()) hull_.emplace(bench_.cost_bits(), stored);
}

std::string MaximalFacesPhase::progress() const { return fmt::format("maximal faces: {}", state_.maximal); }

}  // namespace flowfront
