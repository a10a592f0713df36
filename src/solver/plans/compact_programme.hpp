// The linear programme of a search with a column for each arc, by Clp. Column generation needs more weighted
// solves the more limits bind, and from a few dozen on this is far quicker. It only proposes prices and a
// flow.
#pragma once

#include <memory>

#include "solver/plans/pricer.hpp"

class ClpSimplex;

namespace flowfront {

/// A flow with fractions: whole amounts, and a share of a unit around each cycle.
struct FractionalFlow {
  SparseFlow whole{};
  std::vector<SparseFlow> cycles{};
  std::vector<double> shares{};
};

class CompactProgramme {
 public:
  /// A row of the pricer that is at most `bound + t * growth`. The programme minimises t.
  struct Row {
    int row = 0;
    Wide bound = 0;
    double growth = 0;
  };

  /// Keeps the pricer by reference. Its bounds must be unchanged, and it should be at the least total of the
  /// first row, which must grow with t.
  CompactProgramme(const Pricer& pricer, std::vector<Row> rows);
  ~CompactProgramme();

  /// Keeps the row so far below its bound.
  void set_margin(int place, double margin);
  /// Returns false if Clp has no optimum. Throws `Interrupted`.
  bool solve(Quota& quota);

  // These are of the last optimum, in the rows' own units.
  [[nodiscard]] double price(int place) const;
  [[nodiscard]] double above_bound(int place) const;
  /// Clp's errors may leave it infeasible.
  [[nodiscard]] FractionalFlow flow() const;

 private:
  void load();
  void start_from_tree();
  [[nodiscard]] double unit(int place) const { return pricer_.typical_numbers()[rows_[place].row]; }
  [[nodiscard]] double room(int place) const {
    return to_double(rows_[place].bound - start_.totals[rows_[place].row]);
  }

  const Pricer& pricer_;
  std::vector<Row> rows_;
  Plan start_;  ///< the columns are changes of this flow, arc by arc, and then t
  int nodes_;
  double t_unit_;
  std::unique_ptr<ClpSimplex> model_;
};

}  // namespace flowfront
