#include "solver/plans/pricer.hpp"

#include <cmath>

namespace flowfront {
namespace {

/// Half of what the simplex takes in 64 bits, which leaves room for the errors of floating point.
constexpr double longest_narrow_path = Problem::max_path / 2.;
/// Rows with longer paths would leave too few digits for their prices in 64 bits.
constexpr double longest_narrow_rows = 0x1p34;
/// Keeps a cut's level within 128 bits under the most limits.
constexpr double highest_price = 0x1p56;

}  // namespace

Pricer::Pricer(const Workbench& bench, Point sum_weights, const StoredBasis& start, const Stop& stop)
    : bench_(bench),
      stop_(stop),
      objectives_(objective_rows(bench.request())),
      sum_weights_(std::move(sum_weights)),
      basis_(start.restore(bench.problem())),
      arcs_(movable_arcs(basis_)),
      base_(sum_row(bench.request()) + 1),
      path_bounds_(base_.size()) {
  sum_weights_.resize(objectives_);
  for (int k = 0; k < objectives_; ++k) {
    base_[k] = bench.problem().cost_of_lower_bounds()[k];
    base_.back() += base_[k] * sum_weights_[k];
    path_bounds_[k] = static_cast<double>(bench.problem().path_bound(k) + 1);
    path_bounds_.back() += path_bounds_[k] * static_cast<double>(sum_weights_[k]);
  }
  index_limits();
  measure_rows();
}

StoredBasis Pricer::first_optimum(const Workbench& bench, const Point& sum_weights, int row,
                                  const Stop& stop) {
  Point weights =
      row == sum_row(bench.request()) ? sum_weights : unit_weight(objective_rows(bench.request()), row);
  weights.resize(bench.problem().objectives());
  Optimiser optimiser(bench.problem());
  optimiser.minimise(weights, stop);
  optimiser.break_ties(stop);
  return {optimiser.basis().up_darts(), to_sparse(optimiser.basis().flow())};
}

void Pricer::index_limits() {
  const std::vector<SideLimit>& limits = bench_.request().limits;
  first_entry_.assign(graph().arcs() + 1, 0);
  for (const SideLimit& limit : limits) {
    for (const ArcAmount& term : limit.terms) ++first_entry_[term.arc];
  }
  std::partial_sum(first_entry_.begin(), first_entry_.end(), first_entry_.begin());
  entries_.resize(first_entry_.back());
  for (int row = objectives_; const SideLimit& limit : limits) {
    double sum = 1;
    double largest = 1;
    for (const auto& [arc, number] : limit.terms) {
      entries_[--first_entry_[arc]] = {row, number};
      base_[row] += Wide{number} * bench_.problem().network().arc(arc).lower;
      sum += std::abs(static_cast<double>(number));
      largest = std::max(largest, std::abs(static_cast<double>(number)));
    }
    path_bounds_[row++] = std::min(sum, largest * graph().nodes);
  }
}

void Pricer::measure_rows() {
  typical_numbers_.assign(rows(), 0);
  typical_totals_.assign(rows(), 0);
  std::vector<int> counts(rows());
  const auto note = [&](int row, Int number, Int amount) {
    typical_numbers_[row] += std::abs(static_cast<double>(number));
    typical_totals_[row] += std::abs(static_cast<double>(number)) * static_cast<double>(amount);
    counts[row] += number != 0 ? 1 : 0;
  };
  for (const int arc : arcs_) {
    if (amount_on(arc) == 0) continue;
    for (int k = 0; k < objectives_; ++k) note(k, graph().cost(arc, k), amount_on(arc));
    for (int at = first_entry_[arc]; at < first_entry_[arc + 1]; ++at)
      note(entries_[at].row, entries_[at].number, amount_on(arc));
  }
  for (int row = 0; row < rows(); ++row)
    typical_numbers_[row] = std::max(typical_numbers_[row] / std::max(counts[row], 1), 1.);
  for (int k = 0; k < objectives_; ++k) {
    typical_numbers_.back() += typical_numbers_[k] * static_cast<double>(sum_weights_[k]);
    typical_totals_.back() += typical_totals_[k] * static_cast<double>(sum_weights_[k]);
  }
}

BoundChange Pricer::range_of(int arc) const {
  return {arc, amount_on(arc) - basis_.room()[backward_dart(arc)],
          amount_on(arc) + basis_.room()[forward_dart(arc)]};
}

void Pricer::set_range(const BoundChange& range) {
  basis_.set_room(forward_dart(range.arc), range.upper - amount_on(range.arc));
  basis_.set_room(backward_dart(range.arc), amount_on(range.arc) - range.lower);
}

// An amount outside its range is driven to the nearer end, by a solve in which nothing else has a cost.
bool Pricer::change_bounds(const std::vector<BoundChange>& bound_changes) {
  for (const int arc : std::exchange(changed_arcs_, {})) set_range({arc, 0, graph().room[forward_dart(arc)]});
  for (const BoundChange& range : bound_changes) {
    changed_arcs_.push_back(range.arc);
    const Int amount = amount_on(range.arc);
    const Int wanted = std::clamp(amount, range.lower, range.upper);
    if (amount != wanted) {
      set_range({range.arc, std::min(amount, wanted), std::max(amount, wanted)});
      const Int cost = wanted < amount ? 1 : -1;
      aside_.minimise(
          basis_, arcs_, [&](int arc) { return arc == range.arc ? cost : 0; }, stop_);
      if (amount_on(range.arc) != wanted) return false;
    }
    set_range(range);
  }
  return true;
}

Point Pricer::whole_prices(const std::vector<double>& proportions) const {
  const double largest_weight = std::max(static_cast<double>(std::ranges::max(sum_weights_)), 1.);
  double path = 0;
  double priced_paths = 0;
  double factor = HUGE_VAL;
  for (int row = 0; row < rows(); ++row) {
    if (!(proportions[row] > 0)) continue;
    path += proportions[row] * path_bounds_[row];
    priced_paths += path_bounds_[row];
    const double highest = row + 1 < rows() ? highest_price : std::max(highest_price / largest_weight, 1.);
    factor = std::min(factor, highest / proportions[row]);
  }
  if (priced_paths <= longest_narrow_rows) factor = std::min(factor, longest_narrow_path / path);
  // Under large weights the sum's price has few digits, so the others follow its rounding.
  if (const double price = std::floor(factor * proportions.back() + 1e-9); price >= 1)
    factor = price / proportions.back();
  Point prices(rows());
  for (int row = 0; row < rows(); ++row) {
    const double price = proportions[row] * factor;
    prices[row] = price > 0 && std::isfinite(price) ? std::llround(price) : 0;
  }
  return prices;
}

template <class Cost>
void Pricer::minimise_with(NetworkSimplex<Cost>& simplex, std::vector<Cost>& costs, const Point& prices) {
  Point weights(objectives_);
  for (int k = 0; k < objectives_; ++k) weights[k] = prices[k] + prices.back() * sum_weights_[k];
  costs.resize(graph().arcs());
  for (int arc = 0; arc < graph().arcs(); ++arc) {
    Cost cost = 0;
    for (int k = 0; k < objectives_; ++k) cost += Cost{weights[k]} * graph().cost(arc, k);
    for (int at = first_entry_[arc]; at < first_entry_[arc + 1]; ++at)
      cost += Cost{prices[entries_[at].row]} * entries_[at].number;
    costs[arc] = cost;
  }
  simplex.minimise(
      basis_, arcs_, [&](int arc) { return costs[arc]; }, stop_);
  if (std::ranges::min(weights) > 0) return;
  std::vector<int> tied = arcs_;
  simplex.keep_optimal(tied);
  const auto outside_tree = [&](int arc) { return !basis_.in_tree(forward_dart(arc)); };
  for (int k = 0; k < objectives_ && std::ranges::any_of(tied, outside_tree); ++k) {
    if (weights[k] > 0) continue;
    aside_.minimise_sum(basis_, tied, unit_weight(objectives_, k), stop_);
    aside_.keep_optimal(tied);
  }
}

Plan Pricer::minimise(const Point& prices) {
  stop_.check();
  double path = 0;
  for (int row = 0; row < rows(); ++row) path += static_cast<double>(prices[row]) * path_bounds_[row];
  is_wide_ = path > 1.5 * longest_narrow_path;
  is_wide_ ? minimise_with(wide_, wide_costs_, prices) : minimise_with(narrow_, narrow_costs_, prices);
  return present_plan();
}

void Pricer::add_arc(int arc, Int amount, Totals& totals) const {
  for (int k = 0; k < objectives_; ++k) {
    const Wide cost = Wide{graph().cost(arc, k)} * amount;
    totals[k] += cost;
    totals.back() += cost * sum_weights_[k];
  }
  for (int at = first_entry_[arc]; at < first_entry_[arc + 1]; ++at)
    totals[entries_[at].row] += Wide{entries_[at].number} * amount;
}

Plan Pricer::plan_of(SparseFlow flow) const {
  Totals totals = base_;
  for (const auto& [arc, amount] : flow) add_arc(arc, amount, totals);
  return {std::move(totals), std::move(flow)};
}

// The hub's arcs must stay as they are, which is empty.
bool Pricer::admits(const SparseFlow& flow) const {
  Amounts amounts(graph().arcs());
  for (const auto& [arc, amount] : flow) amounts[arc] = amount;
  const int real_arcs = bench_.problem().real_arcs();
  return graph().is_feasible(amounts) &&
         std::equal(amounts.begin() + real_arcs, amounts.end(), basis_.flow().begin() + real_arcs);
}

// The arcs outside the tree decide a flow, and each unit on one adds the size of its reduced cost.
int Pricer::loosest_arc(Wide room) const {
  int loosest = none;
  for (int position = 0; position < count_of(arcs_); ++position) {
    const int arc = arcs_[position];
    const Wide slack = magnitude(is_wide_ ? wide_.reduced(position) : Wide{narrow_.reduced(position)});
    const BoundChange range = range_of(arc);
    if (slack > room || range.lower == range.upper || basis_.in_tree(forward_dart(arc))) continue;
    loosest = arc;
    room = slack;
  }
  return loosest;
}

}  // namespace flowfront
