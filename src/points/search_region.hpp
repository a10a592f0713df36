// Where nondominated points of three or more objectives may still lie: a union of boxes, each given by
// its highest corner, which is a local upper bound less one.
#pragma once

#include "flowfront/solve.hpp"
#include "model/circulation.hpp"
#include "model/slice.hpp"

namespace flowfront {

class SearchRegion {
 public:
  SearchRegion() = default;
  /// All of objective space from `ideal` upwards.
  explicit SearchRegion(Point ideal) : ideal_(std::move(ideal)), boxes_{{Point(ideal_.size(), unlimited)}} {}

  [[nodiscard]] bool empty() const { return boxes_.empty(); }
  /// Takes out all that the point dominates, and the point.
  void add_point(const Point& point);
  /// Takes out a box that holds no point.
  void close(const Point& corner);
  /// A box that has not been handed out yet. Its search must end in `add_point` or `close`.
  std::optional<Point> hand_out();

  auto fields() { return std::tie(ideal_, boxes_, closed_); }

 private:
  struct Box {
    Point corner;
    bool handed_out = false;

    auto fields() { return std::tie(corner, handed_out); }
  };

  [[nodiscard]] bool is_closed(const Point& corner) const;

  Point ideal_;
  std::vector<Box> boxes_;
  std::vector<Int> closed_;  ///< corner after corner
};

/// The graph's objectives, and their sum as one more.
Circulation with_sum_objective(const Circulation& graph);

/// A nondominated flow of least first cost in the box, if there is any flow in it. `graph` comes from
/// `with_sum_objective`, and `corner` does not bound the sum.
std::optional<Amounts> search_box(const Circulation& graph, Point corner, Method method, const Stop& stop,
                                  Effort& effort);

}  // namespace flowfront
