#include "solver/fronts/survey_task.hpp"

#include "model/invariant.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {
namespace {

Int steps_per_corner(int objectives) { return 4 * Int{objectives} * objectives; }

}  // namespace

void Survey::append(Survey more) {
  std::ranges::move(more.parts, std::back_inserter(parts));
  doubtful_candidates.merge(more.doubtful_candidates);
  if (top.empty()) top = more.top;
  if (!more.top.empty()) raise_to(top, more.top);
  steps += more.steps;
}

// Ties are settled by the corners themselves, so that the order of the parts does not matter.
void FacetCorners::add(const FacetCorners& more) {
  count += more.count;
  if (std::tie(height, highest) < std::tie(more.height, more.highest))
    std::tie(height, highest) = std::tie(more.height, more.highest);
}

Progress SurveyTask::advance(Turn& turn) {
  if (given_units_.empty()) {
    for (const Support& facet : inputs_.goal->facets)
      given_units_.push_back(inputs_.goal->unit_of(facet.weights));
  }
  return work_through(turn, [&](const CornerPart& part) {
    Int steps = 1;
    survey_part(part, bench_of(turn).tuning().corners_in_part, steps);
    turn.spend(steps);
    survey.steps += steps;
    return true;
  });
}

// One corner can fall into millions. So once there are enough for a few parts, the rest become new work.
void SurveyTask::survey_part(const CornerPart& part, int part_size, Int& steps) {
  constexpr int most_parts = 2;
  constexpr int unfinished_in_part = 8;
  const int objectives = inputs_.goal->objectives();
  const Corners old(objectives, part.corners);
  std::vector<char> marks(old.size());
  mark_closed(old, marks, steps);
  Corners split(objectives);
  Corners unfinished(objectives);
  std::vector<char> is_tested;
  for (int index = 0; index < old.size(); ++index) {
    if (marks[index] != 0) continue;
    if (split.size() >= most_parts * part_size) {
      unfinished.add(old.defining(index), old.hint(index));
    } else if (old.split(index, *inputs_.archive, split, most_parts * part_size, unfinished, steps)) {
      is_tested.resize(split.size(), 0);
    } else {
      split.add(old.defining(index), old.hint(index));
      is_tested.push_back(1);
    }
  }
  marks = is_tested;
  mark_closed(split, marks, steps);

  int parts_made = 0;
  std::vector<FacetCorners> facets;
  const auto part_of = [&](Corners& corners, Int steps_each) {
    CornerPart made{part.place, corners.compressed(), corners.size(), steps_each * corners.size(),
                    std::exchange(facets, {})};
    made.place.push_back(parts_made++);
    corners = Corners(objectives);
    return made;
  };
  Corners open(objectives);
  for (int index = 0, facet = none; index < split.size(); ++index) {
    if (marks[index] != 0 && is_tested[index] == 0) continue;
    // A corner that is new starts from its neighbour's facet, which is nearer than its parent's.
    const Place place =
        locate(split[index], is_tested[index] != 0 || facet == none ? split.hint(index) : facet);
    steps += steps_per_corner(objectives);
    if (place.facet == none) continue;
    check_invariant("no known point lies under an open corner", [&] {
      Archive::Finger finger;
      return !inputs_.archive->covers(split[index].data(), finger);
    });
    facet = place.facet;
    note_open(split[index], place, facets);
    open.add(split.defining(index), place.facet);
    if (open.size() == part_size) survey.parts.push_back(part_of(open, 0));
  }
  if (open.size() > 0) survey.parts.push_back(part_of(open, 0));

  std::vector<CornerPart> rest;
  const int share = std::max(1, ceil_div(unfinished.size(), unfinished_in_part));
  for (int index = 0; index < unfinished.size(); ++index) {
    open.add(unfinished.defining(index), unfinished.hint(index));
    if (open.size() == share || index + 1 == unfinished.size())
      rest.push_back(part_of(open, steps / share + 1));
  }
  items_.put_first(std::move(rest));
}

void SurveyTask::mark_closed(const Corners& corners, std::vector<char>& marks, Int& steps) const {
  const Closures& closures = *inputs_.closures;
  mark_corners_under(closures.planes, corners, marks, steps);
  Point negated(inputs_.goal->objectives());
  for (int index = 0, leaf = 0; closures.empty_boxes && index < corners.size(); ++index) {
    if (marks[index] != 0) continue;
    std::ranges::transform(corners[index], negated.begin(), std::negate());
    marks[index] = closures.empty_boxes->covers(negated.data(), leaf) ? 1 : 0;
  }
}

SurveyTask::Place SurveyTask::locate(std::span<const Int> corner, int hint) const {
  // No flow costs so little, and no plane would tell in floating point.
  if (is_unbounded(-*std::ranges::min_element(corner))) return {};
  if (inputs_.hull) {
    const WeightSpace& hull = *inputs_.hull;
    const WeightSpace::Place lowest = hull.lowest(corner, hint);
    if (hull.is_confirmed(lowest.vertex) && hull.side_of(lowest.vertex, corner) < 0) return {};
    return {lowest.vertex, std::max(lowest.height, 0.)};
  }
  Place place;
  const std::vector<Support>& facets = inputs_.goal->facets;
  for (int facet = 0; facet < count_of(facets); ++facet) {
    const Wide margin = dot(facets[facet].weights, corner) - facets[facet].level;
    if (margin < 0) return {};
    const double height = to_double(margin) / given_units_[facet];
    if (place.facet == none || height < place.height) place = {facet, height};
  }
  return place;
}

// If an unknown point dominates a candidate, some open corner is within one of the candidate.
void SurveyTask::note_open(std::span<const Int> corner, const Place& place,
                           std::vector<FacetCorners>& facets) {
  FacetCorners alone{place.facet, 1, place.height};
  std::ranges::copy(corner, alone.highest.begin());
  const auto known = std::ranges::find(facets.rbegin(), facets.rend(), place.facet, &FacetCorners::facet);
  known != facets.rend() ? known->add(alone) : facets.push_back(alone);
  if (survey.top.empty()) survey.top = to_point(corner);
  std::array<Int, max_objectives> above{};
  for (std::size_t k = 0; k < corner.size(); ++k) {
    survey.top[k] = std::max(survey.top[k], corner[k]);
    above[k] = corner[k] + 1;
  }
  if (!inputs_.closures->candidates) return;
  inputs_.closures->candidates->find_under(above.data(), [&](int candidate) {
    survey.doubtful_candidates.insert(candidate);
    return false;
  });
}

CornerPart first_part(const Point& corner) {
  Corners all(count_of(corner));
  all.add(corner);
  return {{}, all.compressed(), 1};
}

WorkList<CornerPart> parts_for_next_survey(std::vector<CornerPart> parts, Int new_points, Int planes,
                                           int objectives) {
  constexpr Int steps_per_plane = 10;
  std::ranges::sort(parts, {}, &CornerPart::place);
  Int corners = 0;
  for (const CornerPart& part : parts) corners += part.count;
  // Each new point makes about as many corners as there are objectives.
  const Int growth = 1 + objectives * new_points / std::max<Int>(corners, 1);
  for (int index = 0; index < count_of(parts); ++index) {
    parts[index].place = {index};
    parts[index].facets.clear();
    parts[index].expected =
        parts[index].count * growth * steps_per_corner(objectives) + steps_per_plane * planes;
  }
  return WorkList(std::move(parts));
}

}  // namespace flowfront
