// The branch and bound for one plan, in rounds of *slices*, which are tasks of a fixed number of steps.
// Between rounds it takes their outcomes in a fixed order. At all times each flow within the target is no
// better than `bound()`.
#pragma once

#include <map>

#include "solver/plans/slice_task.hpp"

namespace flowfront {

/// Runs within the task that owns it, and forks that task's children.
class PlanSearch {
 public:
  PlanSearch() = default;
  /// `prices` and `start` may be empty. The known plan, if any, must be one that the target accepts.
  explicit PlanSearch(Target target, Shared<WarmStart> start = {}, Point prices = {},
                      std::optional<Plan> known = {});
  /// Once the minimised row is at its exact least, goes on to settle ties by the objectives in order. It
  /// tries that without a gap for the first so many steps, and for good if the target has none.
  void settle_ties(int objectives, Int exact_steps);
  auto fields() {
    return std::tie(target_, start_, open_, outcomes_, best_, closed_bound_, first_bound_, first_cut_,
                    later_rows_, exact_steps_, steps_, rounds_);
  }

  /// Forks one round. Its slices have this tag. Unless it `dives`, each ends with its first node.
  void fork_round(Turn& turn, int tag, bool dives = true);
  void join(SliceTask& slice) { outcomes_.emplace(slice.number, std::move(slice.outcome)); }
  /// After all slices of the round have been joined.
  void end_round(const Turn& turn);

  [[nodiscard]] bool has_ended() const { return open_.empty(); }
  [[nodiscard]] bool has_branched() const { return !open_.empty() && !open_.front().bound_changes.empty(); }
  [[nodiscard]] const std::optional<Plan>& best() const { return best_; }
  /// Of the row that is minimised first. It is `-no_bound` at first, and `no_bound` if there is no flow.
  [[nodiscard]] Wide bound() const;
  /// The best cut that holds for all flows. It has no prices until a round has ended.
  [[nodiscard]] const Cut& cut() const { return first_cut_; }
  [[nodiscard]] const Shared<WarmStart>& start() const { return start_; }

 private:
  [[nodiscard]] Target present_target(const Request& request) const;
  void go_on_to_ties();

  Target target_;
  Shared<WarmStart> start_;
  std::vector<SearchNode> open_;  ///< the next ones last; they stay until their round has ended
  std::map<int, SliceOutcome> outcomes_;
  std::optional<Plan> best_;
  Wide closed_bound_ = no_bound;
  std::optional<Wide> first_bound_;  ///< once ties are being settled
  Cut first_cut_;
  std::vector<int> later_rows_;  ///< the next one last
  Int exact_steps_ = 0;
  Int steps_ = 0;
  int rounds_ = 0;
};

}  // namespace flowfront
