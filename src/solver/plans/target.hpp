#pragma once

#include "solver/plans/rows.hpp"

namespace flowfront {

/// What a search is asked: for the least total of one row, or else for any plan that lies deep in a box. The
/// *depth* of a plan is its least distance from the box's bounds on the objectives.
///
/// The search must find a plan or prove `sought` empty. It may return any plan in the larger box `accepted`,
/// which spares it the hardest proofs.
struct Target {
  Totals sought{};       ///< the search ends once no flow can be in this box
  Totals accepted{};     ///< a plan in this box will do; it holds the sought one
  int minimised = none;  ///< the row, or `none` for a deep plan
  Point depth_units{};   ///< per objective, the unit in which depth counts
  double gap = 0;        ///< in percent; for a deep plan, how near it should come to the deepest
  Point sum_weights{};   ///< of the objectives in the last row
  /// If it has prices, no accepted flow lies above its level, and the search fixes arcs by that.
  Cut ceiling{};
  Int most_steps = far_cost;  ///< of one slice

  static Target least(int row, const Totals& box, double gap, Point sum_weights = {}) {
    return {box, box, row, {}, gap, std::move(sum_weights)};
  }
  [[nodiscard]] bool seeks_deep_plan() const { return minimised == none; }
  /// From now on, asks for what beats this plan in the minimised row.
  void ask_for_better_than(const Plan& plan, const Request& request) {
    const Wide value = plan.totals[minimised];
    accepted[minimised] = value - 1;
    sought[minimised] = std::min(sought[minimised], value - 1 - percent_of(gap, minimised, value, request));
  }
  /// Whether no flow is sought that has at least this much in the minimised row.
  [[nodiscard]] bool rules_out(Wide bound) const { return !seeks_deep_plan() && bound > sought[minimised]; }
};

}  // namespace flowfront
