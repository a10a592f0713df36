#include "solver/faces/face_scheduler.hpp"

#include "solver/faces/count_task.hpp"
#include "solver/faces/face_points_task.hpp"
#include "solver/faces/flows_task.hpp"
#include "solver/faces/given_units.hpp"
#include "solver/fronts/rounds.hpp"
#include "solver/points/packed_points.hpp"

namespace flowfront {
namespace {

/// Each extreme point is the only optimum of the sum of its facets' weights.
std::vector<HullFace> vertices_as_faces(const WeightSpace& hull) {
  std::vector<HullFace> faces(hull.point_limit(), {{}, {std::vector<BigInt>(hull.objectives())}});
  for (int facet = 0; facet < hull.vertex_limit(); ++facet) {
    if (!hull.is_vertex(facet)) continue;
    const Hyperplane plane = hull.plane(facet);
    for (const int point : hull.points_at(facet)) {
      faces[point].points = {point};
      faces[point].plane.add(plane);
    }
  }
  std::erase_if(faces, [](const HullFace& face) { return face.points.empty(); });
  return faces;
}

/// Those with a weight of 0. Where such a facet has a single extreme point, that dominates all its others.
void add_weak_facets(const WeightSpace& hull, std::vector<HullFace>& faces) {
  for (int facet = 0; facet < hull.vertex_limit(); ++facet) {
    if (!hull.is_vertex(facet)) continue;
    HullFace face{hull.points_at(facet), hull.plane(facet)};
    if (face.points.size() > 1 && std::ranges::count(face.plane.weights, 0) > 0)
      faces.push_back(std::move(face));
  }
}

}  // namespace

Progress FaceKernelsTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Request& request = bench.request();
  Workbench::Lease<NetworkSource> source;
  while (!turn.spent() && !entries_.empty() && count_of(group_.faces) < bench.tuning().faces_in_group) {
    const std::vector<BigInt> weights = in_normal_form((*planes_)[entries_.next().face].weights, request);
    if (!source) source = bench.network(bench.rounded(weights), turn.stop);
    Optimiser& optimiser = source->optimiser();
    optimiser.minimise(weights, turn.stop);
    turn.spend(2 * source->take_steps());
    const FaceEntry entry = entries_.take_next();
    if (request.set == Set::weakly_supported && std::ranges::count(weights, 0) > 0) {
      search_weak_facet(weights, optimiser, turn);
      continue;
    }
    ReducedFace face{optimiser.cost(), {}, 0, bench.optimal_blocks(optimiser), entry.multiplicity};
    if (request.needs_flows()) face.flow = group_.flows.add(to_sparse(optimiser.basis().flow()));
    for (const int earlier : entry.earlier) face.shared.push_back((*planes_)[earlier].store());
    if (request.every_flow() && !request.counts_by_blocks()) restate_in_given_units(face, bench);
    group_.faces.push_back(std::move(face));
  }
  if (!entries_.empty() && count_of(group_.faces) < bench.tuning().faces_in_group) return Progress::working;
  // The rest goes on as a sibling behind the group, so that few reduced networks wait at a time.
  if (!entries_.empty()) turn.spawn(FaceKernelsTask(planes_, std::move(entries_), corner_, publishes_));
  if (request.counts_by_blocks()) {
    turn.spawn(CountTask(std::move(group_)));
  } else if (request.every_flow()) {
    turn.spawn(FlowsTask(FaceQueue(std::move(group_))));
  } else {
    turn.spawn(FacePointsTask(FaceQueue(std::move(group_)), corner_, publishes_));
  }
  return Progress::done;
}

// Whatever dominates a point of the facet is on the facet too, so the search need not leave it. The facet of
// a single objective can be most of the network. It is the same as a budget, under which the hull guides the
// search.
void FaceKernelsTask::search_weak_facet(const std::vector<BigInt>& weights, Optimiser& optimiser,
                                        Turn& turn) const {
  const Workbench& bench = bench_of(turn);
  Goal goal{.corner = corner_, .bits = bench.cost_bits(), .asks_cbc = uses_cbc(bench.request().method)};
  if (std::ranges::count(weights, 0) == goal.objectives() - 1) {
    const auto k = std::ranges::max_element(weights) - weights.begin();
    goal.corner[k] = std::min(goal.corner[k], optimiser.cost()[k]);
  } else {
    goal.kernel = {flowfront::join(bench.optimal_blocks(optimiser), goal.objectives(), Keep::points),
                   to_sparse(optimiser.basis().flow()), optimiser.cost()};
    goal.facets = {{Point(goal.objectives()), 0}};
  }
  turn.spawn(RoundsTask(std::move(goal), {}));
}

bool FaceScheduler::advance(const WeightSpace& hull, Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (stage_ == Stage::finding) {
    const bool takes_vertices = bench.request().takes_vertices_as_faces;
    if (!takes_vertices && !finder_.advance(hull, turn)) return false;
    std::vector<HullFace> faces = takes_vertices ? vertices_as_faces(hull) : finder_.take_faces();
    if (bench.request().set == Set::weakly_supported) add_weak_facets(hull, faces);
    keep_wanted_faces(std::move(faces), hull, bench);
    stage_ = bench.request().counts_by_blocks() ? Stage::intersecting : Stage::entering;
  }
  if (stage_ == Stage::intersecting) {
    if (!add_intersections(turn)) return false;
    std::ranges::stable_sort(faces_, std::greater(), [](const HullFace& face) { return face.points.size(); });
    seen_.clear();
    faces_by_point_.clear();
    next_ = indexed_ = 0;
    stage_ = Stage::entering;
  }
  if (!make_entries(turn)) return false;
  std::vector<Hyperplane> planes;
  for (const HullFace& face : std::exchange(faces_, {}))
    planes.push_back(in_given_units(face.plane, bench.request()));
  planes_ = turn.share(std::move(planes));
  std::erase_if(entries_, [](const FaceEntry& each) { return each.multiplicity == 0; });
  Point top(hull.objectives(), -far_cost);
  for (std::size_t index = 0; index < corners_.size(); ++index) raise_to(top, corners_[index]);
  if (!entries_.empty())
    turn.fork(FaceKernelsTask(planes_, WorkList(std::exchange(entries_, {})), top, publishes_));
  return true;
}

// Neighbours follow each other, so that each solve starts near its end.
void FaceScheduler::keep_wanted_faces(std::vector<HullFace> faces, const WeightSpace& hull,
                                      const Workbench& bench) {
  PointList negated;
  for (Point corner : corners_.to_vector()) negated.push_back(negative_of(std::move(corner)));
  const PackedPoints corners(negated, bench.cost_bits());
  std::vector<HullFace> wanted;
  PointList ideals;
  int leaf = 0;
  for (HullFace& face : faces) {
    const Point ideal = ideal_of(hull, face.points);
    if (!corners.covers(negative_of(ideal).data(), leaf)) continue;
    ideals.push_back(ideal);
    wanted.push_back(std::move(face));
  }
  for (const int index : packing_order(ideals, bench.cost_bits())) faces_.push_back(std::move(wanted[index]));
  maximal_ = count_of(faces_);
}

void FaceScheduler::index_faces(int end) {
  for (; indexed_ < end; ++indexed_) {
    for (const int point : faces_[indexed_].points) faces_by_point_[point].push_back(indexed_);
  }
}

std::set<int> FaceScheduler::touching(const std::vector<int>& points) {
  std::set<int> faces;
  for (const int point : points) faces.insert(faces_by_point_[point].begin(), faces_by_point_[point].end());
  return faces;
}

// The sum of two faces' planes is tight just where both are.
bool FaceScheduler::add_intersections(Turn& turn) {
  index_faces(maximal_);
  for (int face = count_of(seen_); face < maximal_; ++face) seen_.insert(faces_[face].points);
  for (; next_ < count_of(faces_) && !turn.spent(); ++next_) {
    for (const int other : touching(faces_[next_].points)) {
      turn.spend(30);
      std::vector<int> points = common(faces_[next_].points, faces_[other].points);
      if (!seen_.insert(points).second) continue;
      Hyperplane plane = faces_[next_].plane;
      plane.add(faces_[other].plane);
      faces_.push_back({std::move(points), std::move(plane)});
    }
  }
  return next_ == count_of(faces_);
}

// A count uses inclusion and exclusion: the multiplicities of the faces that hold any one flow add up to one.
// A listing gives each flow to the first face that holds it. A stream must know all that may repeat a point.
bool FaceScheduler::make_entries(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  for (; next_ < count_of(faces_) && !turn.spent(); ++next_) {
    FaceEntry& entry = entries_.emplace_back(
        FaceEntry{.face = next_, .expected = 3 * steps_of_solve(bench.problem().graph())});
    turn.spend(1);
    if (!bench.request().every_flow() && !bench.request().streams_points) continue;
    index_faces(bench.request().streams_points ? count_of(faces_) : next_);
    const std::vector<int>& points = faces_[next_].points;
    if (bench.request().counts_by_blocks()) {
      for (const int other : faces_by_point_[points.front()]) {
        if (entries_[other].multiplicity != 0 && std::ranges::includes(faces_[other].points, points))
          entry.multiplicity -= entries_[other].multiplicity;
      }
      turn.spend(count_of(faces_by_point_[points.front()]));
    } else {
      std::set<int> earlier = touching(points);
      earlier.erase(next_);
      entry.earlier.assign(earlier.begin(), earlier.end());
      turn.spend(10 * count_of(earlier));
    }
  }
  return next_ == count_of(faces_);
}

}  // namespace flowfront
