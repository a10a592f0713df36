// The hull of the extreme points that are known, grown in rounds by the dual variant of Benson's algorithm.
// In each round some of its planes are checked by weighted solves, as independent tasks. A plane is
// confirmed, or else undercut by a new extreme point, which the owner of the hull then adds. The order of the
// additions does not depend on that of the tasks, so neither does the hull.
//
// It takes a weighted solve for each facet, and at least one for each extreme point (Ehrgott, Löhne and Shao,
// 2012).
#pragma once

#include "model/work_list.hpp"
#include "solver/hull/weight_space.hpp"
#include "solver/points/found_points.hpp"
#include "solver/points/state_table.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

struct PlaneCheck {
  int number = 0;     ///< within its round
  int vertex = none;  ///< none asks for the optimum of the weights
  Support plane{};    ///< with rounded weights if they are large
  std::optional<Hyperplane> large_plane{};
};

/// An extreme point that a weighted solve has found under the plane of a vertex.
struct Undercut {
  int number = 0;
  int vertex = none;
  Point cost{};
  SparseFlow flow{};
  std::optional<Support> support{};  ///< unless the weights are large
};

/// Neighbouring planes, which one worker checks.
struct CheckGroup {
  std::vector<PlaneCheck> checks{};  ///< the next one last
  Int steps_each = 0;

  [[nodiscard]] Int steps() const { return steps_each * count_of(checks); }
};

class CheckTask final : public ListTask<CheckTask, CheckGroup> {
 public:
  static constexpr std::string_view name = "plane checks";

  using ListTask::ListTask;
  auto fields() { return std::tie(items_, present_, first_of_group_, confirmed, undercuts, steps); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;

  std::vector<int> confirmed;
  std::vector<Undercut> undercuts;
  Int steps = 0;

 private:
  void check(const PlaneCheck& check, FlowSource& source);

  int first_of_group_ = 0;  ///< among the undercuts
};

class HullGrowth {
 public:
  HullGrowth() = default;
  explicit HullGrowth(const std::vector<int>& bits) : space_(bits), known_(count_of(bits)) {}
  auto fields() {
    return std::tie(space_, known_, undercuts_, are_sorted_, optima_, supports_, points_, confirmed_, steps_,
                    solves_);
  }

  [[nodiscard]] const WeightSpace& space() const { return space_; }
  /// The results of `fork_optima`, in the order of its weights.
  [[nodiscard]] const std::vector<Point>& optima() const { return optima_; }
  [[nodiscard]] int point_count() const { return points_; }
  /// The work so far, and the weighted solves among it.
  [[nodiscard]] Int steps() const { return steps_; }
  [[nodiscard]] Int solves() const { return solves_; }
  /// The planes that the solves since the last call have left under all flows.
  std::vector<Support> take_supports() { return std::exchange(supports_, {}); }

  /// Starts a round that finds the lexicographically least optimum of each of the weights.
  void fork_optima(Turn& turn, const std::vector<Point>& weights);
  void fork_checks(Turn& turn, const std::vector<int>& vertices);
  /// The vertices that the next round should check on the way to the whole hull. None once it is whole.
  [[nodiscard]] std::vector<int> next_vertices() const;
  void join(CheckTask& task);
  /// Adds the round's points to the hull, and those that are new to `fresh`. Returns true once all are in.
  bool absorb(Turn& turn, FoundPoints& fresh);

 private:
  WeightSpace space_;
  StateTable known_;
  std::vector<Undercut> undercuts_;  ///< once sorted, the next one last
  bool are_sorted_ = false;
  std::vector<Point> optima_;
  std::vector<Support> supports_;
  int points_ = 0;
  int confirmed_ = 0;
  Int steps_ = 0;
  Int solves_ = 0;
};

/// An order of the vertices in which neighbours follow each other, so that each solve starts near its end.
std::vector<int> in_order_of_weights(const WeightSpace& space, const std::vector<int>& vertices,
                                     const std::vector<int>& bits);

}  // namespace flowfront
