#include "solver/plans/uncovered.hpp"

namespace flowfront {

Uncovered::Uncovered(Point ranges, Point budgets, double wanted_percent)
    : ranges_(std::move(ranges)),
      budgets_(std::move(budgets)),
      wanted_tolerances_(tolerances_of(wanted_percent, ranges_)),
      corners_{{Point(ranges_.size(), far_cost)}} {}

// Recent probes lie near the present one, so their proofs are tried first.
bool Uncovered::is_empty(const Point& box) const {
  return std::any_of(planes_.rbegin(), planes_.rend(),
                     [&](const Support& plane) { return plane.rules_out(box); }) ||
         std::any_of(empty_boxes_.rbegin(), empty_boxes_.rend(),
                     [&](const Point& empty) { return is_within(box, empty); });
}

void Uncovered::regrade(std::size_t first, const std::function<bool(const Point&)>& is_proven_empty) {
  const auto rest = corners_.begin() + static_cast<std::ptrdiff_t>(first);
  corners_.erase(std::remove_if(rest, corners_.end(),
                                [&](const Corner& corner) {
                                  return is_proven_empty(box_of(corner.bounds, wanted_tolerances_));
                                }),
                 corners_.end());
  for (Corner& corner : std::span(corners_).subspan(first)) {
    corner.grade = least_grade(corner.grade, [&](int grade) {
      return is_proven_empty(box_of(corner.bounds, tolerances_at(grade, ranges_)));
    });
  }
}

void Uncovered::add_plane(Support plane) {
  regrade(0, [&](const Point& box) { return plane.rules_out(box); });
  planes_.push_back(std::move(plane));
}

void Uncovered::add_empty_box(Point box) {
  if (is_empty(box)) return;
  regrade(0, [&](const Point& other) { return is_within(other, box); });
  empty_boxes_.push_back(std::move(box));
}

void Uncovered::add_point(std::span<const Int> point, const Totals& prices) {
  const auto split = std::ranges::stable_partition(
      corners_, [&](const Corner& corner) { return !is_within(point, corner.bounds); });
  std::vector<Corner> parts;
  for (const Corner& corner : split) {
    for (std::size_t k = 0; k < point.size(); ++k) {
      parts.emplace_back(Corner{corner.bounds, corner.grade, prices}).bounds[k] = point[k] - 1;
    }
  }
  corners_.erase(split.begin(), split.end());
  // In this order, a part comes after all that hold it.
  std::ranges::stable_sort(parts, std::greater(), &Corner::bounds);
  const std::size_t first = corners_.size();
  for (Corner& part : parts) {
    if (std::ranges::none_of(corners_,
                             [&](const Corner& other) { return is_within(part.bounds, other.bounds); }))
      corners_.push_back(std::move(part));
  }
  regrade(first, [&](const Point& box) { return is_empty(box); });
}

int Uncovered::highest_grade() const {
  return corners_.empty() ? 0 : std::ranges::max_element(corners_, {}, &Corner::grade)->grade;
}

int Uncovered::highest_grade_in(const Point& ranges) const {
  if (ranges == ranges_) return highest_grade();
  int highest = 0;
  for (const Corner& corner : corners_) {
    const auto holds = [&](int grade) {
      return is_empty(box_of(corner.bounds, tolerances_at(grade, ranges)));
    };
    if (corner.grade > highest && !holds(highest)) highest = least_grade(corner.grade, holds);
  }
  return highest;
}

}  // namespace flowfront
