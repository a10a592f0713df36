// Where points that no known point dominates may still lie: a union of boxes, each under its *corner*.
//
// A corner is a local upper bound less one. It is kept as the points that define it, one per objective, which
// tell without a search whether a part of it would lie inside another (Klamroth, Lacour and Vanderpooten,
// 2015). Of two points that tie in an objective, the later counts as larger. A k-d tree finds the corners
// over a point, so a new point costs time for the corners that it splits and not for the others.
#pragma once

#include "flowfront/solve.hpp"
#include "model/bytes.hpp"
#include "solver/points/point_index.hpp"
#include "solver/points/prism.hpp"

namespace flowfront {

struct OpenCorners {
  Prism prism{};               ///< only its points are looked for
  std::vector<Int> points{};   ///< one after another
  std::vector<int> corners{};  ///< for each, the point that defines it in each objective

  /// Each number is stored as its difference from the one a row before, since neighbours are alike.
  void write_to(Encoder& out) const;
  void read_from(Decoder& in);

  [[nodiscard]] int objectives() const { return count_of(prism.bits()); }
  [[nodiscard]] int point_count() const { return static_cast<int>(points.size() / prism.bits().size()); }
  /// Returns the point's index.
  int add_point(std::span<const Int> point);
  /// Adds a corner, with points of its own that bound it.
  void add_corner(std::span<const Int> corner);
  void drop_unused_points();
};

/// The least point that lies above `bound` in one objective. Adding it rules out all such points.
Point point_above(int objectives, int objective, Int bound);

class SearchRegion {
 public:
  /// Names a corner for as long as it is open.
  struct Handle {
    int index = none;
    int version = 0;

    auto operator<=>(const Handle&) const = default;
  };

  explicit SearchRegion(OpenCorners corners);
  [[nodiscard]] OpenCorners store() const;

  [[nodiscard]] int objectives() const { return size_; }
  [[nodiscard]] const Prism& prism() const { return facts_.prism; }
  [[nodiscard]] int point_count() const { return facts_.point_count(); }
  [[nodiscard]] std::span<const Int> point(int index) const {
    return {&facts_.points[static_cast<std::size_t>(index) * size_], static_cast<std::size_t>(size_)};
  }
  [[nodiscard]] int corner_count() const { return index_.size(); }
  /// Nothing under a corner is above this. Needs a corner.
  [[nodiscard]] const Int* top() const { return index_.highest(); }

  /// True if the point is under an open corner.
  [[nodiscard]] bool holds(std::span<const Int> point) const { return index_.any_at_least(point); }
  /// Takes out the point and all that it dominates. Returns its index.
  int add_point(std::span<const Int> point);

  [[nodiscard]] bool is_open(Handle corner) const { return slots_[corner.index].version == corner.version; }
  /// Clipped to the prism.
  [[nodiscard]] Point corner(Handle corner) const;
  [[nodiscard]] std::span<const int> defining_points(Handle corner) const {
    return {&facts_.corners[static_cast<std::size_t>(corner.index) * size_], static_cast<std::size_t>(size_)};
  }
  /// A number of the caller's, which the parts of a corner inherit. It starts as `none`.
  int& hint(Handle corner) { return slots_[corner.index].hint; }
  /// The open corners that no earlier call has returned.
  std::vector<Handle> take_new_corners();
  [[nodiscard]] std::vector<Handle> corners() const;
  /// Those whose weighted cost is at most `level`. No weight is negative.
  [[nodiscard]] std::vector<Handle> corners_below(std::span<const Int> weights, Wide level) const;

  /// Each is for corners under which no point is left, and returns how many it closed.
  int close_below(std::span<const Int> weights, Wide level);
  int close_within(std::span<const Int> bounds);
  void close(Handle corner);

 private:
  struct Slot {
    int version = 0;  ///< even while the corner is open
    int hint = none;
    bool is_new = false;
  };
  using Row = std::array<Int, 2 * max_objectives + 1>;

  [[nodiscard]] Row row_of(int index) const;
  void open(const int* defining, int hint);
  void release(int index);

  OpenCorners facts_;
  int size_;
  int unclipped_;  ///< where the unclipped corner starts in a row; the clipped one comes first
  PointIndex index_;
  std::vector<Slot> slots_;
  std::vector<int> free_;
  std::vector<int> new_;
  std::vector<int> split_;
};

}  // namespace flowfront
