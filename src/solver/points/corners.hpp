// Where points that no known point weakly dominates may still lie: a union of boxes, each under its *corner*.
// A corner is a local upper bound less one.
//
// A point under a corner splits it into one lower corner per objective. Most of those lie inside another
// corner's box, and the points that define the corner tell which, with no look at any other corner (Klamroth,
// Lacour and Vanderpooten, 2015). So corners can be split independently, provided that all meet the new
// points in the same order. That order is by a hash, which makes the splitting as quick as in quicksort. Of
// two points that tie in an objective, the later counts as larger.
#pragma once

#include "solver/points/archive.hpp"
#include "solver/points/state_table.hpp"

namespace flowfront {

/// The least point that lies above `bound` in one objective. Knowing it rules out all such points.
Point point_above(int objectives, int objective, Int bound);
/// Bounds that may be `unlimited`, as a corner.
Point corner_of(Point bounds);

class Corners {
 public:
  /// Per objective, the point that defines a corner there.
  using Defining = std::array<const Int*, max_objectives>;

  explicit Corners(int objectives) : objectives_(objectives), points_(objectives) {}
  /// From `compressed`.
  Corners(int objectives, std::string_view bytes);
  [[nodiscard]] Bytes compressed() const;

  [[nodiscard]] int size() const { return count_of(hints_); }
  [[nodiscard]] std::span<const Int> operator[](int index) const {
    return {&bounds_[static_cast<std::size_t>(index) * objectives_], static_cast<std::size_t>(objectives_)};
  }
  [[nodiscard]] Defining defining(int index) const;
  /// A number of the caller's, which the parts of a corner inherit.
  [[nodiscard]] int hint(int index) const { return hints_[index]; }

  /// The points must not be those of this list.
  void add(const Defining& defining, int hint);
  /// A corner that no points define.
  void add(std::span<const Int> corner);

  /// Adds to `parts` what the archive's points leave of one corner. Returns false if none lies under it, and
  /// then adds nothing. Once `parts` has `most_parts`, the rest goes to `unfinished` without being split.
  bool split(int index, const Archive& archive, Corners& parts, int most_parts, Corners& unfinished,
             Int& steps) const;

 private:
  int objectives_;
  StateTable points_;
  std::vector<int> defining_;
  std::vector<Int> bounds_;
  std::vector<int> hints_;
};

}  // namespace flowfront
