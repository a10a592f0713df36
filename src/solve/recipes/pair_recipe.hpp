#pragma once

#include "solver/faces/face_batch.hpp"

namespace flowfront {

/// Two objectives: the sweep, then the work on its faces, and then the triangles between their points.
class PairRecipe final : public StoredTask<PairRecipe> {
 public:
  static constexpr std::string_view name = "two objectives";

  auto fields() { return std::tie(stage_, groups_, supported_, strips_, extreme_, undecided_); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;
  void report_early(Turn& turn) override;

 private:
  enum class Stage : std::uint8_t { sweep, faces, unsupported, end };

  void work_on_faces(Turn& turn);
  void find_unsupported(Turn& turn);

  Stage stage_ = Stage::sweep;
  std::vector<FaceList> groups_;
  std::vector<FacePoints> supported_;
  Shared<std::vector<FacePoints>> strips_;
  Shared<std::vector<CostPair>> extreme_;
  Point undecided_;  ///< a corner above all that Cbc did not decide
};

/// The extreme points of some faces that follow each other, from left to right, are added to `extreme`.
void add_ends(const FaceList& faces, std::vector<CostPair>& extreme);
/// `extreme` are all that the sweep has found.
HullFacts facts_of(const std::vector<CostPair>& extreme, const Point& budgets);

}  // namespace flowfront
