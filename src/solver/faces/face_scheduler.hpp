// From the hull of three or more objectives to the faces that a request has to visit. With many objectives
// that takes long, so it works in parts that can be stored.
#pragma once

#include <map>
#include <set>

#include "model/work_list.hpp"
#include "solver/faces/face_list.hpp"
#include "solver/hull/hull_faces.hpp"
#include "solver/points/point_list.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

struct FaceEntry {
  int face = 0;
  Int multiplicity = 1;        ///< as in `ReducedFace`
  std::vector<int> earlier{};  ///< the faces that it touches, and to which the flows that they share belong
  Int expected = 0;

  [[nodiscard]] Int steps() const { return expected; }
};

/// Builds the reduced network of each face, and spawns the tasks that work on them. It is part of a listing
/// of flows, so its fields must stay as they are, and its planes are in the given units.
class FaceKernelsTask final : public StoredTask<FaceKernelsTask> {
 public:
  static constexpr std::string_view name = "reduced networks of faces";

  FaceKernelsTask() = default;
  /// `corner` and `publishes` are for `FacePointsTask`.
  FaceKernelsTask(Shared<std::vector<Hyperplane>> planes, WorkList<FaceEntry> entries, Point corner,
                  bool publishes)
      : planes_(std::move(planes)),
        entries_(std::move(entries)),
        corner_(std::move(corner)),
        publishes_(publishes) {}
  auto fields() { return std::tie(planes_, entries_, corner_, publishes_, group_); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override { return {entries_.spare_steps(false)}; }
  void give_away(Turn& turn) override {
    turn.spawn(FaceKernelsTask(planes_, entries_.take_half(), corner_, publishes_));
  }

 private:
  void search_weak_facet(const std::vector<BigInt>& weights, Optimiser& optimiser, Turn& turn) const;

  Shared<std::vector<Hyperplane>> planes_;
  WorkList<FaceEntry> entries_;
  Point corner_;
  bool publishes_ = true;
  FaceList group_;
};

class FaceScheduler {
 public:
  FaceScheduler() = default;
  /// Only the faces that may reach under one of the corners are wanted.
  FaceScheduler(PointList corners, bool publishes) : corners_(std::move(corners)), publishes_(publishes) {}
  auto fields() {
    return std::tie(corners_, publishes_, stage_, finder_, faces_, maximal_, seen_, next_, entries_, planes_);
  }

  /// Returns true once it has forked the work. The caller keeps the scheduler until that has ended.
  bool advance(const WeightSpace& hull, Turn& turn);
  [[nodiscard]] int maximal_count() const { return maximal_; }

 private:
  enum class Stage : std::uint8_t { finding, intersecting, entering };

  void keep_wanted_faces(std::vector<HullFace> faces, const WeightSpace& hull, const Workbench& bench);
  bool add_intersections(Turn& turn);
  bool make_entries(Turn& turn);
  /// Makes the index hold the faces before `end`.
  void index_faces(int end);
  [[nodiscard]] std::set<int> touching(const std::vector<int>& points);

  PointList corners_;
  bool publishes_ = true;
  Stage stage_ = Stage::finding;
  MaximalFaces finder_;
  std::vector<HullFace> faces_;  ///< the maximal ones, and for a count then all their intersections
  int maximal_ = 0;
  std::set<std::vector<int>> seen_;
  int next_ = 0;
  std::vector<FaceEntry> entries_;  ///< per face
  Shared<std::vector<Hyperplane>> planes_;
  std::map<int, std::vector<int>> faces_by_point_;
  int indexed_ = 0;
};

}  // namespace flowfront
