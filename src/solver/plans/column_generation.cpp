#include "solver/plans/column_generation.hpp"

#include <cmath>

#include "solver/simplex/rounding.hpp"

namespace flowfront {
namespace {

/// A percent more of a limit seldom saves more than a percent of an objective. A low penalty also keeps the
/// first prices moderate.
constexpr double first_penalty = 2;
constexpr double penalty_growth = 8;
/// Beyond this, the objective drowns in the programme's rounding errors.
constexpr double highest_penalty = 1e9;
/// The programme's value is not to be trusted beyond this.
constexpr double programme_precision = 1e-12;
/// The first rounding leaves the other half of the gap for its own loss. Each further one is so much nearer.
constexpr double share_of_gap = 0.5;
constexpr double refinement = 8;
/// A depth, or a bound that cannot close its node, is needed only to within this share.
constexpr double rough_share = 0.05;
/// With fewer rows, or if few of them bind, column generation ends before Clp has set up.
constexpr int rows_for_clp = 20;
constexpr Int solves_before_clp = 40;
constexpr Int solves_per_row_at_root = 500;
constexpr Int solves_per_row_in_node = 20;

}  // namespace

ColumnGeneration::ColumnGeneration(const SliceState& slice, SearchNode& node, std::vector<Plan>& columns)
    : Relaxation(slice, node),
      columns_(columns),
      programme_(soft_rows_, count_of(rows_), std::max(node.penalty, first_penalty)) {
  const auto is_in_node = [&](const SparseFlow& flow) {
    return std::ranges::all_of(node_.bound_changes, [&](const BoundChange& range) {
      const auto found = std::ranges::lower_bound(flow, range.arc, {}, &ArcAmount::arc);
      const Int amount = found != flow.end() && found->arc == range.arc ? found->amount : 0;
      return amount >= range.lower && amount <= range.upper;
    });
  };
  for (int index = 0; index < count_of(columns_); ++index) {
    if (is_in_node(columns_[index].flow)) add_column(index);
  }
}

void ColumnGeneration::add_column(int index) {
  std::vector<double> entries(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    entries[place] = entry(place, columns_[index].totals[rows_[place]]);
  programme_.add_column(entries);
  members_.push_back(index);
}

void ColumnGeneration::add_cheapest(const std::vector<double>& prices) {
  columns_.push_back(price(prices));
  add_column(count_of(columns_) - 1);
  if (!best_cut().prices.empty()) node_.prices = best_cut().prices;
}

// The more rows there are, the wilder are the programme's prices.
std::vector<double> ColumnGeneration::smoothed(std::vector<double> prices) const {
  const double kept = std::min(0.9, 1 - 2. / std::max(count_of(rows_), 3));
  if (best_cut().prices.empty()) return prices;
  std::vector<double> centre(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    centre[place] = to_double(best_cut().prices[rows_[place]]) * scales_[place];
  const double soft_sum = std::accumulate(centre.begin(), centre.begin() + soft_rows_, 0.);
  for (int place = 0; place < count_of(rows_); ++place)
    prices[place] += kept * (centre[place] / soft_sum - prices[place]);
  return prices;
}

// If the hard rows cannot be met at all, their prices alone prove it.
bool ColumnGeneration::raise_penalty() {
  std::vector<double> prices = programme_.prices();
  std::fill_n(prices.begin(), soft_rows_, 0);
  if (programme_.penalty() > first_penalty * penalty_growth) add_cheapest(prices);
  if (programme_.penalty() >= highest_penalty) return false;
  programme_.set_penalty(programme_.penalty() * penalty_growth);
  if (node_.is_root()) node_.penalty = programme_.penalty();
  return true;
}

double ColumnGeneration::distance_from_bound() const {
  const bool has_bound = !target_.seeks_deep_plan() && node_.bound > -no_bound;
  return programme_.value() - (has_bound ? entry(0, node_.bound) : lower_);
}

double ColumnGeneration::least_distance() const {
  constexpr double part_of_unit = 1e-3;
  return std::max(programme_precision,
                  part_of_unit / *std::max_element(scales_.begin(), scales_.begin() + soft_rows_));
}

double ColumnGeneration::wanted_distance() const {
  double wanted = target_.seeks_deep_plan() ? rough_share * std::abs(programme_.value()) : HUGE_VAL;
  for (int place = 0; place < soft_rows_; ++place) {
    const Scale scale = scale_of(rows_[place], pricer_.request());
    const double origin =
        to_double(scale.given(origins_[place])) / (scale.unit != 0 ? static_cast<double>(scale.unit) : 1);
    const double size = std::abs(origin / scales_[place] + programme_.value());
    wanted = std::min(wanted, share_of_gap * target_.gap / 100 * size);
  }
  if (node_.is_root() || target_.seeks_deep_plan() || target_.sought[target_.minimised] == no_bound)
    return wanted;
  return rough_share * (entry(0, target_.sought[target_.minimised]) - programme_.value());
}

std::vector<double> ColumnGeneration::first_prices() const {
  std::vector<double> prices(rows_.size());
  for (int place = 0; place < count_of(rows_) && !node_.prices.empty(); ++place)
    prices[place] = to_double(node_.prices[rows_[place]]) * scales_[place];
  if (*std::max_element(prices.begin(), prices.begin() + soft_rows_) > 0) return prices;
  std::ranges::fill(prices, 0);
  std::fill_n(prices.begin(), soft_rows_, 1);
  return prices;
}

bool ColumnGeneration::is_out_of_solves() const {
  return node_.solves >=
         count_of(rows_) * (node_.is_root() ? solves_per_row_at_root : solves_per_row_in_node);
}

bool ColumnGeneration::needs_higher_penalty(bool is_stuck) const {
  return programme_.excess() > 0 && !is_out_of_solves() &&
         (is_stuck || 2 * distance_from_bound() < programme_.penalty() * programme_.excess());
}

Relaxation::Ending ColumnGeneration::solve() {
  // A node that paused after fewer solves would never get on.
  constexpr int solves_before_pause = 4;
  add_cheapest(first_prices());
  const Int first_pause = node_.solves + solves_before_pause;
  double fineness = 1;
  // After one column that gains nothing, the programme's own prices are tried. After two it is at its
  // optimum.
  for (int misses = 0; !is_closed();) {
    quota_.spend(programme_.solve());
    const double distance = distance_from_bound();
    const bool is_stuck = misses == 2 || is_out_of_solves();
    if (needs_higher_penalty(is_stuck) && raise_penalty()) {
      misses = 0;
    } else if (is_closed()) {
      break;
    } else if (is_stuck || distance <= std::max(fineness * wanted_distance(), least_distance())) {
      round();
      if (is_closed() || has_deep_plan()) break;
      if (is_stuck || !node_.is_root() || distance <= least_distance()) return Ending::open;
      fineness = std::min(fineness, distance / wanted_distance()) / refinement;
    } else if (node_.is_root() && count_of(rows_) >= rows_for_clp && node_.solves >= solves_before_clp) {
      return Ending::too_slow;
    } else if (node_.is_root() && quota_.spent() && node_.solves >= first_pause) {
      if (!target_.seeks_deep_plan()) round();
      return is_closed() ? Ending::closed : Ending::paused;
    } else {
      add_cheapest(misses == 0 ? smoothed(programme_.prices()) : programme_.prices());
      misses = programme_.gains_by(count_of(members_) - 1) ? 0 : misses + 1;
    }
  }
  return Ending::closed;
}

Mix ColumnGeneration::mix() const {
  Mix mix{.entries = std::vector<double>(rows_.size())};
  std::vector<double> fractions;
  for (int column = 0; column < count_of(members_); ++column) {
    const double share = programme_.share(column);
    if (share <= 0 && column > 0) continue;
    const Plan& plan = columns_[members_[column]];
    mix.flows.push_back(&plan.flow);
    fractions.push_back(share);
    for (int place = 0; place < count_of(rows_); ++place)
      mix.entries[place] += share * entry(place, plan.totals[rows_[place]]);
  }
  mix.shares = whole_shares(fractions);
  return mix;
}

void ColumnGeneration::round() {
  std::vector<double> margins(rows_.size());
  for (int tries = roundings(); tries > 0 && !is_closed(); --tries) {
    const Plan plan = pricer_.plan_of(rounded(mix()));
    offer(plan);
    if (!widen(margins, plan)) break;
    for (int place = soft_rows_; place < count_of(rows_); ++place)
      programme_.set_bound(place, -margins[place]);
    quota_.spend(programme_.solve());
    if (programme_.excess() == 0 || !node_.is_root()) continue;
    add_cheapest(programme_.prices());
    quota_.spend(programme_.solve());
  }
  for (int place = soft_rows_; place < count_of(rows_); ++place) programme_.set_bound(place, 0);
  quota_.spend(programme_.solve());
}

std::vector<SearchNode> ColumnGeneration::branch() {
  constexpr Int one = Int{1} << share_bits;
  const Mix mixed = mix();
  std::map<int, Wide> changes = changes_of_mix(mixed.flows, mixed.shares);
  for (const auto& [arc, amount] : *mixed.flows[0]) {
    if (const auto change = changes.find(arc); change != changes.end()) change->second += Wide{amount} * one;
  }
  // A smaller fraction is the programme's rounding error.
  Int widest = one >> 20;
  int chosen = none;
  for (const auto& [arc, amount] : changes) {
    const auto fraction = static_cast<Int>(amount % one);
    if (std::min(fraction, one - fraction) <= widest) continue;
    widest = std::min(fraction, one - fraction);
    chosen = arc;
  }
  if (chosen != none)
    return split(chosen, static_cast<Int>(changes[chosen] / one), changes[chosen] % one < one / 2);

  std::vector<SearchNode> children = branch_below(pricer_.plan_of(rounded(mixed)));
  return !children.empty() ? children : branch_by_reduced_costs();
}

// Under weights of many digits, no bound in floating point comes within one unit of the least sum. But a flow
// with a smaller sum is better by a whole unit in some objective, and the bound can tell that.
std::vector<SearchNode> ColumnGeneration::branch_below(const Plan& plan) const {
  const int objectives = count_of(target_.sum_weights);
  const Totals corner(target_.sought.begin(), target_.sought.begin() + objectives);
  std::vector<SearchNode> children;
  if (target_.minimised != pricer_.rows() - 1 || !target_.rules_out(plan.totals.back()) ||
      !std::equal(corner.begin(), corner.end(), plan.totals.begin(), std::greater_equal()))
    return children;
  for (int k = 0; k < objectives; ++k) {
    if (target_.sum_weights[k] == 0) continue;
    children.push_back({node_.bound_changes, corner, node_.bound, node_.prices, 0, node_.penalty});
    children.back().corner[k] = plan.totals[k] - 1;
  }
  return children;
}

std::vector<Plan> ColumnGeneration::useful_columns() const {
  constexpr int columns_per_row = 3;
  std::vector<std::pair<double, int>> order;
  order.reserve(members_.size());
  for (int column = 0; column < count_of(members_); ++column)
    order.emplace_back(programme_.share(column) > 0 ? -HUGE_VAL : programme_.reduced_cost(column),
                       members_[column]);
  std::ranges::sort(order);
  order.resize(std::min(order.size(), columns_per_row * (rows_.size() + 1)));
  std::vector<Plan> useful;
  useful.reserve(order.size());
  for (const auto& entry : order) useful.push_back(columns_[entry.second]);
  return useful;
}

}  // namespace flowfront
