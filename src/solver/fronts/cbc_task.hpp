// The paper's epsilon methods with three or more objectives: Cbc minimises the first cost under each corner.
#pragma once

#include "model/work_list.hpp"
#include "solver/fronts/findings.hpp"
#include "solver/paper/epsilon_model.hpp"

namespace flowfront {

/// Neighbouring corners. One that an earlier one's point splits waits for the next round, in which the hull
/// closes most of its parts without Cbc.
struct CornerGroup {
  std::vector<Point> corners{};

  [[nodiscard]] Int steps() const { return EpsilonModel::least_steps * count_of(corners); }
};

struct CbcInputs {
  Shared<Goal> goal{};
  Round round{};
};

class CbcTask final : public ListTask<CbcTask, CornerGroup, CbcInputs> {
 public:
  static constexpr std::string_view name = "corners by Cbc";

  using ListTask::ListTask;
  CbcTask(Shared<Goal> goal, Round round, const std::vector<Point>& corners);
  auto fields() { return std::tie(inputs_, items_, present_, findings, is_beyond_cbc); }

  Progress advance(Turn& turn) override;

  Findings findings;
  bool is_beyond_cbc = false;

 private:
  void search_last_corner(std::vector<Point>& corners, Turn& turn);

  std::unique_ptr<Kernel> modelled_;
  std::unique_ptr<EpsilonModel> model_;
};

}  // namespace flowfront
