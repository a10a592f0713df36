#include "solver/branching/branching_rule.hpp"

namespace flowfront {
namespace {

/// Less than this is a rounding error.
constexpr float least_fraction = 1e-6F;
/// A half's score is its loss as a share of the depth, between these two. The highest is that of an empty
/// half.
constexpr double least_share = 1e-4;
constexpr double share_of_empty_half = 4;
/// Below this product, no branch moves the bound. What keeps the node open is then the group's solution.
constexpr double least_useful_score = 1e-5;
/// Amounts are whole, so a column that enters moves by more than the programme says. This much is counted.
constexpr float least_units = 0.5;
/// Each row slows all pivots below the node, so an aggregate must be this many times better than an arc.
constexpr double advantage_of_aggregate = 2;
constexpr int most_aggregates = 4;
/// Floating point still tells the fraction of an aggregate with this range.
constexpr double widest_aggregate = 1e15;

double fraction_of(double amount) { return amount - std::floor(amount); }

bool has_fraction(double amount) {
  return std::min(fraction_of(amount), 1 - fraction_of(amount)) > least_fraction;
}

/// Whether both halves have some of the dart's range.
bool splits(const Tableau& tableau, int dart, double amount) {
  return has_fraction(amount) && amount < static_cast<double>(tableau.room_of_dart(dart)) &&
         -amount < static_cast<double>(tableau.room_of_dart(reverse(dart)));
}

}  // namespace

void BranchingRule::list_passed_darts(const DualSimplex& node) {
  const Tableau& tableau = node.tableau();
  passed_.clear();
  place_.assign(tableau.graph().nodes + 1, none);
  for (int column = 0; column < node.basics(); ++column) {
    if (tableau.is_bounded(column)) passed_.emplace_back(Passed{tableau.dart(column)}).directions[column] = 1;
    if (!tableau.is_cycle(column)) continue;
    tableau.for_cycle(column, [&](int below, int direction) {
      if (place_[below] == none) {
        place_[below] = count_of(passed_);
        passed_.push_back({tableau.basis().node(below).up, below});
      }
      passed_[place_[below]].directions[column] = static_cast<signed char>(direction);
    });
  }
}

void BranchingRule::list_columns(const DualSimplex& node) {
  const Tableau& tableau = node.tableau();
  int number = 0;
  tableau.basis().for_thread(tableau.basis().root(), count_of(place_),
                             [&](int at) { place_[at] = number++; });
  const int count = tableau.columns() - node.basics();
  const auto list = [&](int row, std::vector<float>& values) {
    const double scale = 1 / node.adjugate().determinant();
    values.resize(count);
    for (int at = 0; at < count; ++at)
      values[at] =
          static_cast<float>(product(node.adjugate()[row], tableau.entries(node.basics() + at)) * scale);
  };
  list(node.basics(), slacks_);
  for (int row = 0; row < node.basics(); ++row) {
    if (tableau.is_bounded(row)) list(row, falls_[row]);
  }
  tails_.assign(count, 0);
  heads_.assign(count, 0);
  for (int at = 0; at < count; ++at) {
    if (!tableau.is_cycle(node.basics() + at)) continue;
    tails_[at] = place_[tableau.graph().from(tableau.dart(node.basics() + at))];
    heads_[at] = place_[tableau.graph().to(tableau.dart(node.basics() + at))];
  }
  rates_.resize(count);
}

void BranchingRule::consider(int dart, double amount, int rounded_column) {
  constexpr float endless = 1e30F;
  const auto fraction = static_cast<float>(fraction_of(amount));
  const float* const rates = rates_.data();
  const float* const slacks = slacks_.data();
  float down = endless;
  float up = endless;
#pragma omp simd reduction(min : down, up)
  for (int at = 0; at < count_of(rates_); ++at) {
    const float rate = rates[at];
    const float units = (rate < 0 ? fraction : 1 - fraction) / (std::abs(rate) + least_fraction);
    const float loss = slacks[at] * (units > least_units ? units : least_units);
    const float lowering = rate < -10 * least_fraction ? loss : endless;
    const float raising = rate > 10 * least_fraction ? loss : endless;
    down = lowering < down ? lowering : down;
    up = raising < up ? raising : up;
  }
  const auto share = [&](double loss) {
    return loss > depth_ ? share_of_empty_half : std::max(loss / depth_, least_share);
  };
  const double score = share(down) * share(up) / (rounded_column != none ? advantage_of_aggregate : 1);
  if (score > best_.score)
    best_ = {{dart, static_cast<Int>(std::floor(amount)), up < down}, rounded_column, score};
}

void BranchingRule::consider_darts(const DualSimplex& node, Int& steps) {
  const int count = count_of(rates_);
  float* const rates = rates_.data();
  for (const Passed& passed : passed_) {
    double amount = 0;
    for (int row = 0; row < node.basics(); ++row) amount += passed.directions[row] * amounts_[row];
    if (!splits(node.tableau(), passed.dart, amount)) continue;
    // A cycle passes the dart if just one of its column's ends lies in the subtree below.
    const int first = passed.node != none ? place_[passed.node] : 0;
    const int end = passed.node != none ? first + node.tableau().basis().node(passed.node).size : 0;
    const auto is_below = [&](int place) {
      return static_cast<int>(place >= first) & static_cast<int>(place < end);
    };
    for (int at = 0; at < count; ++at)
      rates[at] = static_cast<float>(is_below(heads_[at]) - is_below(tails_[at]));
    for (int row = 0; row < node.basics(); ++row) {
      const float direction = passed.directions[row];
      for (int at = 0; direction != 0 && at < count; ++at) rates[at] -= direction * falls_[row][at];
    }
    consider(passed.dart, amount, none);
    steps += 6 + count / 4;
  }
}

// The factors are rounded as in Gomory's mixed-integer cut.
Int BranchingRule::factor_of(const DualSimplex& node, int column, int basic) const {
  const double fall = falls_[basic][column - node.basics()] - fraction_of(amounts_[basic]);
  if (!node.tableau().is_cycle(column) || !(std::abs(fall) < Aggregate::largest_factor)) return 0;
  const auto whole = static_cast<Int>(fall);
  return whole + (static_cast<double>(whole) < fall ? 1 : 0);
}

void BranchingRule::consider_aggregates(const DualSimplex& node, Int& steps) {
  const Tableau& tableau = node.tableau();
  if (tableau.rows() == std::min(tableau.graph().objectives + most_aggregates, max_rows)) return;
  for (int basic = 0; basic < node.basics(); ++basic) {
    if (!tableau.is_cycle(basic) || !splits(tableau, tableau.dart(basic), amounts_[basic])) continue;
    double range = 0;
    for (int column = node.basics(), at = 0; column < tableau.columns(); ++column, ++at) {
      const auto factor = static_cast<float>(factor_of(node, column, basic));
      rates_[at] = factor - falls_[basic][at];
      range += std::abs(factor) * static_cast<double>(tableau.room(column));
    }
    if (range > 0 && range + static_cast<double>(tableau.room(basic)) < widest_aggregate)
      consider(none, amounts_[basic], basic);
    steps += 6 + count_of(rates_) / 2;
  }
}

int BranchingRule::add_aggregate(DualSimplex& node) const {
  const Tableau& tableau = node.tableau();
  SparseFlow factors;
  Int fall = 0;
  Int rise = 0;
  for (int column = 0; column < tableau.columns(); ++column) {
    const Int factor = column >= node.basics() ? factor_of(node, column, best_.rounded_column)
                                               : Int{column == best_.rounded_column};
    if (factor == 0) continue;
    factors.push_back({arc_of(tableau.dart(column)), along(tableau.dart(column), factor)});
    (factor < 0 ? fall : rise) += factor * tableau.room(column);
  }
  const Wide value = tableau.value_of(factors);
  if (magnitude(value) > widest_aggregate) return none;
  const auto base = static_cast<Int>(value);
  return node.add_aggregate(
      {std::make_shared<const SparseFlow>(std::move(factors)), base + fall, base + rise},
      base + best_.branch.most);
}

Branch BranchingRule::choose(DualSimplex& node, const GroupRelaxation& group, std::span<const Int> corner,
                             Int& steps) {
  const Tableau& tableau = node.tableau();
  amounts_ = node.basic_amounts(corner);
  depth_ = std::max(amounts_[node.basics()], 1e-9);
  best_ = {};
  list_passed_darts(node);
  list_columns(node);
  steps += 15 + tableau.graph().nodes / 3 + tableau.columns() * tableau.rows() * tableau.rows() / 10;
  consider_darts(node, steps);
  consider_aggregates(node, steps);

  if (best_.score < least_useful_score) {
    group.solve(corner, solution_, steps);
    std::erase_if(solution_, [&](const ColumnAmount& entry) { return entry.column < node.basics(); });
    const auto room = [&](const ColumnAmount& entry) { return tableau.room(entry.column); };
    if (!solution_.empty()) return {tableau.dart(std::ranges::min(solution_, {}, room).column), 0, true};
  }
  if (best_.rounded_column != none) best_.branch = {add_aggregate(node), 0, best_.branch.is_upper_half_first};
  // Floating point has nothing to say, so any range is halved.
  for (int column = 0; best_.branch.dart == none && column < tableau.columns(); ++column) {
    if (tableau.is_cycle(column) && tableau.room(column) > 0)
      best_.branch = {tableau.dart(column), (tableau.room(column) - 1) / 2};
  }
  return best_.branch;
}

}  // namespace flowfront
