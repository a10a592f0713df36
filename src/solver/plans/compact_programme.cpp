#include "solver/plans/compact_programme.hpp"

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <cmath>

namespace flowfront {

CompactProgramme::CompactProgramme(const Pricer& pricer, std::vector<Row> rows)
    : pricer_(pricer),
      rows_(std::move(rows)),
      start_(pricer.present_plan()),
      nodes_(pricer.graph().nodes),
      t_unit_(unit(0) / rows_[0].growth),
      model_(std::make_unique<ClpSimplex>()) {
  model_->setLogLevel(0);
  load();
  start_from_tree();
}

CompactProgramme::~CompactProgramme() = default;

void CompactProgramme::load() {
  const Circulation& graph = pricer_.graph();
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> indices;
  std::vector<double> values;
  const auto add_entry = [&](int index, double value) {
    if (value == 0) return;
    indices.push_back(index);
    values.push_back(value);
  };
  std::vector<double> lower;
  std::vector<double> upper;
  Totals numbers(pricer_.rows());
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    const int tail = graph.from(forward_dart(arc));
    const int head = graph.to(forward_dart(arc));
    add_entry(tail, tail != head ? 1 : 0);
    add_entry(head, tail != head ? -1 : 0);
    pricer_.add_arc(arc, 1, numbers);
    for (int place = 0; place < count_of(rows_); ++place)
      add_entry(nodes_ + place, to_double(numbers[rows_[place].row]) / unit(place));
    pricer_.add_arc(arc, -1, numbers);
    starts.push_back(count_of(indices));
    const BoundChange range = pricer_.range_of(arc);
    lower.push_back(static_cast<double>(range.lower - pricer_.amount_on(arc)));
    upper.push_back(static_cast<double>(range.upper - pricer_.amount_on(arc)));
  }
  std::vector<double> row_lower(nodes_);
  std::vector<double> row_upper(nodes_);
  for (int place = 0; place < count_of(rows_); ++place) {
    add_entry(nodes_ + place, -rows_[place].growth * t_unit_ / unit(place));
    row_lower.push_back(-COIN_DBL_MAX);
    row_upper.push_back(room(place) / unit(place));
  }
  starts.push_back(count_of(indices));
  lower.push_back(-COIN_DBL_MAX);
  upper.push_back(COIN_DBL_MAX);
  std::vector<double> objective(lower.size());
  objective.back() = 1;
  model_->loadProblem(count_of(lower), count_of(row_lower), starts.data(), indices.data(), values.data(),
                      lower.data(), upper.data(), objective.data(), row_lower.data(), row_upper.data());
}

// The tree is optimal for the first row alone, so the dual simplex can go on from it.
void CompactProgramme::start_from_tree() {
  const int arcs = pricer_.graph().arcs();
  model_->createStatus();
  for (int arc = 0; arc < arcs; ++arc) {
    const bool is_at_lower = pricer_.amount_on(arc) == pricer_.range_of(arc).lower;
    model_->setColumnStatus(arc, is_at_lower ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound);
  }
  const std::vector<int> up = pricer_.stored().up;
  for (int node = 0; node < nodes_; ++node) {
    if (up[node] == none) continue;
    model_->setColumnStatus(arc_of(up[node]), ClpSimplex::basic);
    model_->setRowStatus(node, ClpSimplex::isFixed);
  }
  model_->setColumnStatus(arcs, ClpSimplex::basic);
  model_->setRowStatus(nodes_, ClpSimplex::atUpperBound);
}

void CompactProgramme::set_margin(int place, double margin) {
  model_->setRowUpper(nodes_ + place, (room(place) - margin) / unit(place));
}

bool CompactProgramme::solve(Quota& quota) {
  constexpr int pivots_between_stops = 1000;
  constexpr int pivots_per_row = 20;
  try {
    model_->setMaximumIterations(pivots_between_stops);
    for (Int left = Int{pivots_per_row} * model_->numberRows(); left > 0; left -= pivots_between_stops) {
      quota.stop.check();
      model_->dual();
      quota.spend(Int{model_->numberIterations()} * model_->numberRows());
      if (!model_->isIterationLimitReached()) return model_->isProvenOptimal();
    }
  } catch (const CoinError&) {
    // Column generation goes on without it.
  }
  return false;
}

double CompactProgramme::price(int place) const {
  return std::max(-model_->dualRowSolution()[nodes_ + place], 0.) / unit(place);
}

double CompactProgramme::above_bound(int place) const {
  return model_->primalRowSolution()[nodes_ + place] * unit(place) - room(place);
}

// The arcs with fractions are cut into a forest and one arc for each cycle. The forest's amounts follow from
// the others.
FractionalFlow CompactProgramme::flow() const {
  constexpr double least_fraction = 1e-6;
  const Circulation& graph = pricer_.graph();
  const double* const changes = model_->primalColumnSolution();
  SparseFlow whole;
  std::vector<int> fractional;
  std::vector<Wide> outflow(nodes_);
  const auto send = [&](int dart, Int amount) {
    if (amount != 0) whole.push_back({arc_of(dart), along(dart, amount)});
    outflow[graph.from(dart)] += amount;
    outflow[graph.to(dart)] -= amount;
  };
  for (int arc = 0; arc < graph.arcs(); ++arc) {
    const double floor = std::floor(changes[arc] + least_fraction);
    send(forward_dart(arc), std::llround(floor));
    if (changes[arc] - floor > least_fraction) fractional.push_back(arc);
  }
  const Circulation part = SubgraphBuilder(nodes_).build(graph, fractional, graph.room);
  const SpanningForest forest(part);
  const auto in_graph = [&](int dart) { return forward_dart(fractional[arc_of(dart)]) + dart % 2; };
  for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node) {
    if (const int up = forest.up[*node]; up != none)
      send(in_graph(up), static_cast<Int>(-outflow[graph.from(in_graph(up))]));
  }
  FractionalFlow flow{sum(start_.flow, tidy(std::move(whole)))};
  for (int arc = 0; arc < part.arcs(); ++arc) {
    if (forest.holds(part, arc)) continue;
    SparseFlow cycle{{fractional[arc], 1}};
    for (const int end : {forward_dart(arc), backward_dart(arc)}) {
      for (int up = forest.up[part.to(end)]; up != none; up = forest.up[part.to(up)])
        cycle.push_back({fractional[arc_of(up)], along(end, along<Int>(up, 1))});
    }
    flow.cycles.push_back(tidy(std::move(cycle)));
    flow.shares.push_back(changes[fractional[arc]] - std::floor(changes[fractional[arc]]));
  }
  return flow;
}

}  // namespace flowfront
