#pragma once

#include "solver/faces/face_queue.hpp"
#include "solver/points/exact_plane.hpp"

namespace flowfront {

/// Reports every flow of its faces once. Without an encoder it only counts them.
/// A flow must never be reported twice, so a later release takes these tasks over from a checkpoint. Their
/// fields must stay as they are, and their faces are in the given units.
class FlowsTask final : public StoredTask<FlowsTask> {
 public:
  static constexpr std::string_view name = "flows of faces";

  FlowsTask() = default;
  explicit FlowsTask(FaceQueue faces) : faces_(std::move(faces)) {}
  auto fields() { return std::tie(faces_); }
  void suspend() { faces_.suspend(); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override { return faces_.offer(true); }
  void give_away(Turn& turn) override;

 private:
  class Lifter;
  void visit(FaceWalk& walk, VisitedFlows& visited, Turn& turn);

  FaceQueue faces_;
  /// These two are of the present face.
  std::shared_ptr<Lifter> lifter_;
  std::vector<ExactPlane> earlier_faces_;
};

}  // namespace flowfront
