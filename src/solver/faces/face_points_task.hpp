// The supported points of some faces of three or more objectives. It visits a face's flows if they are few,
// or if no two have the same cost. Any other face gets a search in rounds, as do all faces with the epsilon
// methods.
#pragma once

#include "solver/faces/face_queue.hpp"
#include "solver/points/state_table.hpp"

namespace flowfront {

class FacePointsTask final : public StoredTask<FacePointsTask> {
 public:
  static constexpr std::string_view name = "points of faces";

  FacePointsTask() = default;
  /// Only points under the corner are sought. Unless it `publishes` them, it and its searches answer with
  /// them.
  FacePointsTask(FaceQueue faces, Point corner, bool publishes)
      : faces_(std::move(faces)), corner_(std::move(corner)), publishes_(publishes) {}
  auto fields() { return std::tie(faces_, corner_, publishes_, flows_visited_, visits_all_, points); }
  void suspend() { faces_.suspend(); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override { return faces_.offer(visits_all_); }
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  FoundPoints points;

 private:
  void visit(FaceWalk& walk, Turn& turn);
  void end_face();

  FaceQueue faces_;
  Point corner_;
  bool publishes_ = true;
  Int flows_visited_ = 0;    ///< of the present face
  bool visits_all_ = false;  ///< likewise
  std::optional<StateTable> seen_;
};

}  // namespace flowfront
