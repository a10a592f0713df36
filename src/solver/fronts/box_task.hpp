// Where flows far outnumber points no listing ends, and the branch and bound closes the corners one by one.
// Each search finds the least point in the box under a corner, or shows that the box is empty.
#pragma once

#include "solver/fronts/findings.hpp"
#include "solver/fronts/search_task.hpp"
#include "solver/paper/epsilon_model.hpp"

namespace flowfront {

/// Some corners of one facet. They learn from each other's points, and from no others.
struct BoxGroup {
  Point weights{};
  std::vector<Point> corners{};  ///< the next one last
  Int expected = 0;
  Int allowance = 0;
  /// It also ends once it has taken this for each box that it has started, since listings may then be
  /// quicker.
  Int allowance_per_box = 0;
  /// A corner far above this gap gets a lower box first, since it needs a large kernel.
  Wide gap = 0;

  std::vector<RunningSearch> search{};  ///< one, if a box is under way
  bool is_lowered = false;
  Collector collector{};
  PointList covering{};  ///< what its points rule out
  std::vector<Point> empty_boxes{};

  Int spent = 0;
  Int boxes = 0;  ///< that it has finished
  bool is_impossible = false;
  bool is_beyond_cbc = false;

  auto fields() {
    return std::tie(weights, corners, expected, allowance, allowance_per_box, gap, search, is_lowered,
                    collector, covering, empty_boxes, spent, boxes, is_impossible, is_beyond_cbc);
  }
  [[nodiscard]] Int steps() const { return expected; }
  [[nodiscard]] Int steps_left() const {
    return static_cast<Int>(std::min<Wide>(allowance, Wide{allowance_per_box} * (boxes + 1))) - spent;
  }
};

class BoxTask final : public StoredTask<BoxTask, SearchTask> {
 public:
  static constexpr std::string_view name = "boxes";

  BoxTask() = default;
  BoxTask(Shared<Goal> goal, Round round, WorkList<BoxGroup> groups, bool asks_cbc);
  auto fields() { return std::tie(goal_, round_, asks_cbc_, groups_, present_, outcomes, findings); }
  void put_down();

  Progress advance(Turn& turn) override;
  void join(Task& helper) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;

  std::vector<BoxGroup> outcomes;
  Findings findings;

 private:
  /// Returns false if it has to wait for helpers.
  bool work_on(BoxGroup& group, Turn& turn);
  /// Closes or splits the next corner if the group knows enough, and returns whether it did.
  static bool settle_next_corner(BoxGroup& group, Turn& turn);
  void start_box(BoxGroup& group, Turn& turn);
  [[nodiscard]] Point lowered(BoxGroup& group, Wide least) const;
  void ask_cbc(BoxGroup& group, Turn& turn);
  /// Returns how many points the group's collector had.
  int take_points(BoxGroup& group, Turn& turn);
  void end_present(Turn& turn);

  bool asks_cbc_ = false;
  WorkList<BoxGroup> groups_;
  std::optional<BoxGroup> present_;
  Workbench::Lease<FlowSource> source_;
  std::unique_ptr<Kernel> modelled_;
  std::unique_ptr<EpsilonModel> model_;
};

}  // namespace flowfront
