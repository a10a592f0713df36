#include "solver/plans/compact_programme.hpp"

#include <cmath>

#include "solver/simplex/clp_programme.hpp"

namespace flowfront {
namespace {

/// Rows and costs count in typical numbers of an arc. Clp's tolerances leave no room for a higher penalty.
constexpr double penalty_of_excess = 1e7;
/// A smaller fraction or excess is Clp's rounding error.
constexpr double least_real_fraction = 1e-6;

}  // namespace

CompactProgramme::CompactProgramme(const Pricer& pricer, std::vector<Row> rows, const Bytes& statuses)
    : pricer_(pricer),
      rows_(std::move(rows)),
      start_(pricer.present_plan()),
      nodes_(pricer.graph().nodes),
      model_(std::make_unique<ClpProgramme>(nodes_ + count_of(rows_))) {
  // A closed arc needs a column only if it is basic.
  const std::vector<int> up = pricer.stored().up;
  const int arcs = pricer.graph().arcs();
  std::vector<char> has_column(arcs);
  for (const int arc : pricer.free_arcs()) has_column[arc] = 1;
  for (const int dart : up) {
    if (dart != none) has_column[arc_of(dart)] = 1;
  }
  for (int arc = 0; arc < arcs; ++arc) {
    if (has_column[arc] == 0 && (statuses.empty() || statuses[arc] != ClpSimplex::basic)) continue;
    arcs_.push_back(arc);
    start_amounts_.push_back(pricer.amount_on(arc));
  }
  load();
  model_->createStatus();
  if (statuses.empty()) {
    start_from_tree(up);
    return;
  }
  unsigned char* next = model_->statusArray();
  for (const int arc : arcs_) *next++ = statuses[arc];
  std::copy(statuses.begin() + arcs, statuses.end(), next);
}

CompactProgramme::~CompactProgramme() = default;

// Clp's array has the columns and then the rows. Its higher bits are marks of one solve.
Bytes CompactProgramme::statuses() const {
  Bytes statuses(pricer_.graph().arcs(), ClpSimplex::atLowerBound);
  for (int column = 0; column < count_of(arcs_); ++column)
    statuses[arcs_[column]] = static_cast<char>(model_->getStatus(column));
  for (int next = count_of(arcs_); next < model_->numberColumns() + model_->numberRows(); ++next)
    statuses += static_cast<char>(model_->getStatus(next));
  return statuses;
}

void CompactProgramme::load() {
  const Circulation& graph = pricer_.graph();
  costs_.resize(arcs_.size());
  std::vector<int> places(pricer_.rows(), none);
  for (int place = 0; place < count_of(rows_); ++place) places[rows_[place].row] = place;
  for (int column = 0; column < count_of(arcs_); ++column) {
    const int tail = graph.from(forward_dart(arcs_[column]));
    const int head = graph.to(forward_dart(arcs_[column]));
    model_->add_entry(tail, tail != head ? 1 : 0);
    model_->add_entry(head, tail != head ? -1 : 0);
    pricer_.for_numbers(arcs_[column], [&](int row, Wide number) {
      const int place = places[row];
      if (place == none) return;
      const double value = to_double(number) / unit(place);
      is_cost(place) ? void(costs_[column] = value) : model_->add_entry(nodes_ + place, value);
    });
    model_->end_column(0, 0, costs_[column]);
  }
  for (int place = 0; place < count_of(rows_); ++place)
    model_->add_entry(nodes_ + place, -rows_[place].growth / unit(place) * unit(0) / rows_[0].growth);
  model_->end_column(-COIN_DBL_MAX, COIN_DBL_MAX, 1);
  for (int place = 0; place < count_of(rows_); ++place)
    model_->add_entry(nodes_ + place, rows_[place].growth == 0 ? -1 : 0);
  model_->end_column(0, COIN_DBL_MAX, penalty_of_excess);
  model_->load_columns();
  for (int node = 0; node < nodes_; ++node) model_->setRowBounds(node, 0, 0);
  for (int place = 0; place < count_of(rows_); ++place)
    model_->setRowUpper(nodes_ + place, is_cost(place) ? 0 : room(place) / unit(place));
  for (int column = 0; column < count_of(arcs_); ++column) take_range(column);
}

// The tree is optimal for the first row alone, so the dual simplex can go on from it.
void CompactProgramme::start_from_tree(const std::vector<int>& up) {
  for (int column = 0; column < count_of(arcs_); ++column) {
    const bool is_at_lower = start_amounts_[column] == pricer_.range_of(arcs_[column]).lower;
    model_->setColumnStatus(column, is_at_lower ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound);
  }
  for (int node = 0; node < nodes_; ++node) {
    if (up[node] == none) continue;
    model_->setColumnStatus(column_of(arc_of(up[node])), ClpSimplex::basic);
    model_->setRowStatus(node, ClpSimplex::isFixed);
  }
  model_->setColumnStatus(count_of(arcs_), ClpSimplex::basic);
  model_->setRowStatus(nodes_, ClpSimplex::atUpperBound);
}

void CompactProgramme::take_range(int column) {
  const BoundChange range = pricer_.range_of(arcs_[column]);
  model_->setColumnBounds(column, static_cast<double>(range.lower - start_amounts_[column]),
                          static_cast<double>(range.upper - start_amounts_[column]));
}

void CompactProgramme::take_ranges(const std::vector<BoundChange>& bound_changes) {
  for (const BoundChange& range : std::exchange(bound_changes_, bound_changes))
    take_range(column_of(range.arc));
  for (const BoundChange& range : bound_changes) take_range(column_of(range.arc));
}

void CompactProgramme::set_margin(int place, double margin) {
  model_->setRowUpper(nodes_ + place, (room(place) - margin) / unit(place));
}

void CompactProgramme::augment(double share) {
  augmentation_ = share;
  pull_towards({}, 0);
}

void CompactProgramme::pull_towards(const SparseFlow& flow, double pull) {
  const int objectives = objective_rows(pricer_.request());
  const Amounts amounts = to_dense(flow, pricer_.graph().arcs());
  for (int column = 0; column < count_of(arcs_); ++column) {
    const auto [arc, lower, upper] = pricer_.range_of(arcs_[column]);
    const int sign = (amounts[arc] == lower ? 1 : 0) - (amounts[arc] == upper ? 1 : 0);
    double cost = costs_[column] + sign * pull;
    for (int k = 0; k < objectives; ++k)
      cost +=
          augmentation_ * static_cast<double>(pricer_.graph().cost(arc, k)) / pricer_.typical_numbers()[k];
    model_->setObjectiveCoefficient(column, cost);
  }
  has_new_costs_ = pull > 0 || augmentation_ > 0;
}

bool CompactProgramme::solve(Quota& quota, bool may_pause) {
  // A solve that takes more pivots for each row has stalled. One that paused after fewer would never get on.
  constexpr Int most_pivots_per_row = 20;
  constexpr Int least_pivots = 100;
  const Int rows = model_->numberRows();
  const Int steps_per_pivot = 500 + rows;
  const Int most_pivots = most_pivots_per_row * rows + least_pivots;
  const Int pivots =
      may_pause ? std::clamp(quota.steps / steps_per_pivot, least_pivots, most_pivots) : most_pivots;
  const bool is_optimal = model_->reoptimise(std::exchange(has_new_costs_, false), pivots, quota.stop);
  quota.spend(model_->numberIterations() * steps_per_pivot + 20 * (rows + model_->numberColumns()));
  has_paused_ = model_->isIterationLimitReached() && pivots < most_pivots;
  return is_optimal;
}

bool CompactProgramme::breaks_hard_rows() const {
  return model_->primalColumnSolution()[count_of(arcs_) + 1] > least_real_fraction;
}

double CompactProgramme::price(int place) const {
  return std::max(-model_->dualRowSolution()[nodes_ + place], 0.) / unit(place);
}

double CompactProgramme::above_bound(int place) const {
  return model_->primalRowSolution()[nodes_ + place] * unit(place) - room(place);
}

std::pair<Int, double> CompactProgramme::change_of(int column) const {
  const double change = std::clamp(model_->primalColumnSolution()[column], model_->columnLower()[column],
                                   model_->columnUpper()[column]);
  const double floor = std::floor(change + least_real_fraction);
  return {std::llround(floor), change - floor > least_real_fraction ? change - floor : 0};
}

std::vector<CompactProgramme::Fraction> CompactProgramme::fractions() const {
  std::vector<Fraction> fractions;
  for (int column = 0; column < count_of(arcs_); ++column) {
    const auto [floor, fraction] = change_of(column);
    if (fraction > 0) fractions.push_back({arcs_[column], start_amounts_[column] + floor, fraction});
  }
  return fractions;
}

// The arcs with fractions are cut into a forest and one arc for each cycle. The forest's amounts follow from
// the others.
FractionalFlow CompactProgramme::flow() const {
  const Circulation& graph = pricer_.graph();
  SparseFlow whole;
  std::vector<int> fractional;
  std::vector<Wide> outflow(nodes_);
  const auto send = [&](int dart, Int amount) {
    if (amount != 0) whole.push_back({arc_of(dart), along(dart, amount)});
    outflow[graph.from(dart)] += amount;
    outflow[graph.to(dart)] -= amount;
  };
  for (int column = 0; column < count_of(arcs_); ++column) {
    const auto [floor, fraction] = change_of(column);
    send(forward_dart(arcs_[column]), floor);
    if (fraction > 0) fractional.push_back(arcs_[column]);
  }
  const Circulation part = SubgraphBuilder(nodes_).build(graph, fractional, graph.room);
  const Forest forest = spanning_forest(part);
  const auto in_graph = [&](int dart) { return forward_dart(fractional[arc_of(dart)]) + dart % 2; };
  for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node) {
    if (const int up = forest.up[*node]; up != none)
      send(in_graph(up), static_cast<Int>(-outflow[graph.from(in_graph(up))]));
  }
  FractionalFlow flow{sum(start_.flow, tidy(std::move(whole)))};
  for (int arc = 0; arc < part.arcs(); ++arc) {
    if (forest.holds(part, arc)) continue;
    std::vector<int> darts{forward_dart(arc)};
    forest.append_cycle(part, forward_dart(arc), darts);
    SparseFlow cycle;
    for (const int dart : darts) cycle.push_back({fractional[arc_of(dart)], along<Int>(dart, 1)});
    flow.cycles.push_back(tidy(std::move(cycle)));
    flow.shares.push_back(change_of(column_of(fractional[arc])).second);
  }
  return flow;
}

}  // namespace flowfront
