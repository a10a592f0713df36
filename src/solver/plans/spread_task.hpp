// A few plans that stand for all flows within the limits, or for all flows to within a gap.
//
// The best plan in each objective comes first. What the listed plans do not dominate lies under their
// corners, and a corner's *grade* stands for the percentage within which they are proven to cover it. A
// corner of the highest grade is *probed*: a search finds a plan that lies under it by most of that
// percentage in every objective, or proves that there is none, which lowers the grade. This is the max-min
// sampling of Sayin (2003), and takes a few searches for each plan. A plan is listed once no flow beats it by
// the gap, and until then it gives way to one that does. Once the list is full, probes go on until the proven
// percentage is within a few hundredths of what some flow needs.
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
    return std::tie(stage_, probes_, uncovered_, stated_ranges_, start_, listed_, reached_grade_, fraction_,
                    fraction_ends_at_);
  }

  Progress advance(Turn& turn) override;
  /// Takes the outcomes of the last round, if there was one. Returns true once the plans are published.
  bool end_round(Turn& turn);
  void fork_round(Turn& turn);
  [[nodiscard]] static bool is_worth_racing() { return true; }
  void join(Task& child) override;
  void report_early(Turn& turn) override;

 private:
  enum class Stage : std::uint8_t { starting, optima, spreading, ended };
  /// The probe of one corner. The searches for the optima use only its `search`.
  struct Probe {
    PlanSearch search{};
    Point corner{};
    Point box{};                      ///< if the search finds no plan, no flow lies under this point
    std::optional<Plan> candidate{};  ///< under the corner; the search then looks for a better one
    bool is_in_round = false;
  };

  void seek_optima(const Request& request);
  void take_optima(const Request& request);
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
  Shared<RootState> start_;
  std::vector<Plan> listed_;
  /// Once the list is full, some flow is known to need this grade.
  int reached_grade_ = 0;
  /// A probe seeks a plan at this fraction of its corner's percentage.
  double fraction_ = 0;
  /// Once the highest percentage has fallen to this, that fraction has found nothing under any corner.
  double fraction_ends_at_ = 0;
};

}  // namespace flowfront
