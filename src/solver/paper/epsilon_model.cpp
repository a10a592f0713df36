#include "solver/paper/epsilon_model.hpp"

#include <CbcConfig.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <cmath>
#include <numeric>

#include "solver/paper/c_mmcif.hpp"
#include "solver/paper/mmcif.hpp"
#include "solver/simplex/clp_programme.hpp"

namespace flowfront {
namespace {

constexpr double tolerance = 1e-9;

/// Makes Cbc give up at the first node after a stop.
struct NodeStop final : CbcEventHandler {
  explicit NodeStop(const Stop& stop_to_watch) : watched(&stop_to_watch) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent /*unused*/) override { return watched->requested() ? stop : noAction; }
  [[nodiscard]] CbcEventHandler* clone() const override { return new NodeStop(*this); }

  const Stop* watched;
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
    ClpProgramme linear(count_of(row_lower) + graph.objectives -
                        static_cast<int>(std::ranges::count(bounds, unlimited)));
    for (int row = 0; row < count_of(row_lower); ++row)
      linear.setRowBounds(row, static_cast<double>(row_lower[row]), static_cast<double>(row_upper[row]));
    std::vector<int> bounded;
    for (int k = 0; k < graph.objectives; ++k) {
      if (bounds[k] == unlimited) continue;
      linear.setRowUpper(count_of(row_lower) + count_of(bounded),
                         static_cast<double>(floor_div(bounds[k], units[k])));
      bounded.push_back(k);
    }
    for (int column = 0; column < count_of(columns); ++column) {
      for (const auto& [row, value] : columns[column].entries) linear.add_entry(row, value);
      for (int i = 0; i < count_of(bounded); ++i)
        linear.add_entry(count_of(row_lower) + i, static_cast<double>(costs[column][bounded[i]]));
      const int own = columns[column].darts.front();
      linear.end_column(static_cast<double>(-graph.room[reverse(own)]), static_cast<double>(graph.room[own]),
                        static_cast<double>(costs[column][objective]));
    }
    linear.load_columns();
    solver.loadProblem(*linear.matrix(), linear.columnLower(), linear.columnUpper(), linear.objective(),
                       linear.rowLower(), linear.rowUpper());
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
    const PivotStop pivot_stop(stop);
    solver.getModelPtr()->passInEventHandler(&pivot_stop);

    CbcModel model(solver);
    model.setLogLevel(0);
    model.setIntegerTolerance(tolerance);
    model.setAllowableGap(0);
    model.setAllowableFractionGap(0);
    model.setCutoffIncrement(0.5);  // objective values are whole numbers
    const NodeStop node_stop(stop);
    model.passInEventHandler(&node_stop);
    model.initialSolve();
    if (!stop.requested()) model.branchAndBound();

    // After a stop nothing that Cbc reports is believed, since an aborted LP looks infeasible to it.
    stop.check();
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
