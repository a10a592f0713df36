// The linear programme of a search with a column for each arc, by Clp's dual simplex:
//
//   minimise t + penalty * s over all flows, where soft rows are at most their bounds plus t times their
//   growth, and hard rows at most their bounds plus s.
//
// The penalty is so high that s is 0 wherever that can be. It only proposes prices and a flow.
#pragma once

#include <memory>

#include "solver/plans/pricer.hpp"

namespace flowfront {

class ClpProgramme;

/// A flow with fractions: whole amounts, and a share of a unit around each cycle.
struct FractionalFlow {
  SparseFlow whole{};
  std::vector<SparseFlow> cycles{};
  std::vector<double> shares{};
};

class CompactProgramme {
 public:
  /// The soft rows come first, and there is at least one. A row's *place* is its position among these.
  struct Row {
    int row = 0;  ///< of the pricer
    Wide bound = 0;
    double growth = 0;  ///< 0 for a hard row
  };
  /// An arc's amount that is not whole.
  struct Fraction {
    int arc = 0;
    Int floor = 0;
    double fraction = 0;
  };

  /// Keeps the pricer by reference. It starts from the `statuses()` of a programme with the same rows.
  /// Without any, it starts from the pricer's tree, which should be optimal for the first row.
  CompactProgramme(const Pricer& pricer, std::vector<Row> rows, const Bytes& statuses);
  ~CompactProgramme();

  /// Follows the pricer, which has just been given these changes.
  void take_ranges(const std::vector<BoundChange>& bound_changes);
  /// Keeps the row so far below its bound.
  void set_margin(int place, double margin);
  /// Adds so much of each objective to the costs, in typical numbers.
  void augment(double share);
  /// Charges so much of a typical cost for each unit by which an arc leaves a bound at which this flow has
  /// it.
  void pull_towards(const SparseFlow& flow, double pull);
  /// Returns false if Clp has no optimum, or if it may pause and the quota is spent. Throws `Interrupted`.
  bool solve(Quota& quota, bool may_pause);
  [[nodiscard]] bool has_paused() const { return has_paused_; }
  /// Which arcs and rows are basic, and at which bounds the others are.
  [[nodiscard]] Bytes statuses() const;

  // These are of the last optimum, in the rows' own units.
  [[nodiscard]] bool breaks_hard_rows() const;
  [[nodiscard]] double price(int place) const;
  [[nodiscard]] double above_bound(int place) const;
  [[nodiscard]] std::vector<Fraction> fractions() const;
  /// Clp's errors may leave it infeasible.
  [[nodiscard]] FractionalFlow flow() const;

 private:
  void load();
  void start_from_tree(const std::vector<int>& up);
  void take_range(int column);
  [[nodiscard]] int column_of(int arc) const {
    return static_cast<int>(std::ranges::lower_bound(arcs_, arc) - arcs_.begin());
  }
  /// The whole part of the column's change, and the fraction that is left.
  [[nodiscard]] std::pair<Int, double> change_of(int column) const;
  /// With a single soft row, its numbers are the columns' costs, and the row only keeps t at 0. Clp is
  /// quicker that way.
  [[nodiscard]] bool is_cost(int place) const {
    return place == 0 && (rows_.size() == 1 || rows_[1].growth == 0);
  }
  [[nodiscard]] double unit(int place) const { return pricer_.typical_numbers()[rows_[place].row]; }
  [[nodiscard]] double room(int place) const {
    return to_double(rows_[place].bound - start_.totals[rows_[place].row]);
  }

  const Pricer& pricer_;
  std::vector<Row> rows_;
  Plan start_;             ///< the columns are changes of this flow on `arcs_`, and then t and s
  std::vector<int> arcs_;  ///< in rising order
  Amounts start_amounts_;  ///< per column
  std::vector<BoundChange> bound_changes_;
  int nodes_;
  std::vector<double> costs_;  ///< per arc's column, without augmentation and pull
  double augmentation_ = 0;
  bool has_new_costs_ = false;
  bool has_paused_ = false;
  std::unique_ptr<ClpProgramme> model_;
};

}  // namespace flowfront
