// The best plan in one objective to within a gap, or in a weighted sum.
#pragma once

#include "solver/plans/plan_search.hpp"

namespace flowfront {

/// Such as `the best plan has 12.50 in "cost", and the bound is 12.00, a gap of 4%`.
std::string standing_text(const PlanSearch& search, int row, const Workbench& bench);
/// The gap that a search for the least total of the row has proven, and never more than was asked once it is
/// met.
std::optional<double> proven_gap(const PlanSearch& search, int row, const Request& request);

class OnePlanTask final : public StoredTask<OnePlanTask> {
 public:
  static constexpr std::string_view name = "one plan";

  auto fields() { return std::tie(search_, is_published_); }

  Progress advance(Turn& turn) override;
  /// Takes the outcomes of the last round, if there was one. Returns true once the answer is published.
  bool end_round(Turn& turn);
  void fork_round(Turn& turn);
  /// Whether it is taking longer than a linear programme does.
  [[nodiscard]] bool is_worth_racing() const { return search_->has_branched(); }
  void join(Task& child) override { search_->join(dynamic_cast<SliceTask&>(child)); }
  void report_early(Turn& turn) override;

 private:
  void tell_standing(Turn& turn) const;

  std::optional<PlanSearch> search_;
  bool is_published_ = false;
};

}  // namespace flowfront
