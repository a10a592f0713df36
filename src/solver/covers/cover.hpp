// A few points that cover a set, without finding the set.
//
// The *shadow* of a listed point is that point less the tolerances. It takes what it covers out of the open
// corners. A corner is then closed by a plane that a weighted solve has left under all flows, or gets a point
// from the hull: an extreme point, or a flow on a face by rounding. Under the corners that are left, an exact
// search finds all points of the set, and those are thinned. That search is never more than the whole set,
// and its listings serve all corners at once.
//
// Every choice is made from facts that no order of tasks can change, so every run lists the same points.
#pragma once

#include "solver/covers/face_rounding.hpp"
#include "solver/faces/face_scheduler.hpp"
#include "solver/fronts/rounds.hpp"

namespace flowfront {

class CoverTask final : public StoredTask<CoverTask> {
 public:
  static constexpr std::string_view name = "cover";

  CoverTask() = default;
  /// Covers within this percentage instead of the request's, and answers instead of publishing. Empty ranges
  /// stand for those of the lexicographic optima.
  CoverTask(double percent, Point ranges) : own_percent_(percent), own_ranges_(std::move(ranges)) {}
  auto fields() {
    return std::tie(stage_, growth_, tolerances_, goal_, hull_, archive_, closures_, planes_, parts_, pool_,
                    listed_, shadows_, rounded_, classified_, tried_, hull_budget_, search_, faces_, found_,
                    own_percent_, own_ranges_);
  }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;
  void report_early(Turn& turn) override;

  // The answer. The points are all that were met, and the kind `nondominated` means that it was not told.
  [[nodiscard]] const ProvenPoints& known_points() const { return pool_; }
  [[nodiscard]] const std::vector<Point>& optima() const { return growth_.optima(); }
  [[nodiscard]] const std::vector<Support>& planes() const { return planes_; }

 private:
  enum class Stage : std::uint8_t {
    starting,
    growing,
    choosing,
    searching,
    planning_faces,
    thinning,
    ending
  };
  /// What one look at the open corners has decided.
  struct Decisions {
    std::set<int> checks{};
    std::map<std::vector<BigInt>, std::vector<Point>> roundings{};  ///< by the weights of a face
    PointList on_hull{};  ///< the negated corners under which the whole hull is needed
  };

  /// Each returns whether the cover must wait for the tasks that it has forked.
  bool grow(Turn& turn);
  bool survey(Turn& turn);
  bool choose(Turn& turn);
  bool start_search(const PointList& corners, Turn& turn);
  bool thin(Turn& turn);

  void begin_with_optima(Turn& turn);
  /// The tolerances by which a listed point covers while the search is on.
  [[nodiscard]] Point working_tolerances() const;
  void add_to_pool(const ProvenPoints& points, const Turn& turn);
  void list(int index);
  void cover_known_points(Turn& turn);
  /// Returns which corners the points that it lists will split.
  std::vector<char> list_beside_corners(const Corners& corners);
  void choose_for(std::span<const Int> corner, int facet, Decisions& decisions, const Workbench& bench);
  [[nodiscard]] bool may_have_inner_points(int facet) const;
  /// Positive weights of a face within the facet, or none if some planes must be checked first.
  std::optional<std::vector<BigInt>> face_within(int facet, std::span<const Int> corner,
                                                 std::set<int>& checks) const;
  void check_facets_under(const PointList& negated_corners, std::set<int>& checks) const;
  /// The points of the pool that the answer lists.
  [[nodiscard]] std::vector<int> picks() const;

  Stage stage_ = Stage::starting;
  HullGrowth growth_;
  Point tolerances_;
  Shared<Goal> goal_;
  Shared<WeightSpace> hull_;
  Shared<Archive> archive_;  ///< of `shadows_`
  Shared<Closures> closures_;
  std::vector<Support> planes_;
  std::vector<CornerPart> parts_;
  ProvenPoints pool_;  ///< the known points of the set within the budgets
  std::set<int> listed_;
  PointList shadows_;  ///< the listed points less the tolerances
  FoundPoints rounded_;
  ProvenPoints classified_;
  std::set<Point> tried_;   ///< the corners that have had a rounding
  double hull_budget_ = 0;  ///< in weighted solves
  std::optional<Rounds> search_;
  FaceScheduler faces_;
  FoundPoints found_;  ///< by the exact search
  std::optional<double> own_percent_;
  Point own_ranges_;
};

}  // namespace flowfront
