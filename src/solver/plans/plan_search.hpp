// The branch and bound for one plan (Land and Doig, 1960), in rounds of *slices*, which are tasks of a fixed
// number of steps. Between rounds it takes their outcomes in a fixed order. A `Target` asks for the least
// total of a row, and then no flow within it is better than `bound()` at any time. Or it asks for any deep
// plan. With large amounts the root is often enough; at worst the nodes grow exponentially.
//
// Further searches may follow once the target is met, one for each other objective:
//   - Without a gap they *settle ties*: each keeps what the earlier ones have reached, and is exact.
//   - With a gap they *polish* the plan: each keeps all of the plan's totals, and has only one slice.
#pragma once

#include <map>

#include "solver/plans/slice_task.hpp"

namespace flowfront {

/// Runs within the task that owns it, and forks that task's children.
class PlanSearch {
 public:
  PlanSearch() = default;
  /// `prices` and `start` may be empty. The known plan, if any, must be one that the target accepts.
  explicit PlanSearch(Target target, Shared<RootState> start = {}, Totals prices = {},
                      std::optional<Plan> known = {});
  /// Once the target is met, each other objective gets a search that settles ties or polishes.
  void ask_for_further_searches(const Request& request);
  auto fields() {
    return std::tie(target_, start_, open_, outcomes_, best_, closed_bound_, first_bound_, first_cut_,
                    later_rows_, steps_, rounds_);
  }

  /// Forks one round. Its slices have this tag. Unless it `dives`, each ends with its first node.
  void fork_round(Turn& turn, int tag, bool dives = true);
  void join(SliceTask& slice) { outcomes_.emplace(slice.number, std::move(slice.outcome)); }
  /// After all slices of the round have been joined.
  void end_round(const Turn& turn);

  [[nodiscard]] bool has_ended() const { return open_.empty(); }
  [[nodiscard]] bool has_met_target() const { return open_.empty() || first_bound_; }
  [[nodiscard]] bool has_branched() const { return !open_.empty() && !open_.front().is_root(); }
  [[nodiscard]] const std::optional<Plan>& best() const { return best_; }
  /// Of the row that is minimised first. It is `-no_bound` at first, and `no_bound` if there is no flow.
  [[nodiscard]] Wide bound() const;
  /// The best cut that holds for all flows. It has no prices until a round has ended.
  [[nodiscard]] const Cut& cut() const { return first_cut_; }
  [[nodiscard]] const Shared<RootState>& start() const { return start_; }

 private:
  [[nodiscard]] bool is_polishing() const { return first_bound_ && target_.gap > 0; }
  [[nodiscard]] Target present_target(const Request& request) const;
  void take_outcomes(const Turn& turn);
  void settle_tie_by(int objective);
  /// Opens no node if the first cut proves that the objective has nothing to gain.
  void polish(int objective, const Workbench& bench);

  Target target_;
  Shared<RootState> start_;
  std::vector<SearchNode> open_;  ///< the next ones last; they stay until their round has ended
  std::map<int, SliceOutcome> outcomes_;
  std::optional<Plan> best_;
  Wide closed_bound_ = no_bound;
  std::optional<Wide> first_bound_;  ///< of the first search, once the further ones have begun
  Cut first_cut_;                    ///< the best of the first search
  std::vector<int> later_rows_;      ///< of the further searches, the next one last
  Int steps_ = 0;                    ///< until the target was met
  int rounds_ = 0;
};

}  // namespace flowfront
