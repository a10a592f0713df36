#include "solver/paper/epsilon_model.hpp"

#include <CbcConfig.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <cmath>
#include <numeric>

#include "solver/paper/c_mmcif.hpp"
#include "solver/paper/mmcif.hpp"

namespace flowfront {
namespace {

constexpr double tolerance = 1e-9;

/// Once it has fired, nothing that Cbc reports is believed: an aborted LP looks infeasible to it.
struct Alarm {
  const Stop& stop;
  bool fired = false;

  bool ring() {
    fired = fired || stop.requested();
    return fired;
  }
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

}  // namespace

struct EpsilonModel::Matrix : IntegerProgramme {
  const Circulation& graph;
  std::vector<Point> costs{};  ///< per column
  Point units{};
  bool trusted = true;

  void price() {
    units.assign(graph.objectives, 0);
    for (const Column& column : columns) {
      Point& cost = costs.emplace_back(graph.objectives);
      for (int k = 0; k < graph.objectives; ++k) {
        for (const int dart : column.darts) cost[k] += graph.dart_cost(dart, k);
        units[k] = std::gcd(units[k], cost[k]);
      }
    }
    for (int k = 0; k < graph.objectives; ++k) {
      units[k] = std::max<Int>(units[k], 1);
      Wide total = 0;
      for (std::size_t column = 0; column < columns.size(); ++column) {
        const Int cost = costs[column][k] /= units[k];
        const int own = columns[column].darts.front();
        total += Wide{magnitude(cost)} * std::max(graph.room[own], graph.room[reverse(own)]);
        trusted = trusted && magnitude(cost) <= max_cost && total <= max_total;
      }
    }
    for (const Int room : graph.room) trusted = trusted && room <= max_total;
  }

  void load(OsiClpSolverInterface& solver, int objective, const Point& bounds) const {
    std::vector<double> lower(row_lower.begin(), row_lower.end());
    std::vector<double> upper(row_upper.begin(), row_upper.end());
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
    std::vector<double> minimised;
    for (const Column& column : columns) {
      const Point& cost = costs[minimised.size()];
      for (const auto& [row, value] : column.entries) {
        rows.push_back(row);
        values.push_back(value);
      }
      for (int i = 0; i < count_of(bounded); ++i) {
        if (cost[bounded[i]] == 0) continue;
        rows.push_back(count_of(row_lower) + i);
        values.push_back(static_cast<double>(cost[bounded[i]]));
      }
      starts.push_back(count_of(rows));
      least.push_back(static_cast<double>(-graph.room[reverse(column.darts.front())]));
      most.push_back(static_cast<double>(graph.room[column.darts.front()]));
      minimised.push_back(static_cast<double>(cost[objective]));
    }
    solver.loadProblem(count_of(columns), count_of(lower), starts.data(), rows.data(), values.data(),
                       least.data(), most.data(), minimised.data(), lower.data(), upper.data());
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
    : matrix_(std::make_unique<Matrix>(
          Matrix{formulation == Formulation::arcs ? mmcif(graph) : c_mmcif(graph), graph})) {
  // Clp aborts on an assertion when it shrinks a model of fewer than three rows (coin-or/Clp#288).
  while (matrix_->row_lower.size() < 3) matrix_->add_row(0, 0);
  matrix_->price();
}

EpsilonModel::~EpsilonModel() = default;

bool EpsilonModel::trusted() const { return matrix_->trusted; }

EpsilonModel::Answer EpsilonModel::minimise(int objective, const Point& bounds, Quota& quota,
                                            bool known_feasible) const {
  Answer answer;
  if (trusted()) {
    ++quota.effort.ilp_solves;
    answer = solve(objective, bounds, quota.stop);
    quota.spend(least_steps);
  }
  if (answer.status == Status::infeasible && known_feasible) answer.status = Status::undecided;
  if (answer.status == Status::undecided) ++quota.effort.beyond_cbc;
  return answer;
}

// Each call has its own CbcModel and avoids CbcMain, which is what makes it safe on many threads.
EpsilonModel::Answer EpsilonModel::solve(int objective, const Point& bounds, const Stop& stop) const {
  if (matrix_->columns.empty()) {
    const Answer answer = matrix_->read(nullptr, bounds);
    return answer.status == Status::optimal ? answer : Answer{Status::infeasible};
  }
  Alarm alarm{stop};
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

    if (alarm.fired) throw Interrupted();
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
