// What a search in rounds is asked, and what all its tasks read.
#pragma once

#include "model/shared.hpp"
#include "solver/hull/weight_space.hpp"
#include "solver/points/archive.hpp"
#include "solver/points/found_points.hpp"
#include "solver/presolve/presolve.hpp"

namespace flowfront {

/// Asks for the nondominated points that are nowhere above the corner.
struct Goal {
  Point corner{};
  std::vector<int> bits{};  ///< objective k counts in units of 2^bits[k]
  /// The flows to search, if they are not the whole network's.
  std::optional<Kernel> kernel{};
  /// The facets to search from. Without any, the search finds the hull as it goes.
  std::vector<Support> facets{};
  std::vector<Support> floors{};  ///< planes under all flows, which close corners but get no listings
  bool is_antichain = false;      ///< no flow dominates another
  /// Asks only for the least point in this objective, with ties settled by the others in order.
  std::optional<int> best{};
  /// Asks at least for this many points, those of least first cost.
  std::optional<Int> wanted{};
  /// The kind of every point, where that is known. Otherwise kinds are told as the points are published.
  std::optional<Kind> kind{};
  bool publishes = true;  ///< or else the search keeps its points for its owner
  bool asks_cbc = false;
  /// So many of the objectives, at their end, are limits: the corner bounds them, but a point gets no credit.
  int limits = 0;
  /// With two objectives: the gaps between supported points that it searches, for the progress.
  Int triangles = 0;

  [[nodiscard]] int objectives() const { return count_of(corner); }
  [[nodiscard]] const Kernel* kernel_or_null() const { return kernel ? &*kernel : nullptr; }
  /// Whatever dominates a point has no greater weighted cost, so a listing that has ended proves its points.
  [[nodiscard]] bool listings_prove() const { return !best && limits == 0; }
  /// The margin of one typical arc in each objective.
  [[nodiscard]] double unit_of(const Point& weights) const;

  /// Sets the points' totals in the limits to minus infinity, so that only their objectives tell them apart.
  void drop_limits(PointList& points) const;
  /// Whether the first point is less in the objective `best`, or ties there and is lexicographically less.
  [[nodiscard]] bool is_before(std::span<const Int> point, std::span<const Int> other) const;
  /// Appends points that together cover all that is not sought any more once this point is known.
  void add_ruled_out(std::span<const Int> point, PointList& covering) const;
};

/// The points that were known at the start of a round.
struct Round {
  Shared<Archive> archive{};
  Point top{};    ///< no open corner is above this
  int stage = 0;  ///< the round's number in the reports of progress; 0 if its listings make none
};

}  // namespace flowfront
