#include "solver/branching/dual_simplex.hpp"

#include <numeric>
#include <utility>

namespace flowfront {
namespace {

/// An amount that is this far out of its range counts as within it.
constexpr double amount_tolerance = 1e-7;
/// A sum that is this small beside its terms counts as zero.
constexpr double cancellation = 1e-11;

/// The directions in which the weighted cost stays the same. As basic columns, they make the weights those of
/// the basis, and the first solve drives them out.
std::vector<Point> level_directions(const Point& weights) {
  const auto heaviest = static_cast<int>(std::ranges::max_element(weights) - weights.begin());
  std::vector<Point> directions;
  for (int k = 0; k < count_of(weights); ++k) {
    if (k == heaviest) continue;
    Point& direction = directions.emplace_back(weights.size());
    direction[k] = weights[heaviest];
    direction[heaviest] = -weights[k];
  }
  return directions;
}

}  // namespace

// All objectives count alike in the depth. One whose single unit outweighs the margin is left out, since it
// would hold the depth at 0 and hide the others. No weighted cost of any amounts on the columns may pass 128
// bits.
DualSimplex::Workspace::Workspace(const Circulation& graph, const Point& weights, Wide margin,
                                  Int& counted_steps, const Stop& watched_stop)
    : steps(counted_steps), stop(watched_stop), loads(graph.nodes + 1), is_below(graph.nodes + 1) {
  const Int heaviest = std::ranges::max(weights);
  const Int lightest =
      std::ranges::min(weights, {}, [](Int weight) { return weight > 0 ? weight : unlimited; });
  const double room = std::accumulate(graph.room.begin(), graph.room.end(), 1.);
  double largest_total = 4 * room * Aggregate::largest_factor * graph.arcs() * max_rows;
  for (int k = 0; k < graph.objectives; ++k) {
    direction[k] =
        weights[k] > std::max<Wide>(margin, lightest) ? 0 : heaviest / std::max(weights[k], lightest);
    largest_total += std::max(4 * to_double(graph.path_bound(k)) * room, static_cast<double>(far_cost));
  }
  largest_weight = std::clamp(0x1p124 / largest_total, 1., 0x1p52);
}

DualSimplex::DualSimplex(Basis basis, const Point& weights, Workspace& workspace)
    : space_(&workspace), tableau_(std::move(basis), level_directions(weights)) {
  invert();
}

void DualSimplex::invert() {
  const int rows = tableau_.rows();
  const std::span<const Int> direction = std::span(space_->direction).first(rows);
  adjugate_.invert(rows,
                   [&](int column) { return column < basics() ? tableau_.entries(column) : direction; });
  space_->steps += 10 + rows * rows * rows / 2;
}

void DualSimplex::turn_around(int column) {
  tableau_.turn_around(column);
  if (column < basics()) adjugate_.negate(column);
}

void DualSimplex::tighten(int dart, Int most) {
  if (const int turned = tableau_.tighten(dart, most); turned != none && turned < basics())
    adjugate_.negate(turned);
}

int DualSimplex::add_aggregate(const Aggregate& aggregate, Wide start) {
  tableau_.add_aggregate(aggregate, start);
  tableau_.swap_columns(basics() - 1, tableau_.columns() - 1);
  invert();
  space_->steps += 20 + tableau_.graph().arcs() / 2 + tableau_.columns();
  return tableau_.dart(basics() - 1);
}

Row<double> DualSimplex::basic_amounts(std::span<const Int> corner) const {
  const Row<Wide> distance = tableau_.distance_to(corner);
  Row<double> amounts{};
  for (int k = 0; k < tableau_.rows(); ++k) {
    const double part = to_double(distance[k]);
    for (int column = 0; column < tableau_.rows(); ++column) amounts[column] += adjugate_[column][k] * part;
  }
  for (double& amount : amounts) amount /= adjugate_.determinant();
  return amounts;
}

DualSimplex::Violation DualSimplex::worst_violation(const Row<double>& amounts) const {
  std::vector<double>& loads = space_->loads;
  Violation violation;
  double worst = amount_tolerance;
  for (int column = 0; column < basics(); ++column) {
    const double amount = amounts[column];
    double excess = std::max(-amount, amount - static_cast<double>(tableau_.room(column)));
    if (tableau_.dart(column) == Tableau::artificial) excess = HUGE_VAL;
    // A nearly singular basis can give a slack more than any room, and a slack has no bound to move to.
    if (tableau_.dart(column) == Tableau::slack) excess = -amount;
    if (tableau_.is_cycle(column))
      tableau_.for_cycle(column, [&](int node, int direction) { loads[node] += direction * amount; });
    if (excess > worst) std::tie(violation.column, worst) = std::pair(column, excess);
  }
  const Basis& basis = tableau_.basis();
  for (int node = 0; node < basis.root(); ++node) {
    const int up = basis.node(node).up;
    const double load = std::exchange(loads[node], 0);
    if (up == none) continue;
    const double upwards = load - static_cast<double>(basis.room()[up]);
    const double downwards = -load - static_cast<double>(basis.room()[reverse(up)]);
    if (std::max(upwards, downwards) <= worst) continue;
    worst = std::max(upwards, downwards);
    violation = {.dart = upwards > downwards ? up : reverse(up)};
  }
  space_->steps += 8 + basis.root() / 4;
  return violation;
}

// An exchange with a basic column changes only how the basis is written. Without one, this is a pivot of the
// plain dual network simplex.
int DualSimplex::take_out_of_forest(int dart) {
  std::vector<signed char>& reliefs = space_->reliefs;
  tableau_.list_reliefs(dart, reliefs, space_->is_below);
  space_->steps += 5 + tableau_.columns() / 3;
  int entering = 0;
  while (entering < basics() && reliefs[entering] == 0) ++entering;
  if (entering == basics()) {
    entering = none;
    double least = 0;
    for (int column = basics(); column < tableau_.columns(); ++column) {
      if (reliefs[column] <= 0 || tableau_.room(column) == 0) continue;
      const double slack = product(adjugate_[basics()], tableau_.entries(column));
      if (entering == none || slack < least) std::tie(entering, least) = std::pair(column, slack);
    }
    if (entering == none) return none;
  }
  if (reliefs[entering] < 0) turn_around(entering);
  for (int column = entering + 1; column < basics(); ++column)
    adjugate_.subtract(column, reliefs[column], entering);
  tableau_.exchange(dart, entering, reliefs);
  return entering;
}

// Among ties the largest entry is the safest pivot.
int DualSimplex::ratio_test(int leaving) const {
  const Row<double>& row = adjugate_[leaving];
  const Row<double>& weights = adjugate_[basics()];
  int best = none;
  double best_slack = 1;
  double best_rise = 0;
  for (int column = basics(); column < tableau_.columns(); ++column) {
    double rise = 0;
    double size = 0;
    double slack = 0;
    for (int k = 0; const Int entry : tableau_.entries(column)) {
      rise -= row[k] * static_cast<double>(entry);
      size += std::abs(row[k] * static_cast<double>(entry));
      slack += weights[k++] * static_cast<double>(entry);
    }
    slack = std::max(slack, 0.) + cancellation * adjugate_.determinant();
    if (slack * best_rise >= best_slack * rise || rise <= cancellation * size || tableau_.room(column) == 0)
      continue;
    std::tie(best, best_slack, best_rise) = std::tuple(column, slack, rise);
  }
  space_->steps += 10 + (tableau_.columns() + 2 * tableau_.rows()) * tableau_.rows() / 5;
  return best;
}

// Ties can make the pivots cycle. The search then goes on from a bound that is weaker, and as true.
bool DualSimplex::solve(std::span<const Int> corner) {
  const auto is_ruled_out_by = [&](int row) {
    prove_bound(adjugate_[row]);
    return margin_of(corner) < 0;
  };
  double least_depth = HUGE_VAL;
  for (int stalled = 0; stalled < tableau_.columns() + tableau_.graph().nodes; ++stalled) {
    const Row<double> amounts = basic_amounts(corner);
    const double depth = amounts[basics()];
    if (depth < 0 && is_ruled_out_by(basics())) return true;
    if (depth < least_depth - cancellation * std::abs(depth))
      std::tie(least_depth, stalled) = std::pair(depth, 0);

    auto [leaving, overloaded] = worst_violation(amounts);
    if (leaving == none && overloaded == none) break;
    if (++pivots_ % 64 == 0) space_->stop.check();
    if (overloaded != none) {
      leaving = take_out_of_forest(overloaded);
      if (leaving == none) return false;
      if (leaving >= basics()) continue;
    } else if (amounts[leaving] > 0) {
      tableau_.push(leaving, tableau_.room(leaving));
      turn_around(leaving);
    }
    const int entering = ratio_test(leaving);
    // The row of a column that nothing can raise is a proof by Farkas's lemma.
    if (entering == none && is_ruled_out_by(leaving)) return true;
    if (entering == none) break;
    const bool is_exact = adjugate_.exchange(leaving, tableau_.entries(entering));
    tableau_.swap_columns(leaving, entering);
    const bool was_artificial = tableau_.dart(entering) == Tableau::artificial;
    if (was_artificial) tableau_.drop_column(entering);
    if (!is_exact || was_artificial) invert();
  }
  prove_bound(adjugate_[basics()]);
  return true;
}

// The adjugate's own weights give the basic columns no slack at all. Where they are too large and are
// rounded, each column with a negative slack lowers the bound by as much as its room allows.
void DualSimplex::prove_bound(const Row<double>& proposal) {
  const int rows = tableau_.rows();
  double largest = space_->largest_weight;
  for (int k = 0; k < rows; ++k) largest = std::max(largest, std::abs(proposal[k]));
  const Row<Wide> distance = tableau_.distance_to({});
  level_ = 0;
  for (int k = 0; k < rows; ++k) {
    const double weight = proposal[k] * (space_->largest_weight / largest);
    const bool counts = std::isfinite(weight) && (weight > 0 || k >= tableau_.graph().objectives);
    weights_[k] = counts ? static_cast<Int>(weight) : 0;
    level_ -= weights_[k] * distance[k];
  }
  std::vector<Wide>& slacks = space_->slacks;
  slacks.resize(tableau_.columns());
  for (int column = 0; column < tableau_.columns(); ++column) {
    slacks[column] = dot(tableau_.entries(column), weights_);
    if (slacks[column] < 0) level_ += slacks[column] * tableau_.room(column);
  }
  space_->steps += 5 + tableau_.columns() * rows / 6;
}

void DualSimplex::fix_by_reduced_costs(Wide margin) {
  std::vector<Wide>& slacks = space_->slacks;
  for (int column = tableau_.columns() - 1; column >= basics(); --column) {
    if (!tableau_.is_bounded(column)) continue;
    const Int room = units_within(margin, std::max<Wide>(slacks[column], 0), tableau_.room(column));
    if (room < tableau_.room(column)) tableau_.tighten(tableau_.dart(column), room);
    if (room > 0) continue;
    tableau_.drop_column(column);
    slacks[column] = slacks[tableau_.columns()];
  }
  space_->steps += tableau_.columns() / 2;
}

}  // namespace flowfront
