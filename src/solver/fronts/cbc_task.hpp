// The paper's epsilon methods with three or more objectives: Cbc minimises the first cost under each corner.
#pragma once

#include "model/work_list.hpp"
#include "solver/fronts/findings.hpp"
#include "solver/paper/epsilon_model.hpp"

namespace flowfront {

class CbcTask final : public StoredTask<CbcTask> {
 public:
  static constexpr std::string_view name = "corners by Cbc";

  CbcTask() = default;
  CbcTask(Shared<Goal> goal, Round round, const std::vector<Point>& corners);
  auto fields() { return std::tie(goal_, round_, groups_, present_, findings, is_beyond_cbc); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override { return {groups_.spare_steps(!present_.corners.empty())}; }
  void give_away(Turn& turn) override;

  Findings findings;
  bool is_beyond_cbc = false;

 private:
  /// Neighbouring corners. One that an earlier one's point splits waits for the next round, in which the hull
  /// closes most of its parts without Cbc.
  struct Group {
    std::vector<Point> corners{};

    [[nodiscard]] Int steps() const { return EpsilonModel::least_steps * count_of(corners); }
  };

  void search_next_corner(Turn& turn);

  Shared<Goal> goal_;
  Round round_;
  WorkList<Group> groups_;
  Group present_;
  std::unique_ptr<Kernel> modelled_;
  std::unique_ptr<EpsilonModel> model_;
};

}  // namespace flowfront
