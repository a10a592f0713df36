#pragma once

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>

#include "model/integers.hpp"
#include "model/stop.hpp"

namespace flowfront {

/// Makes Clp give up at the first pivot after a stop.
struct PivotStop final : ClpEventHandler {
  explicit PivotStop(const Stop& watched) : stop(&watched) {}
  /// Clp goes on after -1.
  int event(Event which) override { return which == endOfIteration && stop->requested() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new PivotStop(*this); }

  const Stop* stop;
};

/// A linear programme in Clp that is built column by column, and whose solves can be stopped.
class ClpProgramme final : public ClpSimplex {
 public:
  /// The rows start without bounds.
  explicit ClpProgramme(int rows) {
    setLogLevel(0);
    resize(rows, 0);
  }

  void add_entry(int row, double number) {
    if (number == 0) return;
    pending_.rows.push_back(row);
    pending_.numbers.push_back(number);
  }
  void end_column(double lower, double upper, double cost) {
    pending_.starts.push_back(count_of(pending_.rows));
    pending_.lower.push_back(lower);
    pending_.upper.push_back(upper);
    pending_.costs.push_back(cost);
  }
  /// Hands the ended columns to Clp all at once, which is far quicker. Returns whether there were any.
  bool load_columns() {
    const auto [starts, rows, numbers, lower, upper, costs] = std::exchange(pending_, {});
    if (costs.empty()) return false;
    addColumns(count_of(costs), lower.data(), upper.data(), costs.data(), starts.data(), rows.data(),
               numbers.data());
    // Clp does not promise that its matrix has the rows after the last entry.
    clpMatrix()->setDimensions(numberRows(), numberColumns());
    return true;
  }

  /// Goes on from the last basis, and returns whether it has an optimum. The primal simplex suits new costs,
  /// and the dual one new bounds. Throws `Interrupted` at the first pivot after a stop.
  bool reoptimise(bool has_new_costs, Int most_pivots, const Stop& stop) {
    const PivotStop handler(stop);
    passInEventHandler(&handler);
    setMaximumIterations(static_cast<int>(std::min<Int>(most_pivots, COIN_INT_MAX)));
    try {
      has_new_costs ? primal() : dual();
    } catch (const CoinError&) {
      constexpr int stopped_by_errors = 4;
      setProblemStatus(stopped_by_errors);
    }
    stop.check();
    return isProvenOptimal();
  }

 private:
  struct Columns {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> numbers;
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> costs;
  };

  Columns pending_;
};

}  // namespace flowfront
