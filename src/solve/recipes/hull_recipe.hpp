#pragma once

#include "solver/faces/face_scheduler.hpp"
#include "solver/fronts/rounds.hpp"

namespace flowfront {

/// Three and more objectives, and routes, for all but the nondominated set: the extreme points, by cells or
/// by one hull, and then the work on each maximal face.
class HullRecipe final : public StoredTask<HullRecipe> {
 public:
  static constexpr std::string_view name = "hull and faces";

  auto fields() { return std::tie(stage_, rounds_, extreme_, added_, hull_of_cells_, faces_, facets_); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;

 private:
  enum class Stage : std::uint8_t { start, one_hull, cells, hull_of_cells, faces, end };

  /// What the listings on a route's facets read.
  struct RouteFacets {
    Shared<Goal> goal{};
    Round round{};
    Shared<WeightSpace> hull{};
  };

  void start(Turn& turn);
  void list_routes_on_facets(Turn& turn);
  void gather_cells(Turn& turn);
  void grow_hull_of_cells(Turn& turn);

  Stage stage_ = Stage::start;
  std::optional<Rounds> rounds_;
  PointList extreme_;  ///< of the cells
  int added_ = 0;
  WeightSpace hull_of_cells_;
  FaceScheduler faces_;
  RouteFacets facets_;
};

}  // namespace flowfront
