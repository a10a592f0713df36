// The extreme points and faces of two objectives, by the parametric simplex over a range of weights. Each
// face belongs to exactly one range, so ranges are swept apart. Each costs a first solve, and then one pivot
// after another.
#pragma once

#include "solver/faces/face_list.hpp"
#include "solver/simplex/sweep.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

class SweepTask final : public StoredTask<SweepTask> {
 public:
  static constexpr std::string_view name = "sweep";

  SweepTask() = default;
  /// All weights, or those at which the request's budgets can be met. Without `wants_blocks`, faces get only
  /// their two ends. The first face is the first extreme point alone.
  SweepTask(const Workbench& bench, bool wants_blocks);
  auto fields() {
    return std::tie(wants_blocks_, arcs_, range_, is_whole_, cold_parts_, steps_, swept_, groups);
  }
  void suspend();

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  /// Of neighbouring faces, each from left to right once the task has answered.
  std::vector<FaceList> groups;

 private:
  /// The weights between `position` and `end`, without the lower of the two and with the higher.
  /// The sweep runs from `position`, so leftwards if `end` is the lower.
  struct Range {
    Int position = 0;
    Int end = 0;
    std::optional<StoredBasis> basis{};  ///< none for a solve from nothing
    bool is_optimal = false;             ///< or else the basis is a neighbour's, and only a warm start
    SweepWindows windows{};

    [[nodiscard]] bool runs_leftwards() const { return end < position; }
    [[nodiscard]] Int width() const { return magnitude(end - position); }
  };

  void narrow_to_budgets(Turn& turn);
  void start(Turn& turn);
  void leave_warm_start(const Workbench& bench) const;
  void add_face(CostPair left, CostPair right, Turn& turn);
  void sweep_window(Turn& turn);
  void close_group();
  [[nodiscard]] Int steps_of_start() const;

  bool wants_blocks_ = false;
  Int arcs_ = 0;
  Range range_;
  bool is_whole_ = false;  ///< it has all weights, and has not started
  int cold_parts_ = 1;     ///< into how many parts it may be cut before it starts
  Int steps_ = 0;          ///< that it took to sweep the width `swept_`
  Int swept_ = 0;
  std::optional<WeightGrid> grid_;
  std::unique_ptr<Sweep> sweep_;
  FaceList group_;
  bool is_group_leftwards_ = false;
};

}  // namespace flowfront
