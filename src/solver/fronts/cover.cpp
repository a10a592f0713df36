#include "solver/fronts/cover.hpp"

#include <cmath>

#include "solver/hull/hull_faces.hpp"
#include "solver/hull/lazy_hull.hpp"
#include "solver/points/coverage.hpp"

namespace flowfront {
namespace {

void start_cover(Cover& cover, const CoverRequest& request, FlowSource& source) {
  Cover started;
  LazyHull hull(WeightSpace(request.cost_bits), source, [&](const Optimum& optimum) {
    started.extreme.points.push_back(optimum.cost);
    if (request.with_flows) started.extreme.flows.add(optimum.flow);
  });
  const std::vector<Point> optima = add_lexicographic_optima(hull);
  started.ranges = ranges_of(optima);
  // The optima cover little, so there should be better points to choose from: the optimum of even
  // weights, and those between it and each of them.
  const int objectives = count_of(optima);
  const auto add_even = [&](int stressed) {
    std::vector<BigInt> weights(objectives);
    for (int k = 0; k < objectives; ++k) {
      weights[k] = (BigInt(1) << 70) / (started.ranges[k] + 1) * (k == stressed ? 4 : 1);
    }
    const Point rounded = source.rounded(weights);
    hull.add_optimum({rounded.begin(), rounded.end()});
  };
  for (int k = none; objectives > 2 && k < objectives; ++k) add_even(k);
  started.supports = hull.take_supports();
  started.uncovered = Region::under(request.budgets, range_bits(started.ranges)).open;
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
    const std::vector<Point> points = question.answers.found.points.to_vector();
    Point empty = question.corner;
    if (!points.empty()) {
      const auto least = static_cast<int>(std::min_element(points.begin(), points.end()) - points.begin());
      empty[0] = points[least][0] - 1;
      if (uncovered_.holds(points[least]))
        cover_point(question.answers.found, least, question.answers.kinds[least]);
    }
    uncovered_.close_within(empty);
    cover_.empty_boxes.push_back(std::move(empty));
  }

  /// Goes over the corners in rounds, the highest first, until a round finds only hard ones.
  std::vector<CoverQuestion> run() {
    // Even a test's single step has to outweigh the storing of a large cover.
    const int least_steps =
        slice_.single_step() ? (uncovered_.corner_count() + hull_.space().vertex_limit()) / 8 : 0;
    int steps = 0;
    try {
      while (uncovered_.corner_count() > 0) {
        std::vector<Point> hard;
        const std::vector<Handle> round = next_round();
        for (const Handle corner : round) {
          while (uncovered_.is_open(corner) && work_on(corner, hard)) {
            if (++steps > least_steps && slice_.spent(0.5)) return {};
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
    for (const Point& point : cover_.extreme.points.to_vector()) space.add(point);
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
    const std::span<const Int> point = points.points[index];
    uncovered_.add_point(less_steps(point, steps_));
    listed_.found.points.push_back(point);
    listed_.kinds.push_back(kind);
    if (request_.with_flows) listed_.found.flows.add(points.flows.at(index));
  }

  /// Covers the point, by itself or by the known extreme point that also covers most others, as a greedy
  /// cover would.
  void cover_point(const FoundPoints& points, int index, Kind kind) {
    const std::span<const Int> needed = points.points[index];
    const PointList& known = cover_.extreme.points;
    if (needed.size() == 2 || !uncovered_.holds(needed)) return list(points, index, kind);
    std::vector<std::span<const Int>> open;
    for (int other = 0; other < count_of(known); ++other) {
      if (uncovered_.holds(known[other])) open.push_back(known[other]);
    }
    const auto gain_of = [&](std::span<const Int> listed) {
      const Point start = less_steps(listed, steps_);
      return std::count_if(open.begin(), open.end(),
                           [&](std::span<const Int> point) { return is_within(start, point); });
    };
    int best = none;
    auto most = gain_of(needed);
    for (int other = 0; other < count_of(known); ++other) {
      if (!is_within(known[other], request_.budgets) || !is_within(less_steps(known[other], steps_), needed))
        continue;
      const auto gain = gain_of(known[other]);
      if (gain <= most) continue;
      most = gain;
      best = other;
    }
    if (best == none) return list(points, index, kind);
    list(cover_.extreme, best, Kind::extreme);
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
      cover_point(cover_.extreme, point, Kind::extreme);
    if (finding == Finding::hard) hard.push_back(std::move(corner));
    return finding != Finding::hard;
  }

  /// The known extreme point that lies deepest under the corner.
  [[nodiscard]] int extreme_under(const Point& corner) const {
    int best = none;
    double deepest = -1;
    for (int index = 0; index < count_of(cover_.extreme.points); ++index) {
      const std::span<const Int> point = cover_.extreme.points[index];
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

  /// A point of the corner's facet that is within the budgets, and covers some of what lies under the corner.
  [[nodiscard]] int extreme_beside(const Point& corner) const {
    const PointList& known = cover_.extreme.points;
    int best = none;
    double least = 1;
    for (const int number : hull_.space().points_at(hint_)) {
      const Point point = hull_.space().point(number);
      double excess = 0;
      for (std::size_t k = 0; k < point.size(); ++k) {
        excess =
            std::max(excess, static_cast<double>(point[k] - corner[k]) / static_cast<double>(steps_[k] + 1));
      }
      if (excess >= least || !is_within(point, request_.budgets) ||
          !is_within(less_steps(point, steps_), corner))
        continue;
      least = excess;
      for (best = 0; best < count_of(known) && !std::ranges::equal(known[best], point);) ++best;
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
    // What is left under the corner is often a sliver, which a point beside it covers without any search.
    if (const int beside = corner.size() > 2 ? extreme_beside(corner) : none; beside != none) {
      point = beside;
      return Finding::point;
    }
    if (request_.set == Set::nondominated) return Finding::hard;
    const int last = hull_.facets_under(corner, hint_).back();
    if (!space.is_confirmed(last)) return refine(last);
    return request_.set == Set::extreme ? Finding::empty : Finding::hard;
  }

  /// With two objectives the cover goes from left to right, and the simplex is quickest if it does too. So a
  /// long edge is not halved, but gets weights whose optimum would be about a step from its left end on a
  /// parabola.
  [[nodiscard]] std::optional<Point> weights_near_left_end(int vertex) const {
    const WeightSpace& space = hull_.space();
    if (space.objectives() != 2 || !space.weighs(vertex, 0) || !space.weighs(vertex, 1)) return std::nullopt;
    const auto range = [&](int k) { return static_cast<double>(cover_.ranges[k] + 1); };
    const auto share_of_second = [&](int at) {
      const Hyperplane plane = space.plane(at);
      const double second = plane.weights[1].convert_to<double>() * range(1);
      return second / (second + plane.weights[0].convert_to<double>() * range(0));
    };
    const std::vector<int> ends = space.points_at(vertex);
    const Point span = relative_to(space.point(ends.front()), space.point(ends.back()));
    const double steps =
        std::min(std::abs(static_cast<double>(span[0])) / static_cast<double>(steps_[0] + 1),
                 std::abs(static_cast<double>(span[1])) / static_cast<double>(steps_[1] + 1));
    if (steps < 6) return std::nullopt;
    const double own = share_of_second(vertex);
    double left = own;
    for (const int other : space.neighbours(vertex)) {
      if (space.is_vertex(other)) left = std::min(left, share_of_second(other));
    }
    const double share = left + (own - left) * 3 / steps;
    const double scale = 1e4 / std::min((1 - share) / range(0), share / range(1));
    const double first = (1 - share) / range(0) * scale;
    const double second = share / range(1) * scale;
    if (!(std::max(first, second) < 1e12)) return std::nullopt;
    return Point{std::llround(first), std::llround(second)};
  }

  /// A solve with rounded weights leaves a support, whether or not it cuts the vertex off.
  Finding refine(int vertex) {
    const Hyperplane plane = hull_.space().plane(vertex);
    const Point rounded = source_.rounded(plane.weights);
    const bool exact = std::equal(rounded.begin(), rounded.end(), plane.weights.begin());
    const int known = hull_.space().point_limit();
    if (const std::optional<Point> near = weights_near_left_end(vertex)) {
      hull_.add_optimum({near->begin(), near->end()});
    } else if (!exact) {
      hull_.add_optimum({rounded.begin(), rounded.end()});
    }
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
