#include "solver/plans/relaxation.hpp"

#include <cmath>
#include <map>

#include "solver/points/percentages.hpp"
#include "solver/simplex/rounding.hpp"

namespace flowfront {
namespace {

/// A percent more of a limit seldom saves more than a percent of an objective. A low penalty also keeps the
/// first prices moderate.
constexpr double first_penalty = 2;
constexpr double penalty_growth = 8;
/// Beyond this, the objective drowns in the master's rounding errors.
constexpr double highest_penalty = 1e9;
/// The master's value is not to be trusted beyond this.
constexpr double master_precision = 1e-12;
/// The first rounding leaves the other half of the gap for its own loss. Each further one is so much nearer.
constexpr double share_of_gap = 0.5;
constexpr double refinement = 8;
/// A depth, or a bound that cannot close its node, is needed only to within this share.
constexpr double rough_share = 0.05;
/// The root's plan often ends the search, and other nodes are many.
constexpr int roundings_at_root = 16;
constexpr int roundings_in_node = 2;
/// With fewer rows, or if few of them bind, column generation ends before Clp has set up.
constexpr int rows_for_clp = 20;
constexpr Int solves_before_clp = 40;
constexpr Int solves_per_row_at_root = 500;
constexpr Int solves_per_row_in_node = 20;

}  // namespace

void Target::ask_for_better_than(const Plan& plan, const Request& request) {
  const Wide value = plan.totals[minimised];
  accepted[minimised] = value - 1;
  sought[minimised] = std::min(sought[minimised], value - 1 - percent_of(gap, minimised, value, request));
}

Relaxation::Relaxation(Pricer& pricer, Target& target, SearchNode& node, std::vector<Plan>& columns,
                       std::optional<Plan>& best, Quota& quota)
    : pricer_(pricer),
      target_(target),
      node_(node),
      columns_(columns),
      best_(best),
      quota_(quota),
      is_root_(node.bound_changes.empty()) {
  set_up_master();
  const auto is_in_node = [&](const SparseFlow& flow) {
    return std::ranges::all_of(node_.bound_changes, [&](const BoundChange& range) {
      const auto found = std::ranges::lower_bound(flow, range.arc, {}, &ArcAmount::arc);
      const Int amount = found != flow.end() && found->arc == range.arc ? found->amount : 0;
      return amount >= range.lower && amount <= range.upper;
    });
  };
  for (int index = 0; index < count_of(columns_); ++index) {
    if (is_in_node(columns_[index].flow)) add_to_master(index);
  }
}

void Relaxation::set_up_master() {
  const Totals present = pricer_.present_plan().totals;
  const auto is_soft = [&](int row) {
    return target_.minimised != none ? row == target_.minimised
                                     : row < count_of(target_.depth_units) && target_.sought[row] != no_bound;
  };
  for (const bool soft : {true, false}) {
    for (int row = 0; row < pricer_.rows(); ++row) {
      if (is_soft(row) != soft || (!soft && target_.sought[row] == no_bound)) continue;
      rows_.push_back(row);
      origins_.push_back(row == target_.minimised ? present[row] : target_.sought[row]);
      const double size = std::max({pricer_.typical_numbers()[row], pricer_.typical_totals()[row],
                                    to_double(magnitude(origins_.back() - present[row]))});
      scales_.push_back(soft && target_.minimised == none
                            ? std::max(static_cast<double>(target_.depth_units[row]), 1.)
                            : size);
    }
    if (soft) soft_rows_ = count_of(rows_);
  }
  master_ = MixProgramme(soft_rows_, count_of(rows_), std::max(node_.penalty, first_penalty));
}

void Relaxation::add_to_master(int index) {
  std::vector<double> entries(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    entries[place] = entry(place, columns_[index].totals[rows_[place]]);
  master_.add_column(entries);
  members_.push_back(index);
}

void Relaxation::price(const std::vector<double>& prices) {
  std::vector<double> proportions(pricer_.rows());
  for (int place = 0; place < count_of(rows_); ++place)
    proportions[rows_[place]] = prices[place] / scales_[place];
  price_exactly(pricer_.whole_prices(proportions));
}

void Relaxation::price_exactly(Point prices) {
  Plan plan = pricer_.minimise(prices);
  quota_.spend(steps_of_solve(pricer_.graph()));
  ++node_.solves;
  Cut cut{std::move(prices)};
  for (const int row : rows_) cut.level += cut.prices[row] * plan.totals[row];
  add_column(std::move(plan));
  take_cut(std::move(cut));
}

void Relaxation::add_column(Plan plan) {
  offer(plan);
  columns_.push_back(std::move(plan));
  add_to_master(count_of(columns_) - 1);
}

void Relaxation::take_cut(Cut cut) {
  const Int of_minimised = target_.minimised != none ? cut.prices[target_.minimised] : 0;
  const Wide room = cut.room_in(target_.sought, target_.minimised);
  if (of_minimised > 0) node_.bound = std::max(node_.bound, ceil_div<Wide>(-room, of_minimised));
  const bool rules_out = of_minimised == 0 && room < 0;
  double soft_sum = 0;
  for (int place = 0; place < soft_rows_; ++place)
    soft_sum += static_cast<double>(cut.prices[rows_[place]]) * scales_[place];
  const double lower = soft_sum > 0 ? -to_double(room + of_minimised * origins_[0]) / soft_sum : -HUGE_VAL;
  if (is_ruled_out_ || (!rules_out && lower <= lower_)) return;
  is_ruled_out_ = rules_out;
  if (rules_out) node_.bound = no_bound;
  lower_ = lower;
  node_.prices = cut.prices;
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
      (target_.minimised == none && best_ && depth_of(*best_) >= depth_of(plan)))
    return;
  best_ = plan;
  if (target_.minimised != none) target_.ask_for_better_than(plan, pricer_.request());
}

// The more rows there are, the wilder are the master's prices.
std::vector<double> Relaxation::smoothed(std::vector<double> prices) const {
  const double kept = std::min(0.9, 1 - 2. / std::max(count_of(rows_), 3));
  if (best_cut_.prices.empty()) return prices;
  std::vector<double> centre(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    centre[place] = static_cast<double>(best_cut_.prices[rows_[place]]) * scales_[place];
  const double soft_sum = std::accumulate(centre.begin(), centre.begin() + soft_rows_, 0.);
  for (int place = 0; place < count_of(rows_); ++place)
    prices[place] += kept * (centre[place] / soft_sum - prices[place]);
  return prices;
}

// If the hard rows cannot be met at all, their prices alone prove it.
bool Relaxation::raise_penalty() {
  std::vector<double> prices = master_.prices();
  std::fill_n(prices.begin(), soft_rows_, 0);
  if (master_.penalty() > first_penalty * penalty_growth) price(prices);
  if (master_.penalty() >= highest_penalty) return false;
  master_.set_penalty(master_.penalty() * penalty_growth);
  if (is_root_) node_.penalty = master_.penalty();
  return true;
}

double Relaxation::distance_from_bound() const {
  const bool has_bound = target_.minimised != none && node_.bound > -no_bound;
  return master_.value() - (has_bound ? entry(0, node_.bound) : lower_);
}

double Relaxation::least_distance() const {
  constexpr double part_of_unit = 1e-3;
  return std::max(master_precision,
                  part_of_unit / *std::max_element(scales_.begin(), scales_.begin() + soft_rows_));
}

double Relaxation::wanted_distance() const {
  double wanted = target_.minimised == none ? rough_share * std::abs(master_.value()) : HUGE_VAL;
  for (int place = 0; place < soft_rows_; ++place) {
    const Scale scale = scale_of(rows_[place], pricer_.request());
    const double origin =
        to_double(scale.given(origins_[place])) / (scale.unit != 0 ? static_cast<double>(scale.unit) : 1);
    const double size = std::abs(origin / scales_[place] + master_.value());
    wanted = std::min(wanted, share_of_gap * target_.gap / 100 * size);
  }
  if (is_root_ || target_.minimised == none || target_.sought[target_.minimised] == no_bound) return wanted;
  return rough_share * (entry(0, target_.sought[target_.minimised]) - master_.value());
}

std::vector<double> Relaxation::first_prices() const {
  std::vector<double> prices(rows_.size());
  for (int place = 0; place < count_of(rows_) && !node_.prices.empty(); ++place)
    prices[place] = static_cast<double>(node_.prices[rows_[place]]) * scales_[place];
  if (*std::max_element(prices.begin(), prices.begin() + soft_rows_) > 0) return prices;
  std::ranges::fill(prices, 0);
  std::fill_n(prices.begin(), soft_rows_, 1);
  return prices;
}

bool Relaxation::is_out_of_solves() const {
  return node_.solves >= count_of(rows_) * (is_root_ ? solves_per_row_at_root : solves_per_row_in_node);
}

bool Relaxation::needs_higher_penalty(bool is_stuck) const {
  return master_.excess() > 0 && !is_out_of_solves() &&
         (is_stuck || 2 * distance_from_bound() < master_.penalty() * master_.excess());
}

bool Relaxation::is_clp_due() const {
  return is_root_ && !node_.has_asked_clp && count_of(rows_) >= rows_for_clp &&
         node_.solves >= solves_before_clp;
}

Relaxation::Ending Relaxation::solve() {
  // With fewer, a node that always pauses would not get on.
  constexpr int solves_before_pause = 4;
  price(first_prices());
  const Int first_pause = node_.solves + solves_before_pause;
  double fineness = 1;
  // After one column that gains nothing, the master's own prices are tried. After two it is at its optimum.
  for (int misses = 0; !is_closed();) {
    quota_.spend(master_.solve());
    const double distance = distance_from_bound();
    const bool is_stuck = misses == 2 || is_out_of_solves();
    if (needs_higher_penalty(is_stuck) && raise_penalty()) {
      misses = 0;
    } else if (is_closed()) {
      break;
    } else if (is_stuck || distance <= std::max(fineness * wanted_distance(), least_distance())) {
      round();
      if (is_closed() || has_deep_plan()) break;
      if (is_stuck || !is_root_ || distance <= least_distance()) return Ending::open;
      fineness = std::min(fineness, distance / wanted_distance()) / refinement;
    } else if (is_clp_due()) {
      ask_clp();
      if (has_deep_plan() && -depth_of(*best_) - lower_ <= wanted_distance()) break;
      misses = 0;
    } else if (is_root_ && quota_.spent() && node_.solves >= first_pause) {
      if (target_.minimised != none) round();
      return is_closed() ? Ending::closed : Ending::paused;
    } else {
      price(misses == 0 ? smoothed(master_.prices()) : master_.prices());
      misses = master_.gains_by(count_of(members_) - 1) ? 0 : misses + 1;
    }
  }
  return Ending::closed;
}

Relaxation::Mix Relaxation::mix_of(const MixProgramme& master) const {
  Mix mix{.entries = std::vector<double>(rows_.size())};
  std::vector<double> fractions;
  for (int column = 0; column < count_of(members_); ++column) {
    const double share = master.share(column);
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

// Each cycle goes the way that keeps an exponential of the rows' excesses low, so rows with room hardly
// count.
SparseFlow Relaxation::rounded(const Mix& mix) const {
  constexpr double steepness = 2;
  constexpr double largest_exponent = 500;
  const double deepest = *std::max_element(mix.entries.begin(), mix.entries.begin() + soft_rows_);
  std::vector<double> excess(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    excess[place] = (mix.entries[place] - (place < soft_rows_ ? deepest : 0)) * scales_[place];
  Totals change(pricer_.rows());
  const auto pain_after = [&](double amount) {
    double pain = 0;
    for (int place = 0; place < count_of(rows_); ++place) {
      const int row = rows_[place];
      const double units = (excess[place] + amount * to_double(change[row])) / pricer_.typical_numbers()[row];
      if (change[row] != 0) pain += std::exp(std::min(steepness * units, largest_exponent));
    }
    return pain;
  };
  const RoundingRule rule = [&](std::span<const int> cycle, double forwards, double backwards) {
    std::ranges::fill(change, 0);
    for (const int dart : cycle) pricer_.add_arc(arc_of(dart), along<Int>(dart, 1), change);
    const bool goes_forwards = pain_after(forwards) <= pain_after(-backwards);
    for (int place = 0; place < count_of(rows_); ++place)
      excess[place] += (goes_forwards ? forwards : -backwards) * to_double(change[rows_[place]]);
    return goes_forwards;
  };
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

void Relaxation::round() {
  std::vector<double> margins(rows_.size());
  for (int tries = is_root_ ? roundings_at_root : roundings_in_node; tries > 0 && !is_closed(); --tries) {
    const Plan plan = pricer_.plan_of(rounded(mix_of(master_)));
    quota_.spend(steps_of_solve(pricer_.graph()));
    offer(plan);
    if (!widen(margins, plan)) break;
    for (int place = soft_rows_; place < count_of(rows_); ++place) master_.set_bound(place, -margins[place]);
    quota_.spend(master_.solve());
    if (master_.excess() == 0 || !is_root_) continue;
    price(master_.prices());
    quota_.spend(master_.solve());
  }
  for (int place = soft_rows_; place < count_of(rows_); ++place) master_.set_bound(place, 0);
  quota_.spend(master_.solve());
}

std::optional<Plan> Relaxation::rounded(const CompactProgramme& programme) const {
  const FractionalFlow flow = programme.flow();
  const SparseFlow nothing;
  Mix mix{{&nothing}, {0}};
  for (std::size_t index = 0; index < flow.cycles.size(); ++index) {
    mix.flows.push_back(&flow.cycles[index]);
    mix.shares.push_back(std::llround(std::ldexp(flow.shares[index], share_bits)));
  }
  for (int place = 0; place < count_of(rows_); ++place)
    mix.entries.push_back(programme.above_bound(place) / scales_[place]);
  SparseFlow whole = sum(flow.whole, rounded(mix));
  return pricer_.admits(whole) ? std::optional(pricer_.plan_of(std::move(whole))) : std::nullopt;
}

void Relaxation::ask_clp() {
  node_.has_asked_clp = true;
  std::vector<double> prices(rows_.size());
  prices[0] = 1;
  price(prices);
  std::vector<CompactProgramme::Row> rows;
  rows.reserve(rows_.size());
  for (int place = 0; place < count_of(rows_); ++place)
    rows.push_back({rows_[place], origins_[place], place < soft_rows_ ? scales_[place] : 0});
  CompactProgramme programme(pricer_, std::move(rows));
  if (!programme.solve(quota_)) return;
  for (int place = 0; place < count_of(rows_); ++place)
    prices[place] = programme.price(place) * scales_[place];
  price(prices);
  std::vector<double> margins(rows_.size());
  for (int tries = roundings_at_root; tries > 0 && !is_closed(); --tries) {
    std::optional<Plan> plan = rounded(programme);
    if (!plan) return;
    const bool breaks_limit = widen(margins, *plan);
    add_column(std::move(*plan));
    for (int place = soft_rows_; place < count_of(rows_); ++place)
      programme.set_margin(place, margins[place] * scales_[place]);
    if (!breaks_limit || !programme.solve(quota_)) return;
  }
}

std::vector<SearchNode> Relaxation::split(int arc, Int most_of_lower_half, bool prefers_lower) const {
  SearchNode lower{node_.bound_changes, node_.bound, node_.prices, 0, node_.penalty};
  std::erase_if(lower.bound_changes, [&](const BoundChange& range) { return range.arc == arc; });
  lower.bound_changes.push_back(pricer_.range_of(arc));
  SearchNode upper = lower;
  lower.bound_changes.back().upper = most_of_lower_half;
  upper.bound_changes.back().lower = most_of_lower_half + 1;
  if (prefers_lower) return {upper, lower};
  return {lower, upper};
}

std::vector<SearchNode> Relaxation::halves() {
  constexpr Int one = Int{1} << share_bits;
  const Mix mix = mix_of(master_);
  std::map<int, Wide> changes;
  for (std::size_t index = 1; index < mix.flows.size(); ++index) {
    for (const auto& [arc, amount] : sum(*mix.flows[index], *mix.flows[0], -1))
      changes[arc] += Wide{amount} * mix.shares[index];
  }
  for (const auto& [arc, amount] : *mix.flows[0]) {
    if (const auto change = changes.find(arc); change != changes.end()) change->second += Wide{amount} * one;
  }
  // A smaller fraction is the master's rounding error.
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

  // Floating point has nothing more to say, so the search goes on by reduced costs alone.
  Cut cut{best_cut_.prices.empty() ? Point(pricer_.rows()) : best_cut_.prices, best_cut_.level};
  price_exactly(cut.prices);
  if (is_closed() || has_deep_plan()) return {};
  chosen = pricer_.loosest_arc(cut.room_in(target_.sought));
  if (chosen == none) {
    node_.bound = target_.minimised == none || target_.sought[target_.minimised] == no_bound
                      ? no_bound
                      : target_.sought[target_.minimised] + 1;
    return {};
  }
  const Int amount = pricer_.amount_on(chosen);
  const bool is_full = amount == pricer_.range_of(chosen).upper;
  return split(chosen, is_full ? amount - 1 : amount, !is_full);
}

std::vector<Plan> Relaxation::useful_columns() const {
  constexpr int columns_per_row = 3;
  std::vector<std::pair<double, int>> order;
  order.reserve(members_.size());
  for (int column = 0; column < count_of(members_); ++column)
    order.emplace_back(master_.share(column) > 0 ? -HUGE_VAL : master_.reduced_cost(column),
                       members_[column]);
  std::ranges::sort(order);
  order.resize(std::min(order.size(), columns_per_row * (rows_.size() + 1)));
  std::vector<Plan> useful;
  useful.reserve(order.size());
  for (const auto& entry : order) useful.push_back(columns_[entry.second]);
  return useful;
}

}  // namespace flowfront
