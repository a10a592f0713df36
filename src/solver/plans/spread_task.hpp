// A few plans that stand for all flows within the limits, or for all flows to within a gap.
//
// The best plan in each objective comes first. Then a corner with a high grade is probed: a search finds a
// plan deep under it, or proves that there is none that deep, which lowers the grade. A plan is listed once
// no flow beats it by the gap, and until then it gives way to one that does. For a number of plans, probes go
// on after the last one until the highest grade is about true.
//
// The searches take their rounds together, and are then looked at in order. So every run lists the same
// plans.
#pragma once

#include "solver/plans/plan_search.hpp"
#include "solver/plans/uncovered.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

class SpreadTask final : public StoredTask<SpreadTask> {
 public:
  static constexpr std::string_view name = "spread of plans";

  auto fields() {
    return std::tie(stage_, probes_, uncovered_, stated_ranges_, start_, listed_, reached_grade_, share_,
                    share_ends_at_);
  }

  Progress advance(Turn& turn) override;
  /// As in `OnePlanTask`.
  bool end_round(Turn& turn);
  void fork_round(Turn& turn);
  [[nodiscard]] static bool is_hard() { return true; }
  void join(Task& child) override;
  void report_early(Turn& turn) override;

 private:
  enum class Stage : std::uint8_t { starting, ends, spreading, ended };
  /// While the ends are sought, it is only a search.
  struct Probe {
    PlanSearch search{};
    Point corner{};
    Point box{};                      ///< is empty if the search finds nothing
    std::optional<Plan> candidate{};  ///< under the corner; the search then looks for a better one
    bool is_in_round = false;
  };

  void seek_ends(const Request& request);
  void take_ends(const Request& request);
  /// Takes what the probe's search has found. Returns false if the probe goes on with another search.
  bool conclude(Probe& probe, const Request& request);
  /// Starts a search for a flow that beats the plan by the gap. Returns false if there is known to be none.
  bool seek_better(Probe& probe, Plan plan, const Request& request);
  void list(Plan plan, const Totals& prices, const Request& request);
  void start_probes(const Request& request);
  [[nodiscard]] Probe probe_of(const Uncovered::Corner& corner, const Request& request) const;
  [[nodiscard]] bool is_full(const Request& request) const {
    return request.plans && count_of(listed_) >= *request.plans;
  }
  [[nodiscard]] Standing standing(const Request& request) const;

  Stage stage_ = Stage::starting;
  std::vector<Probe> probes_;
  Uncovered uncovered_;
  Point stated_ranges_;  ///< those without the budgets, of which the answer states its percentage
  Shared<WarmStart> start_;
  std::vector<Plan> listed_;
  int reached_grade_ = 0;     ///< once the list is full: a flow shows that no lower grade is true
  double share_ = 0;          ///< of a corner's percentage, that a probe asks for
  double share_ends_at_ = 0;  ///< the highest percentage at which that share has found nothing anywhere
};

}  // namespace flowfront
