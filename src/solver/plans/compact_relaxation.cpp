#include "solver/plans/compact_relaxation.hpp"

#include <cmath>

#include "solver/simplex/rounding.hpp"

namespace flowfront {

// A root that has paused goes on from its statuses. A new one starts from the tree that is optimal for its
// first row.
void CompactRelaxation::make_programme() {
  const bool has_statuses = !statuses_.empty() && node_.solves + count_of(node_.bound_changes) > 0;
  std::vector<double> prices(rows_.size());
  prices[0] = 1;
  price(prices);
  if (is_closed()) return;
  std::vector<CompactProgramme::Row> rows;
  rows.reserve(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    rows.push_back({rows_[place], origins_[place], place < soft_rows_ ? scales_[place] : 0});
  programme_.emplace(pricer_, std::move(rows), has_statuses ? statuses_ : Bytes());
}

Relaxation::Ending CompactRelaxation::solve() {
  if (!programme_) make_programme();
  if (!programme_) return Ending::closed;
  programme_->take_ranges(node_.bound_changes);
  if (programme_->solve(quota_, node_.is_root())) {
    fractions_ = programme_->fractions();
    prove_bound();
    round();
  } else if (node_.is_root() && programme_->has_paused()) {
    return Ending::paused;
  }
  return is_closed() || has_deep_plan() ? Ending::closed : Ending::open;
}

// If the hard rows cannot be met, their prices alone prove it.
void CompactRelaxation::prove_bound() {
  std::vector<double> prices(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    prices[place] = programme_->price(place) * scales_[place];
  price(prices);
  if (is_closed() || !programme_->breaks_hard_rows()) return;
  std::fill_n(prices.begin(), soft_rows_, 0);
  price(prices);
}

std::optional<Plan> CompactRelaxation::rounded_plan() {
  const SparseFlow nothing;
  const FractionalFlow flow = programme_->flow();
  Mix mix{{&nothing}, {0}};
  for (std::size_t index = 0; index < flow.cycles.size(); ++index) {
    mix.flows.push_back(&flow.cycles[index]);
    mix.shares.push_back(std::llround(std::ldexp(flow.shares[index], share_bits)));
  }
  for (int place = 0; place < count_of(rows_); ++place)
    mix.entries.push_back(programme_->above_bound(place) / scales_[place]);
  SparseFlow whole = sum(flow.whole, rounded(mix));
  if (!pricer_.admits(whole)) return std::nullopt;
  return pricer_.plan_of(std::move(whole));
}

bool CompactRelaxation::has_unit_amounts() const {
  const auto has_one_unit = [&](const CompactProgramme::Fraction& each) {
    const BoundChange range = pricer_.range_of(each.arc);
    return range.upper - range.lower == 1;
  };
  return 2 * std::ranges::count_if(fractions_, has_one_unit) > count_of(fractions_);
}

// A margin suits large amounts. Where they are 0 or 1 it is too coarse, so the programme is first pulled
// towards the rounded flow until that repeats, as in the feasibility pump (Fischetti, Glover and Lodi, 2005).
// Such a plan is also hard to polish, so all objectives count a little from the start.
void CompactRelaxation::round() {
  // Both do little more than settle ties, and are still well above the tolerances of Clp.
  constexpr double augmentation = 1e-3;
  constexpr double first_pull = 1e-4;
  if (is_closed()) return;
  const bool pumps = has_unit_amounts();
  if (pumps) programme_->augment(augmentation);
  std::vector<double> margins(rows_.size());
  Totals last_totals;
  double pull = first_pull;
  bool is_solved = !pumps || !node_.is_root() || programme_->solve(quota_, false);
  for (int tries = roundings(); is_solved;) {
    const std::optional<Plan> plan = rounded_plan();
    if (!plan) break;
    offer(*plan);
    if (--tries == 0 || is_closed() || (pumps && has_deep_plan())) break;
    if (pumps && std::exchange(last_totals, plan->totals) != plan->totals) {
      programme_->pull_towards(plan->flow, pull);
      pull *= 2;
    } else {
      if (!widen(margins, *plan)) break;
      for (int place = soft_rows_; place < count_of(rows_); ++place)
        programme_->set_margin(place, margins[place] * scales_[place]);
    }
    is_solved = programme_->solve(quota_, node_.is_root()) && !programme_->breaks_hard_rows();
  }
  if (pumps) programme_->augment(0);
  for (int place = soft_rows_; place < count_of(rows_); ++place) {
    if (margins[place] != 0) programme_->set_margin(place, 0);
  }
}

std::vector<SearchNode> CompactRelaxation::branch() {
  if (fractions_.empty()) return branch_by_reduced_costs();
  const auto [arc, floor, fraction] = std::ranges::min(
      fractions_, {}, [](const CompactProgramme::Fraction& each) { return std::abs(each.fraction - 0.5); });
  return split(arc, floor, false);
}

}  // namespace flowfront
