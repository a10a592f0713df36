// This tracks where flows may lie that no listed plan covers. A corner's grade is the least percentage of the
// ranges by which it must be lowered to be proven empty within the budgets.
//
// The class `Corners` splits corners far sooner, but where points tie it keeps some that lie within others.
// This one drops those, since here every corner costs searches.
#pragma once

#include "solver/plans/rows.hpp"
#include "solver/points/coverage.hpp"

namespace flowfront {

class Uncovered {
 public:
  struct Corner {
    Point bounds{};
    int grade = no_grade;
    Totals prices{};  ///< of a search near it
  };

  Uncovered() = default;
  /// Forgets the corners that are proven empty at the tolerances of the wanted percentage.
  Uncovered(Point ranges, Point budgets, double wanted_percent);
  auto fields() { return std::tie(ranges_, budgets_, wanted_tolerances_, corners_, planes_, empty_boxes_); }

  void add_point(std::span<const Int> point, const Totals& prices);
  /// Neither has a flow within the budgets under it.
  void add_plane(Support plane);
  void add_empty_box(Point box);

  [[nodiscard]] const Point& ranges() const { return ranges_; }
  [[nodiscard]] const Point& wanted_tolerances() const { return wanted_tolerances_; }
  [[nodiscard]] const std::vector<Corner>& corners() const { return corners_; }
  [[nodiscard]] int highest_grade() const;
  /// The same in terms of other ranges, which are no smaller.
  [[nodiscard]] int highest_grade_in(const Point& ranges) const;
  [[nodiscard]] Point box_of(const Point& corner, const Point& tolerances) const {
    return uncovered_box(corner, tolerances, budgets_);
  }
  [[nodiscard]] bool is_empty(const Point& box) const;

 private:
  /// Lowers the grades from `first` on, and forgets what is done.
  void regrade(std::size_t first, const std::function<bool(const Point& box)>& is_proven_empty);

  Point ranges_;
  Point budgets_;
  Point wanted_tolerances_;
  std::vector<Corner> corners_;
  std::vector<Support> planes_;
  std::vector<Point> empty_boxes_;
};

}  // namespace flowfront
