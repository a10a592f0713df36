#include "solver/covers/cover.hpp"

#include <fmt/format.h>

#include <numeric>

#include "solver/covers/thinning.hpp"
#include "solver/faces/face_points_task.hpp"
#include "solver/points/coverage.hpp"

namespace flowfront {

Progress CoverTask::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  for (bool waits = false; !waits;) {
    if (turn.spent()) return Progress::working;
    if (stage_ == Stage::starting) {
      growth_ = HullGrowth(bench.cost_bits());
      growth_.fork_optima(turn, unit_weights(bench.problem().objectives()));
      stage_ = Stage::growing;
      waits = true;
    } else if (stage_ == Stage::growing) {
      waits = grow(turn);
    } else if (stage_ == Stage::choosing) {
      waits = choose(turn);
    } else if (stage_ == Stage::searching) {
      if (const Progress progress = search_->advance(turn); progress != Progress::done) return progress;
      found_ = std::exchange(search_, std::nullopt)->take_points();
      stage_ = Stage::thinning;
    } else if (stage_ == Stage::planning_faces) {
      waits = faces_.advance(growth_.space(), turn);
      if (waits) stage_ = Stage::thinning;
    } else if (stage_ == Stage::thinning) {
      waits = thin(turn);
    } else {
      if (own_percent_) return Progress::answered;
      publish(turn, classified_);
      return Progress::done;
    }
  }
  return Progress::waiting;
}

void CoverTask::join(Task& child) {
  if (search_) {
    search_->join(child);
  } else if (auto* const checks = dynamic_cast<CheckTask*>(&child)) {
    growth_.join(*checks);
  } else if (auto* const surveyed = dynamic_cast<SurveyTask*>(&child)) {
    std::ranges::move(surveyed->survey.parts, std::back_inserter(parts_));
  } else if (auto* const rounding = dynamic_cast<RoundingTask*>(&child)) {
    rounded_.append(std::move(rounding->points));
  } else if (auto* const kinds = dynamic_cast<KindsTask*>(&child)) {
    classified_.append(std::move(kinds->classified));
  } else if (auto* const faces = dynamic_cast<FacePointsTask*>(&child)) {
    found_.append(std::move(faces->points));
  } else {
    found_.append(std::move(dynamic_cast<RoundsTask&>(child).points));
  }
}

bool CoverTask::grow(Turn& turn) {
  FoundPoints fresh;
  const bool has_all = growth_.absorb(turn, fresh);
  add_to_pool(ProvenPoints::all_of_kind(std::move(fresh), Kind::extreme), turn);
  if (!has_all) return false;
  if (tolerances_.empty()) begin_with_optima(turn);
  if (!rounded_.empty()) {
    hull_ = turn.share(growth_.space());
    turn.fork(KindsTask(turn, std::exchange(rounded_, {}), {hull_}, false));
    return true;
  }
  add_to_pool(std::exchange(classified_, {}), turn);
  HullFacts facts{.supports = growth_.take_supports()};
  planes_.insert(planes_.end(), facts.supports.begin(), facts.supports.end());
  report(turn, facts);
  hull_ = turn.share(growth_.space());
  cover_known_points(turn);
  return survey(turn);
}

void CoverTask::begin_with_optima(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Point ranges = ranges_of(growth_.optima());
  hull_budget_ = solves_worth_trying(bench, turn.stop);
  tolerances_ = tolerances_of(own_percent_ ? *own_percent_ : *bench.request().within,
                              own_ranges_.empty() ? ranges : own_ranges_);
  goal_ = turn.share(
      Goal{.corner = corner_of(bench.request().budgets), .bits = bench.cost_bits(), .publishes = false});
  archive_ = turn.share(Archive());
  parts_ = {first_part(goal_->corner)};
  report(turn, HullFacts{ranges});
}

// With two objectives the second tolerance is kept for the end, where it bounds the number of points.
Point CoverTask::working_tolerances() const {
  return tolerances_.size() == 2 ? Point{tolerances_[0], 0} : tolerances_;
}

// In lexicographic order, since tasks answer in any.
void CoverTask::add_to_pool(const ProvenPoints& points, const Turn& turn) {
  const Request& request = bench_of(turn).request();
  if (points.found.empty()) return;
  StateTable known(count_of(request.budgets));
  for (int index = 0; index < pool_.found.size(); ++index) known.add(pool_.found.points[index]);
  for (const int index : sorted_order(points.found.points, Point(request.budgets.size(), 1))) {
    const std::span<const Int> point = points.found.points[index];
    if (is_within(point, request.budgets) && known.insert(point))
      pool_.add_from(points.found, index, points.kinds[index]);
  }
}

void CoverTask::list(int index) {
  if (listed_.insert(index).second)
    shadows_.push_back(shadow_of(pool_.found.points[index], working_tolerances()));
}

void CoverTask::cover_known_points(Turn& turn) {
  const PointList& points = pool_.found.points;
  std::vector<char> is_open(points.size());
  Archive::Finger finger;
  for (std::size_t index = 0; index < points.size(); ++index)
    is_open[index] = archive_->covers(points[index].data(), finger) ? 0 : 1;
  for (const int pick : greedy_cover(points, std::move(is_open), working_tolerances(), turn.stop)) list(pick);
  turn.spend(20 * count_of(points));
}

bool CoverTask::survey(Turn& turn) {
  const Int new_points = count_of(shadows_) - archive_->size();
  if (new_points > 0)
    archive_ = turn.share(Archive(shadows_, goal_->bits, bench_of(turn).tuning().points_in_piece));
  closures_ = turn.share(Closures{{SharedPlanes::value_type(planes_)}});
  turn.fork(SurveyTask(
      {goal_, archive_, hull_, closures_},
      parts_for_next_survey(std::exchange(parts_, {}), new_points, count_of(planes_), goal_->objectives())));
  report(turn, Status{fmt::format("covering points: {}", listed_.size())});
  stage_ = Stage::choosing;
  return true;
}

bool CoverTask::choose(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  std::ranges::sort(parts_, {}, &CornerPart::place);
  Corners corners(goal_->objectives());
  for (const CornerPart& part : parts_) {
    const Corners some(goal_->objectives(), part.corners);
    for (int index = 0; index < some.size(); ++index) corners.add(some.defining(index), some.hint(index));
  }
  turn.spend(50 * Int{corners.size()});
  PointList all;
  for (int index = 0; index < corners.size(); ++index) all.push_back(corners[index]);
  if (static_cast<double>(growth_.solves()) > hull_budget_) return start_search(all, turn);

  const std::vector<char> is_touched = list_beside_corners(corners);
  Decisions decisions;
  for (int index = 0; index < corners.size(); ++index) {
    if (is_touched[index] == 0) choose_for(corners[index], corners.hint(index), decisions, bench);
  }
  if (!decisions.on_hull.empty()) check_facets_under(decisions.on_hull, decisions.checks);
  std::vector<FaceTargets> faces;
  faces.reserve(decisions.roundings.size());
  for (auto& [weights, targets] : decisions.roundings) faces.push_back({weights, std::move(targets)});
  const bool has_listed = std::ranges::count(is_touched, 1) > 0;
  if (decisions.checks.empty() && faces.empty() && !has_listed) return start_search(all, turn);
  if (!decisions.checks.empty())
    growth_.fork_checks(turn, {decisions.checks.begin(), decisions.checks.end()});
  if (!faces.empty())
    turn.fork(RoundingTask(bench, std::move(faces), plus(tolerances_, Point(tolerances_.size(), 1))));
  if (has_listed) archive_ = turn.share(Archive(shadows_, goal_->bits, bench.tuning().points_in_piece));
  stage_ = Stage::growing;
  return true;
}

// What is left under a corner is often a sliver, which a known point beside it covers. Such a point is listed
// once the facet is confirmed, since until then the corner may yet turn out to be empty.
std::vector<char> CoverTask::list_beside_corners(const Corners& corners) {
  const Point tolerances = working_tolerances();
  PointList shadows;
  for (int index = 0; index < pool_.found.size(); ++index)
    shadows.push_back(shadow_of(pool_.found.points[index], tolerances));
  const std::vector<int> shadow_order = packing_order(shadows, goal_->bits);
  const PackedPoints packed_shadows(shadows, shadow_order, usable_instruction_sets().back());
  PointList negated;
  for (int index = 0; index < corners.size(); ++index)
    negated.push_back(negative_of(to_point(corners[index])));
  const PackedPoints packed_corners(negated, indices_below(corners.size()), usable_instruction_sets().back());

  std::vector<char> is_touched(corners.size());
  for (int index = 0; index < corners.size(); ++index) {
    if (is_touched[index] != 0 || !growth_.space().is_confirmed(corners.hint(index))) continue;
    std::pair<double, int> deepest{-1, none};
    packed_shadows.find_under(corners[index].data(), [&](int place) {
      double depth = HUGE_VAL;
      for (std::size_t k = 0; k < tolerances.size(); ++k)
        depth =
            std::min(depth, (static_cast<double>(corners[index][k] - shadows[shadow_order[place]][k]) + 1) /
                                static_cast<double>(tolerances_[k] + 1));
      deepest = std::max(deepest, {depth, shadow_order[place]});
      return false;
    });
    if (deepest.second == none) continue;
    list(deepest.second);
    packed_corners.find_under(negative_of(to_point(shadows[deepest.second])).data(), [&](int touched) {
      is_touched[touched] = 1;
      return false;
    });
  }
  return is_touched;
}

void CoverTask::choose_for(std::span<const Int> corner, int facet, Decisions& decisions,
                           const Workbench& bench) {
  if (!growth_.space().is_confirmed(facet)) {
    decisions.checks.insert(facet);
  } else if (bench.request().set != Set::extreme && !bench.is_route() && !tried_.contains(to_point(corner)) &&
             may_have_inner_points(facet)) {
    std::optional<std::vector<BigInt>> weights = face_within(facet, corner, decisions.checks);
    if (!weights) return;
    tried_.insert(to_point(corner));
    decisions.roundings[*weights].push_back(to_point(corner));
  } else if (bench.request().set != Set::nondominated) {
    decisions.on_hull.push_back(negative_of(to_point(corner)));
  }
}

// A cycle that takes several units makes an edge whose costs have a common divisor. With ties,
// the known points may span only diagonals of their face, so a few last corners get a try in any case.
bool CoverTask::may_have_inner_points(int facet) const {
  constexpr Int least_units = 3;
  constexpr Int solves_per_try = 32;
  Int corners = 0;
  for (const CornerPart& part : parts_) corners += part.count;
  if (corners * solves_per_try <= growth_.solves()) return true;
  const WeightSpace& hull = growth_.space();
  const std::vector<int> points = hull.points_at(facet);
  for (std::size_t first = 0; first < points.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      const Point edge = relative_to(hull.point(points[first]), hull.point(points[second]));
      if (std::accumulate(edge.begin(), edge.end(), Int{0}, std::gcd<Int, Int>) >= least_units) return true;
    }
  }
  return false;
}

// The flows on a facet that ignores an objective may be dominated. Those that it shares with a neighbour that
// weighs the objective are not.
std::optional<std::vector<BigInt>> CoverTask::face_within(int facet, std::span<const Int> corner,
                                                          std::set<int>& checks) const {
  const WeightSpace& hull = growth_.space();
  Hyperplane plane = hull.plane(facet);
  std::vector<int> points = hull.points_at(facet);
  for (int k = 0; k < hull.objectives(); ++k) {
    if (plane.weights[k] != 0) continue;
    std::tuple<bool, std::size_t, int> best{false, 0, none};
    for (const int other : hull.neighbours(facet)) {
      if (!hull.is_vertex(other) || !hull.weighs(other, k)) continue;
      const std::vector<int> shared = common(points, hull.points_at(other));
      best = std::max(best,
                      {!shared.empty() && is_within(ideal_of(hull, shared), corner), shared.size(), other});
    }
    const int other = std::get<int>(best);
    if (!hull.is_confirmed(other)) {
      checks.insert(other);
      return std::nullopt;
    }
    plane.add(hull.plane(other));
    points = common(points, hull.points_at(other));
  }
  return plane.weights;
}

// A facet reaches under a corner only if its ideal point does.
void CoverTask::check_facets_under(const PointList& negated_corners, std::set<int>& checks) const {
  const WeightSpace& hull = growth_.space();
  const PackedPoints corners(negated_corners, goal_->bits);
  for (int vertex = 0, leaf = 0; vertex < hull.vertex_limit(); ++vertex) {
    if (hull.is_vertex(vertex) && !hull.is_confirmed(vertex) &&
        corners.covers(negative_of(ideal_of(hull, hull.points_at(vertex))).data(), leaf))
      checks.insert(vertex);
  }
}

bool CoverTask::start_search(const PointList& corners, Turn& turn) {
  const Set set = bench_of(turn).request().set;
  const bool knows_hull = static_cast<double>(growth_.solves()) <= hull_budget_;
  parts_.clear();
  stage_ = Stage::thinning;
  if (corners.empty() || (set == Set::extreme && knows_hull)) return false;
  if (set == Set::supported && knows_hull && !bench_of(turn).is_route()) {
    faces_ = FaceScheduler(corners, false);
    stage_ = Stage::planning_faces;
    return false;
  }
  search_.emplace(*goal_, shadows_);
  search_->adopt(growth_);
  stage_ = Stage::searching;
  return false;
}

// Which covered points the search has met depends on its course, so they are dropped.
bool CoverTask::thin(Turn& turn) {
  const Request& request = bench_of(turn).request();
  if (!found_.empty()) {
    std::vector<int> open = distinct_among(found_.points);
    Archive::Finger finger;
    std::erase_if(open, [&](int index) {
      return !is_within(found_.points[index], goal_->corner) ||
             archive_->covers(found_.points[index].data(), finger);
    });
    const FoundPoints uncovered = std::exchange(found_, {}).subset(open);
    // The other sets are defined by kinds. The nondominated set needs them only for the points that it lists.
    if (request.set != Set::nondominated) {
      turn.fork(KindsTask(turn, uncovered, {hull_}, false));
      return true;
    }
    classified_ = ProvenPoints::all_of_kind(uncovered, Kind::nondominated);
  }
  ProvenPoints of_set;
  for (int index = 0; index < classified_.found.size(); ++index) {
    if (request.admits(classified_.kinds[index]))
      of_set.add_from(classified_.found, index, classified_.kinds[index]);
  }
  add_to_pool(of_set, turn);
  cover_known_points(turn);

  classified_ = pool_.subset(picks());
  const FoundPoints unclassified = request.kinds ? classified_.take_unclassified() : FoundPoints();
  stage_ = Stage::ending;
  if (!unclassified.empty() && !own_percent_) turn.fork(KindsTask(turn, unclassified, {hull_}, false));
  return true;
}

std::vector<int> CoverTask::picks() const {
  return tolerances_.size() == 2 ? staircase_cover(pool_.found.points, tolerances_)
                                 : std::vector<int>(listed_.begin(), listed_.end());
}

void CoverTask::report_early(Turn& turn) {
  if (own_percent_) return;
  ProvenPoints known = pool_.subset(picks());
  known.take_unclassified();
  publish(turn, known);
}

}  // namespace flowfront
