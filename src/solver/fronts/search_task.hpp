// What the tasks that run searches have in common: one search can go on in many tasks at once.
//
// The task that owns the search gives it an allowance of steps. A helper gets some of the search's parts and
// half of that allowance, and answers with its points, the parts that it has left and the steps that it has
// not used. So the search does the same work, and ends or fails alike, however many help.
#pragma once

#include "solver/fronts/collector.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

/// A subproblem and its search. It must not be moved while that is live.
class RunningSearch {
 public:
  RunningSearch() = default;
  explicit RunningSearch(Subproblem start) : problem(std::move(start)) {}
  auto fields() { return std::tie(problem, allowance, expected_, since_gift_, is_idle_); }

  /// It has nothing to do. That is its end, unless helpers still have some of its parts.
  [[nodiscard]] bool is_idle() const { return is_idle_; }
  [[nodiscard]] bool can_go_on() const { return !is_idle_ && allowance > 0; }
  void allow(Int steps, Int expected);
  /// Returns the steps that it took.
  Int advance(Turn& turn, PointSink& sink);
  [[nodiscard]] std::optional<double> estimate(Turn& turn);
  void suspend();

  [[nodiscard]] Offer offer() const;
  std::optional<RunningSearch> give_away();
  /// Returns the steps that the helper took.
  Int take_back(RunningSearch& lent);

  Subproblem problem;
  Int allowance = 0;

 private:
  Search& live(Turn& turn);

  Int expected_ = 0;  ///< a guess at the steps that are left
  Int since_gift_ = 0;
  bool is_idle_ = false;
  Workbench::Lease<FlowSource> source_;  ///< of a search that has no kernel
  std::unique_ptr<Search> live_;
};

/// The base of the tasks that run searches.
class SearchTask : public Task {
 protected:
  SearchTask() = default;
  SearchTask(Shared<Goal> goal, Round round) : goal_(std::move(goal)), round_(std::move(round)) {}

  Collector& bound(Collector& collector, const Turn& turn) const {
    collector.bind(*goal_, round_, bench_of(turn).request().with_flows);
    return collector;
  }
  /// Gives the search the rest of the turn. Returns the steps that it took.
  Int run(RunningSearch& search, Collector& collector, Turn& turn) const;
  /// Null if the search has nothing to give.
  [[nodiscard]] TaskPointer helper_for(RunningSearch& search, Collector& collector, Turn& turn) const;
  void fork_helper(RunningSearch& search, Collector& collector, Turn& turn) const;
  /// Returns the steps that the helper took.
  static Int join_helper(Task& helper, RunningSearch& search, Collector& collector);

  Shared<Goal> goal_;
  Round round_;
};

class HelperTask final : public StoredTask<HelperTask, SearchTask> {
 public:
  static constexpr std::string_view name = "part of a search";

  HelperTask() = default;
  HelperTask(Shared<Goal> goal, Round round, RunningSearch part, Collector points);
  auto fields() { return std::tie(goal_, round_, search, collector, has_started_); }
  void suspend() { search.suspend(); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override { return search.offer(); }
  void give_away(Turn& turn) override;

  RunningSearch search;
  Collector collector;

 private:
  bool has_started_ = false;
};

}  // namespace flowfront
