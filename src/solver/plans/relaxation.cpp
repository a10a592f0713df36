#include "solver/plans/relaxation.hpp"

#include <cmath>
#include <map>

#include "solver/simplex/rounding.hpp"

namespace flowfront {

Relaxation::Relaxation(const SliceState& slice, SearchNode& node)
    : pricer_(slice.pricer), target_(slice.target), best_(slice.best), quota_(slice.quota), node_(node) {
  const Totals present = pricer_.present_plan().totals;
  const auto is_soft = [&](int row) {
    return !target_.seeks_deep_plan()
               ? row == target_.minimised
               : row < count_of(target_.depth_units) && target_.sought[row] != no_bound;
  };
  for (const bool soft : {true, false}) {
    for (int row = 0; row < pricer_.rows(); ++row) {
      if (is_soft(row) != soft || (!soft && target_.sought[row] == no_bound)) continue;
      rows_.push_back(row);
      origins_.push_back(row == target_.minimised ? present[row] : target_.sought[row]);
      const double size = std::max({pricer_.typical_numbers()[row], pricer_.typical_totals()[row],
                                    to_double(magnitude(origins_.back() - present[row]))});
      scales_.push_back(soft && target_.seeks_deep_plan()
                            ? std::max(static_cast<double>(target_.depth_units[row]), 1.)
                            : size);
    }
    if (soft) soft_rows_ = count_of(rows_);
  }
}

Plan Relaxation::price(const std::vector<double>& prices) {
  std::vector<double> proportions(pricer_.rows());
  for (int place = 0; place < count_of(rows_); ++place)
    proportions[rows_[place]] = prices[place] / scales_[place];
  return price_exactly(pricer_.whole_prices(proportions, target_.sought));
}

Plan Relaxation::price_exactly(Totals prices) {
  Plan plan = pricer_.minimise(prices);
  quota_.spend(pricer_.take_steps());
  ++node_.solves;
  offer(plan);
  const Wide level = priced(prices, plan.totals);
  take_cut({std::move(prices), level});
  return plan;
}

// Each flow of the node has prices * totals >= level. Put the bounds of the sought box in place of all totals
// but the minimised one, and that gives a bound on it. If it has no price, the cut may show that the box is
// empty.
void Relaxation::take_cut(Cut cut) {
  const Wide of_minimised = !target_.seeks_deep_plan() ? cut.prices[target_.minimised] : 0;
  const Wide slack = cut.slack_in(target_.sought, target_.minimised);
  if (of_minimised > 0) node_.bound = std::max(node_.bound, ceil_div<Wide>(-slack, of_minimised));
  const bool rules_out = of_minimised == 0 && slack < 0;
  double soft_sum = 0;
  for (int place = 0; place < soft_rows_; ++place)
    soft_sum += to_double(cut.prices[rows_[place]]) * scales_[place];
  const double lower = soft_sum > 0 ? -to_double(slack + of_minimised * origins_[0]) / soft_sum : -HUGE_VAL;
  if (is_ruled_out_ || (!rules_out && lower <= lower_)) return;
  is_ruled_out_ = rules_out;
  if (rules_out) node_.bound = no_bound;
  lower_ = lower;
  best_cut_ = std::move(cut);
}

double Relaxation::depth_of(const Plan& plan) const {
  double depth = HUGE_VAL;
  for (int place = 0; place < soft_rows_; ++place)
    depth = std::min(depth, -entry(place, plan.totals[rows_[place]]));
  return depth;
}

void Relaxation::offer(const Plan& plan) {
  if (!plan.is_in(target_.accepted) ||
      (target_.seeks_deep_plan() && best_ && depth_of(*best_) >= depth_of(plan)))
    return;
  best_ = plan;
  if (!target_.seeks_deep_plan()) target_.ask_for_better_than(plan, pricer_.request());
}

// Each cycle goes the way that keeps an exponential of the rows' excesses low, so rows with room hardly
// count (Raghavan, 1988).
SparseFlow Relaxation::rounded(const Mix& mix) const {
  constexpr double steepness = 2;
  constexpr double largest_exponent = 500;
  const double deepest = *std::max_element(mix.entries.begin(), mix.entries.begin() + soft_rows_);
  std::vector<double> excess(pricer_.rows(), -HUGE_VAL);
  for (int place = 0; place < count_of(rows_); ++place)
    excess[rows_[place]] = (mix.entries[place] - (place < soft_rows_ ? deepest : 0)) * scales_[place];
  std::map<int, Wide> changes;  // of the rows, for one unit around the cycle
  const auto penalty_after = [&](double amount) {
    double penalty = 0;
    for (const auto& [row, change] : changes) {
      const double units = (excess[row] + amount * to_double(change)) / pricer_.typical_numbers()[row];
      if (change != 0) penalty += std::exp(std::min(steepness * units, largest_exponent));
    }
    return penalty;
  };
  const RoundingRule rule = [&](std::span<const int> cycle, double forwards, double backwards) {
    changes.clear();
    for (const int dart : cycle)
      pricer_.for_numbers(arc_of(dart), [&](int row, Wide number) { changes[row] += along(dart, number); });
    const bool goes_forwards = penalty_after(forwards) <= penalty_after(-backwards);
    for (const auto& [row, change] : changes)
      excess[row] += (goes_forwards ? forwards : -backwards) * to_double(change);
    return goes_forwards;
  };
  quota_.spend(steps_of_solve(pricer_.graph()));
  return round_mix(pricer_.graph(), mix.flows, mix.shares, rule);
}

bool Relaxation::widen(std::vector<double>& margins, const Plan& plan) const {
  constexpr double margin_per_excess = 1.25;
  bool breaks_limit = false;
  for (int place = soft_rows_; place < count_of(rows_); ++place) {
    if (plan.totals[rows_[place]] <= target_.accepted[rows_[place]]) continue;
    breaks_limit = true;
    margins[place] += margin_per_excess * entry(place, plan.totals[rows_[place]]);
  }
  return breaks_limit;
}

std::vector<SearchNode> Relaxation::split(int arc, Int most_of_lower_half, bool prefers_lower) const {
  SearchNode lower = node_;
  lower.solves = 0;
  std::erase_if(lower.bound_changes, [&](const BoundChange& range) { return range.arc == arc; });
  lower.bound_changes.push_back(pricer_.range_of(arc));
  SearchNode upper = lower;
  lower.bound_changes.back().upper = most_of_lower_half;
  upper.bound_changes.back().lower = most_of_lower_half + 1;
  if (prefers_lower) return {upper, lower};
  return {lower, upper};
}

std::vector<SearchNode> Relaxation::branch_by_reduced_costs() {
  const Cut cut{best_cut_.prices.empty() ? Totals(pricer_.rows()) : best_cut_.prices, best_cut_.level};
  price_exactly(cut.prices);
  if (is_closed() || has_deep_plan()) return {};
  const int chosen = pricer_.loosest_arc(cut.slack_in(target_.sought));
  if (chosen == none) {
    node_.bound = target_.seeks_deep_plan() || target_.sought[target_.minimised] == no_bound
                      ? no_bound
                      : target_.sought[target_.minimised] + 1;
    return {};
  }
  const Int amount = pricer_.amount_on(chosen);
  const bool is_full = amount == pricer_.range_of(chosen).upper;
  return split(chosen, is_full ? amount - 1 : amount, !is_full);
}

}  // namespace flowfront
