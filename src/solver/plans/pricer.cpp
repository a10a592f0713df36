#include "solver/plans/pricer.hpp"

#include <cmath>

namespace flowfront {
namespace {

/// Half of what the simplex takes in 64 bits, which leaves room for the errors of floating point.
constexpr double longest_narrow_path = Problem::max_path / 2.;
/// Rows with longer paths would leave too few digits for their prices in 64 bits.
constexpr double longest_narrow_rows = 0x1p34;
/// No cut's level, and no path under its prices, passes this.
constexpr double largest_level = 0x1p122;
/// A cut without the sum becomes a `Support`, whose weights have 64 bits.
constexpr double highest_price_of_support = 0x1p56;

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
  return StoredBasis::of(optimiser.basis());
}

void Pricer::index_limits() {
  const std::vector<SideLimit>& limits = bench_.request().limits;
  entries_ = NodeLists<Entry>(graph().arcs(), [&](auto add) {
    for (int index = 0; index < count_of(limits); ++index) {
      for (const auto& [arc, number] : limits[index].terms) add(arc, Entry{objectives_ + index, number});
    }
  });
  for (int row = objectives_; const SideLimit& limit : limits) {
    double sum = 1;
    double largest = 1;
    for (const auto& [arc, number] : limit.terms) {
      base_[row] += Wide{number} * bench_.problem().network().arc(arc).lower;
      sum += std::abs(static_cast<double>(number));
      largest = std::max(largest, std::abs(static_cast<double>(number)));
    }
    path_bounds_[row++] = std::min(sum, largest * graph().nodes);
  }
}

// Of an objective, only the costs that the first flow pays are typical, since others may be penalties.
void Pricer::measure_rows() {
  typical_numbers_.assign(rows(), 0);
  typical_totals_.assign(rows(), 0);
  total_bounds_ = path_bounds_;
  std::vector<int> counts(rows());
  for (int arc = 0; arc < graph().arcs(); ++arc) {
    for_numbers(arc, [&](int row, Wide number) {
      const double size = std::abs(to_double(number));
      total_bounds_[row] += size * static_cast<double>(graph().room[forward_dart(arc)]);
      if (size == 0 || (amount_on(arc) == 0 && (row < objectives_ || row + 1 == rows()))) return;
      typical_numbers_[row] += size;
      typical_totals_[row] += size * static_cast<double>(amount_on(arc));
      ++counts[row];
    });
  }
  for (int row = 0; row < rows(); ++row) {
    total_bounds_[row] += std::abs(to_double(base_[row]));
    typical_numbers_[row] = std::max(typical_numbers_[row] / std::max(counts[row], 1), 1.);
  }
  typical_numbers_.back() =
      std::max(typical_numbers_.back(), static_cast<double>(std::ranges::max(sum_weights_)));
}

BoundChange Pricer::range_of(int arc) const {
  return {arc, amount_on(arc) - basis_.room()[backward_dart(arc)],
          amount_on(arc) + basis_.room()[forward_dart(arc)]};
}

void Pricer::set_range(const BoundChange& range) {
  basis_.set_room(forward_dart(range.arc), range.upper - amount_on(range.arc));
  basis_.set_room(backward_dart(range.arc), amount_on(range.arc) - range.lower);
}

void Pricer::fix_by_reduced_costs(const Totals& prices, Wide most) {
  const Wide spare = most - priced(prices, minimise(prices).totals);
  for (int position = 0; position < count_of(arcs_); ++position) {
    const Wide slack = slack_at(position);
    for (const int dart : {forward_dart(arcs_[position]), backward_dart(arcs_[position])}) {
      if (slack > 0 && basis_.room()[dart] > 0)
        basis_.set_room(dart, static_cast<Int>(std::min<Wide>(basis_.room()[dart], spare / slack)));
    }
  }
  arcs_ = movable_arcs(basis_);
}

// An amount outside its range is driven to the nearer end, by a solve in which nothing else has a cost.
bool Pricer::change_bounds(const std::vector<BoundChange>& bound_changes) {
  for (const BoundChange& range : std::exchange(replaced_, {})) set_range(range);
  for (const BoundChange& range : bound_changes) {
    replaced_.push_back(range_of(range.arc));
    const Int amount = amount_on(range.arc);
    const Int wanted = std::clamp(amount, range.lower, range.upper);
    if (amount != wanted) {
      set_range({range.arc, std::min(amount, wanted), std::max(amount, wanted)});
      const Int cost = wanted < amount ? 1 : -1;
      ++solves_;
      const auto cost_of = [&](int arc, auto zero) { return arc == range.arc ? cost : zero; };
      simplex_.minimise_costs(basis_, arcs_, true, cost_of, stop_);
      if (amount_on(range.arc) != wanted) return false;
    }
    set_range(range);
  }
  return true;
}

Totals Pricer::whole_prices(const std::vector<double>& proportions, const Totals& box) const {
  double path = 0;
  double level = 0;
  double priced_paths = 0;
  for (int row = 0; row < rows(); ++row) {
    if (!(proportions[row] > 0)) continue;
    path += proportions[row] * path_bounds_[row];
    level +=
        proportions[row] * (total_bounds_[row] + (box[row] != no_bound ? std::abs(to_double(box[row])) : 0));
    priced_paths += path_bounds_[row];
  }
  double factor = largest_level / level;
  if (!(proportions.back() > 0))
    factor = std::min(factor, highest_price_of_support / std::ranges::max(proportions));
  if (priced_paths <= longest_narrow_rows) factor = std::min(factor, longest_narrow_path / path);
  // Under large weights the sum's price has few digits, so the others follow its rounding.
  if (const double price = std::floor(factor * proportions.back()); price >= 1)
    factor = price / proportions.back();
  Totals prices(rows());
  for (int row = 0; row < rows(); ++row) {
    const double price = proportions[row] * factor;
    prices[row] = price > 0 && std::isfinite(price) ? static_cast<Wide>(std::round(price)) : 0;
  }
  // The sum alone always fits.
  return proportions.back() > 0 && std::ranges::max(prices) == 0 ? unit_price(rows(), rows() - 1) : prices;
}

Plan Pricer::minimise(const Totals& prices) {
  stop_.check();
  ++solves_;
  double path = 0;
  for (int row = 0; row < rows(); ++row) path += to_double(prices[row]) * path_bounds_[row];
  Totals weights;
  std::vector<Point> unpriced;
  for (int k = 0; k < objectives_; ++k) {
    weights.push_back(prices[k] + prices.back() * sum_weights_[k]);
    if (weights.back() == 0) unpriced.push_back(unit_weight(objectives_, k));
  }
  const auto cost_of = [&]<class Cost>(int arc, Cost cost) {
    for (int k = 0; k < objectives_; ++k) cost += static_cast<Cost>(weights[k]) * graph().cost(arc, k);
    for (const Entry& entry : entries_.at(arc)) cost += static_cast<Cost>(prices[entry.row]) * entry.number;
    return cost;
  };
  simplex_.minimise_costs(basis_, arcs_, path <= 1.5 * longest_narrow_path, cost_of, stop_);
  if (!unpriced.empty()) tie_breaker_.minimise_in_order(basis_, simplex_.tied_among(arcs_), unpriced, stop_);
  return present_plan();
}

// A pivot prices about the root of the arcs, and moves about as many nodes.
Int Pricer::take_steps() {
  const Int pivots = simplex_.pivots() + tie_breaker_.pivots();
  return std::exchange(solves_, 0) * steps_of_solve(graph()) +
         (pivots - std::exchange(counted_pivots_, pivots)) * static_cast<Int>(10 + std::sqrt(arcs_.size()));
}

Plan Pricer::plan_of(SparseFlow flow) const {
  Totals totals = base_;
  for (const ArcAmount& entry : flow)
    for_numbers(entry.arc, [&](int row, Wide number) { totals[row] += number * entry.amount; });
  return {std::move(totals), std::move(flow)};
}

// The hub's arcs must stay as they are, which is empty.
bool Pricer::admits(const SparseFlow& flow) const {
  const Amounts amounts = to_dense(flow, graph().arcs());
  const int real_arcs = bench_.problem().real_arcs();
  return graph().is_feasible(amounts) &&
         std::equal(amounts.begin() + real_arcs, amounts.end(), basis_.flow().begin() + real_arcs);
}

// The arcs outside the tree decide a flow, and each unit on one adds the size of its reduced cost.
int Pricer::loosest_arc(Wide most) const {
  int loosest = none;
  for (int position = 0; position < count_of(arcs_); ++position) {
    const int arc = arcs_[position];
    const Wide slack = slack_at(position);
    const BoundChange range = range_of(arc);
    if (slack > most || range.lower == range.upper || basis_.in_tree(forward_dart(arc))) continue;
    loosest = arc;
    most = slack;
  }
  return loosest;
}

}  // namespace flowfront
