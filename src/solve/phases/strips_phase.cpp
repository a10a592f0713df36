#include "solve/phases/strips_phase.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace flowfront {

bool StripsPhase::visit_triangles(int index, Int from, const std::function<bool(const Triangle&)>& visit,
                                  const Stop& stop) {
  const Face& face = sweep_.list().faces[index];
  if (face.anchor == face.far) return true;
  if (std::exchange(summed_face_, index) != index || !sum_->complete())
    sum_ = sum_of_blocks(values_.faces()[index], false, stop);
  if (!sum_->complete()) throw Interrupted();
  const CostPair anchor{face.anchor[0], face.anchor[1]};
  const CostPair span = CostPair{face.far[0], face.far[1]} - anchor;
  const Int divisor = std::gcd(span.first, span.second);
  const CostPair weights{-span.second / divisor, span.first / divisor};
  const CostPair step = CostPair{weights.second, -weights.first} * (sum_->unit() / weights.second);
  // All points on the face's line are known, so only a corner above it can hide one.
  const auto has_room = [&](Int values) {
    return Wide{weights.first} * step.first * values > Wide{weights.first} + weights.second;
  };
  const auto offer = [&](Int left, Int right) {
    const Triangle triangle{index, left, anchor + step * left, anchor + step * right, weights};
    const Point corner{std::min(triangle.right.first - 1, request_.budgets[0]),
                       std::min(triangle.left.second - 1, request_.budgets[1])};
    return !has_room(right - left) || corner[0] <= triangle.left.first ||
           corner[1] <= triangle.right.second || visit(triangle);
  };
  const Runs& runs = sum_->runs();
  for (auto run = run_reaching(runs, from); run != runs.end(); ++run) {
    for (Int value = std::max(run->first, from); value < run->last && has_room(1); ++value) {
      if (value % 65536 == 65535) stop.check();
      if (!offer(value, value + 1)) return false;
    }
    if (run + 1 != runs.end() && !offer(run->last, run[1].first)) return false;
  }
  return true;
}

void StripsPhase::plan(const std::function<bool(int)>& is_open, const Stop& stop) {
  constexpr int most_triangles = 2048;
  const std::vector<Face>& faces = sweep_.list().faces;
  const int most_faces = std::clamp(count_of(faces) / (3 * workers_), 1, 16);
  const auto range = [&](int k) {
    return std::abs(static_cast<double>(faces.back().far[k] - faces.front().anchor[k]));
  };
  std::vector<Stretch> stretches;
  int open_since = 0;
  const auto add = [&](const Triangle& triangle) {
    if (stretches.empty() || stretches.back().face < std::max(open_since, triangle.face - most_faces + 1) ||
        stretches.back().triangles == most_triangles) {
      stretches.push_back({triangle.face, triangle.value});
    }
    const CostPair sides = triangle.right - triangle.left;
    const double width =
        1 / (range(0) / static_cast<double>(sides.first) - range(1) / static_cast<double>(sides.second));
    stretches.back().width = std::max(stretches.back().width, width);
    ++stretches.back().triangles;
    return true;
  };
  for (int face = 0; face < count_of(faces); ++face) {
    if (is_open(face)) {
      visit_triangles(face, 0, add, stop);
    } else {
      open_since = face + 1;
    }
  }
  // A worker's simplex has little to do between neighbours, so stretches of like width keep their order.
  std::reverse(stretches.begin(), stretches.end());
  std::stable_sort(stretches.begin(), stretches.end(), [](const Stretch& a, const Stretch& b) {
    return std::ilogb(a.width) < std::ilogb(b.width);
  });
  own_.stretches = std::move(stretches);
  own_.planned = true;
}

Region StripsPhase::region_of(const Stretch& stretch, const Stop& stop) {
  Region region{{Prism(bench_.cost_bits())}};
  OpenCorners& open = region.open;
  int left_to_add = stretch.triangles;
  std::optional<CostPair> last_point;
  const auto add = [&](const Triangle& triangle) {
    const Point weights = triangle.weights.point();
    if (region.facets.empty() || region.facets.back().weights != weights) {
      region.facets.push_back({weights, dot(triangle.weights, triangle.left)});
      region.progress.facets.push_back({weights, region.facets.back().level});
    }
    const Point corner{triangle.right.first - 1, triangle.left.second - 1};
    if (is_within(corner, request_.budgets)) {
      const int left =
          last_point == triangle.left ? open.point_count() - 1 : open.add_point(triangle.left.point());
      open.corners.insert(open.corners.end(), {open.add_point(triangle.right.point()), left});
      last_point = triangle.right;
    } else {
      open.add_corner(
          Point{std::min(corner[0], request_.budgets[0]), std::min(corner[1], request_.budgets[1])});
      last_point.reset();
    }
    return --left_to_add > 0;
  };
  for (int face = stretch.face; visit_triangles(face, face == stretch.face ? stretch.value : 0, add, stop);)
    ++face;
  return region;
}

void StripsPhase::plan_more(const Stop& stop) {
  if (!own_.planned) plan([](int) { return true; }, stop);
  if (own_.stretches.empty()) return;
  add_region(region_of(own_.stretches.back(), stop));
  own_.stretches.pop_back();
}

void StripsPhase::take_points(Int /*tag*/, ProvenPoints points, std::vector<Support> /*supports*/) {
  if (!points.found.points.empty()) own_.found.push_back(std::move(points.found));
}

std::string StripsPhase::progress() const {
  return fmt::format("unsupported points: {}", count_points(own_.found));
}

}  // namespace flowfront
