#pragma once

#include "solver/fronts/rounds.hpp"
#include "solver/plans/plan_search.hpp"

namespace flowfront {

/// The exact best point within budgets or limits. The linear programme and its rounding come first. They
/// narrow the search in rounds, and are what a stopped run can tell.
class BestRecipe final : public StoredTask<BestRecipe> {
 public:
  static constexpr std::string_view name = "best within budgets";

  BestRecipe() = default;
  explicit BestRecipe(Goal goal) : goal_(std::move(goal)) {}
  auto fields() { return std::tie(goal_, estimate_, rounds_); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;

 private:
  Goal goal_;
  std::optional<PlanSearch> estimate_;
  std::optional<Rounds> rounds_;
};

}  // namespace flowfront
