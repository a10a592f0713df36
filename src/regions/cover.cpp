#include "regions/cover.hpp"

#include <map>

#include "points/coverage.hpp"
#include "points/hull_faces.hpp"
#include "regions/lazy_hull.hpp"

namespace flowfront {
namespace {

void start_cover(Cover& cover, const CoverRequest& request, FlowSource& source) {
  Cover started;
  LazyHull hull(WeightSpace(request.cost_bits), source, [&](const Optimum& optimum) {
    started.extreme.points.push_back(optimum.cost);
    if (request.with_flows) started.extreme.flows.add(optimum.flow);
  });
  const std::vector<Point> optima = add_lexicographic_optima(hull);
  started.supports = hull.take_supports();
  started.ranges = ranges_of(optima);
  started.uncovered = Region::under(request.budgets, bits_of(started.ranges)).open;
  cover = std::move(started);
}

class Coverer {
 public:
  Coverer(Cover& cover, const CoverRequest& request, FlowSource& source, ProvenPoints& listed,
          const Slice& slice)
      : cover_(cover),
        request_(request),
        source_(source),
        listed_(listed),
        slice_(slice),
        steps_(steps_of(request.percent, cover.ranges)),
        uncovered_(std::move(cover.uncovered)),
        hull_(open_hull(), source, [this](const Optimum& optimum) {
          cover_.extreme.points.push_back(optimum.cost);
          if (request_.with_flows) cover_.extreme.flows.add(optimum.flow);
        }) {}

  void take(const CoverQuestion& question) {
    const std::vector<Point>& points = question.answers.found.points;
    Point empty = question.corner;
    if (!points.empty()) {
      const auto least = static_cast<int>(std::min_element(points.begin(), points.end()) - points.begin());
      empty[0] = points[least][0] - 1;
      list(question.answers.found, least, question.answers.kinds[least]);
    }
    uncovered_.close_within(empty);
    cover_.empty_boxes.push_back(std::move(empty));
  }

  /// Goes over the corners in rounds, the highest first, until a round finds only hard ones.
  std::vector<CoverQuestion> run() {
    try {
      while (uncovered_.corner_count() > 0) {
        std::vector<Point> hard;
        const std::vector<Handle> round = next_round();
        for (const Handle corner : round) {
          while (uncovered_.is_open(corner) && work_on(corner, hard)) {
            if (slice_.spent(0.5)) return {};
          }
        }
        if (hard.size() == round.size()) return questions(hard);
      }
    } catch (const Interrupted&) {
      // The cover is whole between any two solves.
    }
    return {};
  }

  void put_down() {
    keep_supports();
    cover_.uncovered = uncovered_.store();
    cover_.uncovered.drop_unused_points();
    cover_.hull = {hull_.space().store()};
  }

 private:
  using Handle = SearchRegion::Handle;
  enum class Finding : std::uint8_t { empty, point, refined, hard };

  WeightSpace open_hull() {
    if (!cover_.hull.rows.empty()) return {uncovered_.prism().bits(), cover_.hull};
    WeightSpace space(uncovered_.prism().bits());
    for (const Point& point : cover_.extreme.points) space.add(point);
    return space;
  }

  void keep_supports() {
    for (Support& support : hull_.take_supports()) cover_.supports.push_back(std::move(support));
  }

  std::vector<Handle> next_round() {
    std::vector<std::tuple<double, Point, Handle>> order;
    for (const Handle handle : uncovered_.corners()) {
      Point corner = uncovered_.corner(handle);
      const double height = corner.size() > 2 ? hull_.space().lowest(corner, hint_).height : 0;
      order.emplace_back(-height, std::move(corner), handle);
    }
    std::sort(order.begin(), order.end());
    if (uncovered_.objectives() == 2) order.resize(1);
    std::vector<Handle> handles;
    handles.reserve(order.size());
    for (const auto& entry : order) handles.push_back(std::get<Handle>(entry));
    return handles;
  }

  void list(const FoundPoints& points, int index, Kind kind) {
    const Point& point = points.points[index];
    if (!uncovered_.holds(point)) return;
    uncovered_.add_point(less_steps(point, steps_));
    listed_.found.points.push_back(point);
    listed_.kinds.push_back(kind);
    if (request_.with_flows) listed_.found.flows.add(points.flows.at(index));
  }

  /// Returns false for a hard corner.
  bool work_on(Handle handle, std::vector<Point>& hard) {
    Point corner = uncovered_.corner(handle);
    int point = none;
    Finding finding = probe(corner, point);
    if (finding == Finding::empty) uncovered_.close(handle);
    while (finding == Finding::point && corner.size() == 2) {
      corner[0] = less_steps(cover_.extreme.points[point], steps_)[0] - 1;
      finding = probe(corner, point);
    }
    if (point != none && (finding == Finding::point || finding == Finding::empty))
      list(cover_.extreme, point, Kind::extreme);
    if (finding == Finding::hard) hard.push_back(std::move(corner));
    return finding != Finding::hard;
  }

  /// The known extreme point that lies deepest under the corner.
  [[nodiscard]] int extreme_under(const Point& corner) const {
    int best = none;
    double deepest = -1;
    for (int index = 0; index < count_of(cover_.extreme.points); ++index) {
      const Point& point = cover_.extreme.points[index];
      if (!is_within(point, corner)) continue;
      double depth = Stop::never;
      for (std::size_t k = 0; k < point.size(); ++k) {
        depth =
            std::min(depth, static_cast<double>(corner[k] - point[k]) / static_cast<double>(steps_[k] + 1));
      }
      if (depth <= deepest) continue;
      deepest = depth;
      best = index;
    }
    return best;
  }

  Finding probe(const Point& corner, int& point) {
    keep_supports();
    const auto rules_it_out = [&](const Support& support) { return support.rules_out(corner); };
    const auto holds_it = [&](const Point& box) { return is_within(corner, box); };
    if (std::any_of(cover_.supports.rbegin(), cover_.supports.rend(), rules_it_out) ||
        std::any_of(cover_.empty_boxes.rbegin(), cover_.empty_boxes.rend(), holds_it)) {
      return Finding::empty;
    }
    if (const int under = extreme_under(corner); under != none) {
      point = under;
      return Finding::point;
    }
    const WeightSpace& space = hull_.space();
    hint_ = space.lowest(corner, hint_).vertex;
    if (!space.is_confirmed(hint_)) return refine(hint_);
    if (space.side_of(hint_, corner) < 0) return Finding::empty;
    if (request_.set == Set::nondominated) return Finding::hard;
    const int last = hull_.facets_under(corner, hint_).back();
    if (!space.is_confirmed(last)) return refine(last);
    return request_.set == Set::extreme ? Finding::empty : Finding::hard;
  }

  /// A solve with rounded weights leaves a support, whether or not it cuts the vertex off.
  Finding refine(int vertex) {
    const Hyperplane plane = hull_.space().plane(vertex);
    const Point rounded = source_.rounded(plane.weights);
    const bool exact = std::equal(rounded.begin(), rounded.end(), plane.weights.begin());
    const int known = hull_.space().point_limit();
    if (!exact) hull_.add_optimum({rounded.begin(), rounded.end()});
    if (hull_.space().point_limit() == known) hull_.check(vertex);
    return Finding::refined;
  }

  /// Neighbouring corners often have one answer, so only some are asked at once.
  std::vector<CoverQuestion> questions(const std::vector<Point>& hard) {
    const WeightSpace& space = hull_.space();
    const std::vector<HullFace> faces =
        request_.set == Set::supported ? maximal_faces(space, slice_.stop) : std::vector<HullFace>{};
    std::vector<CoverQuestion> asked;
    for (std::size_t i = 0; i < hard.size(); i += 6) {
      CoverQuestion& question = asked.emplace_back(CoverQuestion{hard[i]});
      Region region = Region::under(hard[i], request_.cost_bits);
      region.best = 0;
      for (const HullFace& face : faces) {
        if (!is_within(ideal_of(space, face.points), hard[i])) continue;
        question.regions.push_back(region);
        question.regions.back().confine_to_face(request_.kernel_of_face(face.plane));
      }
      if (request_.set == Set::supported) continue;
      for (const int point : space.points_at(space.lowest(hard[i], hint_).vertex))
        region.extremes.push_back(space.point(point));
      question.regions.push_back(std::move(region));
    }
    return asked;
  }

  Cover& cover_;
  const CoverRequest& request_;
  FlowSource& source_;
  ProvenPoints& listed_;
  const Slice& slice_;
  Point steps_;
  SearchRegion uncovered_;
  LazyHull hull_;
  int hint_ = none;
};

}  // namespace

std::vector<CoverQuestion> extend_cover(Cover& cover, const std::vector<CoverQuestion>& answered,
                                        const CoverRequest& request, FlowSource& source, ProvenPoints& listed,
                                        const Slice& slice) {
  if (cover.ranges.empty()) start_cover(cover, request, source);
  Coverer coverer(cover, request, source, listed, slice);
  for (const CoverQuestion& question : answered) coverer.take(question);
  std::vector<CoverQuestion> questions = coverer.run();
  coverer.put_down();
  return questions;
}

}  // namespace flowfront
