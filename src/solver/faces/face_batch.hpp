// The supported points of two objectives as batches. A face's points stay runs, and their flows are built
// only when they are asked for.
#pragma once

#include <map>

#include "solver/faces/block_values.hpp"
#include "solver/points/block_sum.hpp"
#include "solver/simplex/cost_pair.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// The points of a face: its left end, plus a step for each value of the runs, and its right end.
struct FacePoints {
  CostPair left{};
  CostPair right{};
  CostPair step{};
  Runs runs{};

  auto fields() { return std::tie(left, right, step, runs); }
  FacePoints() = default;
  FacePoints(const ReducedFace& face, const BlockSum& sum);
  [[nodiscard]] CostPair at(Int value) const { return left + step * value; }
  /// The values whose points may be within the budgets. Needs a step.
  [[nodiscard]] Run within(const Point& budgets) const;
};

/// The sum of a face's blocks, not begun. It leaves out what the first budget does.
BlockSum sum_of_blocks(const ReducedFace& face, const std::vector<BlockValues>& blocks, Int first_budget,
                       bool splittable);

/// `points` are those of the list's faces, which are in order. `values` are per face and block, or empty.
Bytes batch_of_faces(const FaceList& list, const std::vector<std::vector<BlockValues>>& values,
                     const std::vector<FacePoints>& points, const Request& request);
/// Reports the ends of the faces alone, if the request asks for points.
void report_ends(Turn& turn, const FaceList& list);

/// The flows of such a batch.
class FaceFlows {
 public:
  explicit FaceFlows(const BatchReader& batch);

  /// Of the point that is so far from the batch's first, in the first objective in which they differ. It is
  /// quickest for points in order.
  SparseFlow flow(Int shown_distance);

 private:
  struct OpenFace {
    int index;
    BlockSum sum;
    SparseFlow base;
    std::vector<std::map<Int, int>> witnesses;  ///< per block, by value
  };

  void open(int index);

  Int unit_ = 1;        ///< of the problem's first objective, as it is shown
  Int first_cost_ = 0;  ///< of the batch's first point, in that objective
  Int first_budget_ = unlimited;
  FaceList list_;
  std::vector<std::vector<BlockValues>> values_;
  std::optional<OpenFace> open_;
};

}  // namespace flowfront
