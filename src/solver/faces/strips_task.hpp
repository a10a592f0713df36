// The unsupported points of two objectives, which lie in the triangles between neighbouring supported points.
// A *stretch* of neighbouring triangles is one search in rounds. The stretches depend on the faces alone.
#pragma once

#include "model/work_list.hpp"
#include "solver/faces/face_batch.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// Halves its stretches until one is left, so an idle worker finds a large half, and a busy one a neighbour.
class StripsTask final : public StoredTask<StripsTask> {
 public:
  static constexpr std::string_view name = "strips";

  StripsTask() = default;
  /// `faces` are from left to right.
  StripsTask(Shared<std::vector<FacePoints>> faces, const Workbench& bench);
  auto fields() { return std::tie(faces_, spans_); }

  [[nodiscard]] Headway all_triangles() const;
  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;

 private:
  /// Some triangles with room for a point, counted from the first of one face.
  struct Span {
    int face = 0;
    Int first = 0;
    Int count = 0;
  };

  [[nodiscard]] bool is_one_stretch(const Tuning& tuning) const {
    return spans_.size() == 1 && spans_[0].count <= tuning.triangles_in_stretch;
  }
  void start_search(Turn& turn);

  Shared<std::vector<FacePoints>> faces_;
  std::vector<Span> spans_;  ///< each is a stretch, or all triangles of one long face
  /// What it tells a stream once its search has ended. It is not stored, since it only saves memory.
  std::optional<Settled> searched_;
};

}  // namespace flowfront
