#include "paper/epsilon_model.hpp"

#include <CbcConfig.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <cmath>
#include <numeric>

namespace flowfront {
namespace {

constexpr double tolerance = 1e-9;

/// Once it has fired, nothing that Cbc reports is believed: an aborted LP looks infeasible to it.
struct Alarm {
  const Stop& stop;
  double deadline;
  bool fired = false;

  bool ring() { return fired = fired || stop.requested() || clock_seconds() > deadline; }
};

class NodeAlarm final : public CbcEventHandler {
 public:
  explicit NodeAlarm(Alarm& alarm) : alarm_(&alarm) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent /*unused*/) override { return alarm_->ring() ? stop : noAction; }
  [[nodiscard]] CbcEventHandler* clone() const override { return new NodeAlarm(*this); }

 private:
  Alarm* alarm_;
};

class PivotAlarm final : public ClpEventHandler {
 public:
  explicit PivotAlarm(Alarm& alarm) : alarm_(&alarm) {}
  int event(Event which) override { return which == endOfIteration && alarm_->ring() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new PivotAlarm(*this); }

 private:
  Alarm* alarm_;
};

struct Column {
  std::vector<int> darts;  ///< what one unit of the variable sends; the first is its own
  std::vector<std::pair<int, double>> entries;
  Point cost;
};

}  // namespace

struct EpsilonModel::Matrix {
  const Circulation& graph;
  std::vector<Column> columns{};
  std::vector<double> row_lower{};
  std::vector<double> row_upper{};
  Point units{};
  bool trusted = true;

  void add_row(Int lower, Int upper) {
    row_lower.push_back(static_cast<double>(lower));
    row_upper.push_back(static_cast<double>(upper));
  }

  void use_arcs() {
    for (int node = 0; node < graph.nodes; ++node) add_row(0, 0);
    for (int dart = 0; dart < graph.darts(); dart += 2) {
      Column& column = columns.emplace_back();
      column.darts = {dart};
      if (graph.from(dart) != graph.to(dart))
        column.entries = {{graph.from(dart), 1.0}, {graph.to(dart), -1.0}};
    }
  }

  void use_cycles() {
    const SpanningForest forest(graph);
    std::vector<int> depth(graph.nodes);
    for (const int node : forest.order) {
      if (forest.up[node] != none) depth[node] = depth[graph.to(forest.up[node])] + 1;
    }
    std::vector<int> row(graph.nodes, none);
    for (int arc = 0; arc < graph.arcs(); ++arc) {
      if (forest.holds(graph, arc)) continue;
      // The cycle of an arc at its capacity runs against that arc.
      const int own = graph.room[forward_dart(arc)] > 0 ? forward_dart(arc) : backward_dart(arc);
      Column& column = columns.emplace_back();
      column.darts = {own};
      for (int tail = graph.from(own), head = graph.to(own); tail != head;) {
        const bool upwards = depth[head] >= depth[tail];
        int& node = upwards ? head : tail;
        const int up = forest.up[node];
        if (row[node] == none) {
          row[node] = count_of(row_lower);
          add_row(-graph.room[reverse(up)], graph.room[up]);
        }
        column.darts.push_back(upwards ? up : reverse(up));
        column.entries.emplace_back(row[node], upwards ? 1.0 : -1.0);
        node = graph.to(up);
      }
    }
  }

  void price() {
    units.assign(graph.objectives, 0);
    for (Column& column : columns) {
      column.cost.assign(graph.objectives, 0);
      for (int k = 0; k < graph.objectives; ++k) {
        for (const int dart : column.darts) column.cost[k] += graph.dart_cost(dart, k);
        units[k] = std::gcd(units[k], column.cost[k]);
      }
    }
    for (int k = 0; k < graph.objectives; ++k) {
      units[k] = std::max<Int>(units[k], 1);
      Wide total = 0;
      for (Column& column : columns) {
        column.cost[k] /= units[k];
        const int own = column.darts.front();
        total += Wide{magnitude(column.cost[k])} * std::max(graph.room[own], graph.room[reverse(own)]);
        trusted = trusted && magnitude(column.cost[k]) <= max_cost && total <= max_total;
      }
    }
    for (const Int room : graph.room) trusted = trusted && room <= max_total;
  }

  void load(OsiClpSolverInterface& solver, int objective, const Point& bounds) const {
    std::vector<double> lower = row_lower;
    std::vector<double> upper = row_upper;
    std::vector<int> bounded;
    for (int k = 0; k < graph.objectives; ++k) {
      if (bounds[k] == unlimited) continue;
      bounded.push_back(k);
      lower.push_back(-solver.getInfinity());
      upper.push_back(static_cast<double>(floor_div(bounds[k], units[k])));
    }
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> values;
    std::vector<double> least;
    std::vector<double> most;
    std::vector<double> costs;
    for (const Column& column : columns) {
      for (const auto& [row, value] : column.entries) {
        rows.push_back(row);
        values.push_back(value);
      }
      for (int i = 0; i < count_of(bounded); ++i) {
        if (column.cost[bounded[i]] == 0) continue;
        rows.push_back(count_of(row_lower) + i);
        values.push_back(static_cast<double>(column.cost[bounded[i]]));
      }
      starts.push_back(count_of(rows));
      least.push_back(static_cast<double>(-graph.room[reverse(column.darts.front())]));
      most.push_back(static_cast<double>(graph.room[column.darts.front()]));
      costs.push_back(static_cast<double>(column.cost[objective]));
    }
    solver.loadProblem(count_of(columns), count_of(lower), starts.data(), rows.data(), values.data(),
                       least.data(), most.data(), costs.data(), lower.data(), upper.data());
    for (int column = 0; column < count_of(columns); ++column) solver.setInteger(column);
  }

  [[nodiscard]] Answer read(const double* solution, const Point& bounds) const {
    Amounts flow(graph.arcs());
    for (int i = 0; i < count_of(columns); ++i) {
      for (const int dart : columns[i].darts)
        flow[arc_of(dart)] += along<Int>(dart, std::llround(solution[i]));
    }
    if (!graph.is_feasible(flow) || !is_within(graph.cost_of(flow), bounds)) return {};
    return {Status::optimal, std::move(flow)};
  }
};

EpsilonModel::EpsilonModel(const Circulation& graph, Formulation formulation)
    : matrix_(std::make_unique<Matrix>(Matrix{graph})) {
  formulation == Formulation::arcs ? matrix_->use_arcs() : matrix_->use_cycles();
  // Clp aborts on an assertion when it shrinks a model of fewer than three rows (Clp issue 288).
  while (matrix_->row_lower.size() < 3) matrix_->add_row(0, 0);
  matrix_->price();
}

EpsilonModel::~EpsilonModel() = default;

bool EpsilonModel::trusted() const { return matrix_->trusted; }

// Each call has its own CbcModel and avoids CbcMain, which is what makes it safe on many threads.
EpsilonModel::Answer EpsilonModel::minimise(int objective, const Point& bounds, double seconds,
                                            const Stop& stop) const {
  if (matrix_->columns.empty()) {
    const Answer answer = matrix_->read(nullptr, bounds);
    return answer.status == Status::optimal ? answer : Answer{Status::infeasible};
  }
  Alarm alarm{stop, clock_seconds() + seconds};
  try {
    OsiClpSolverInterface solver;
    solver.messageHandler()->setLogLevel(0);
    matrix_->load(solver, objective, bounds);
    solver.setDblParam(OsiPrimalTolerance, tolerance);
    solver.setDblParam(OsiDualTolerance, tolerance);
    ClpSolve options;
    options.setSpecialOption(2, 1);  // leaves the SIGINT handler alone
    options.setPresolveType(ClpSolve::presolveOff);
    options.setSolveType(ClpSolve::useDual);
    solver.setSolveOptions(options);
    const PivotAlarm pivot_alarm(alarm);
    solver.getModelPtr()->passInEventHandler(&pivot_alarm);

    CbcModel model(solver);
    model.setLogLevel(0);
    model.setIntegerTolerance(tolerance);
    model.setAllowableGap(0);
    model.setAllowableFractionGap(0);
    model.setCutoffIncrement(0.5);  // objective values are whole numbers
    const NodeAlarm node_alarm(alarm);
    model.passInEventHandler(&node_alarm);
    model.initialSolve();
    if (!alarm.fired) model.branchAndBound();

    if (alarm.fired) {
      stop.check();
      return {};
    }
    if (model.isProvenOptimal() && model.bestSolution() != nullptr) {
      return matrix_->read(model.bestSolution(), bounds);
    }
    return {model.isProvenInfeasible() ? Status::infeasible : Status::undecided};
  } catch (const CoinError&) {
    return {};
  }
}

std::string cbc_version() { return CBC_VERSION; }

}  // namespace flowfront
