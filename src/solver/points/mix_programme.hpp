// The linear programme of every column generation (Dantzig and Wolfe, 1960), by a small dense revised
// simplex:
//
//   minimise t + penalty * s over all mixes of the columns, where soft rows are at most t, and hard rows at
//   most their bounds plus s.
//
// With soft rows alone this is a matrix game. It is floating point, and only ever proposes prices and mixes.
// A pivot takes time in rows * (rows + columns). Each solve goes on from the last, most often by a few
// pivots, which take less time than a general solver takes to set up.
#pragma once

#include <vector>

#include "model/integers.hpp"

namespace flowfront {

class MixProgramme {
 public:
  MixProgramme() = default;
  /// The soft rows come first, and there is at least one. The bounds of the hard rows start at 0. The entries
  /// should be at most about 1.
  MixProgramme(int soft_rows, int rows, double penalty);
  /// A matrix game with some first columns, whose entries may have any size.
  explicit MixProgramme(const std::vector<std::vector<double>>& columns);

  void add_column(const std::vector<double>& entries);
  void set_bound(int row, double bound);
  void set_penalty(double penalty) { penalty_ = penalty; }
  /// Needs a column. Returns its steps.
  Int solve();

  [[nodiscard]] double penalty() const { return penalty_; }
  // These are of the last `solve`.
  [[nodiscard]] double value() const { return unit_ * (amount_of(rows_) + penalty_ * excess()); }
  /// How far the mix breaks the hard rows, which is s.
  [[nodiscard]] double excess() const { return amount_of(rows_ + 1); }
  /// None is negative, and those of the soft rows add up to one.
  [[nodiscard]] std::vector<double> prices() const;
  [[nodiscard]] double share(int column) const { return amount_of(first_column() + column); }
  [[nodiscard]] double reduced_cost(int column) const { return reduced(first_column() + column); }
  /// Whether the column, which may have been added since, would lower the value.
  [[nodiscard]] bool gains_by(int column) const { return reduced_cost(column) < -tolerance(); }

 private:
  // The variables are a slack for each row, t, s, and the columns. One more equation sums the shares.
  [[nodiscard]] int first_column() const { return rows_ + 2; }
  [[nodiscard]] int variables() const { return first_column() + count_of(entries_) / rows_; }
  [[nodiscard]] std::vector<double> entries_of(int variable) const;
  [[nodiscard]] double amount_of(int variable) const;
  [[nodiscard]] double reduced(int variable) const;
  [[nodiscard]] double tolerance() const;

  /// From the best single column.
  void restart();
  /// Returns false if the basis is singular.
  bool invert();
  void compute_amounts();
  void compute_duals();
  /// Each returns false once it has nothing to do.
  bool primal_pivot();
  bool dual_pivot();
  [[nodiscard]] std::vector<double> direction_of(int variable) const;
  void exchange(int place, int entering, const std::vector<double>& direction);

  int soft_rows_ = 0;
  int rows_ = 0;
  double penalty_ = 0;
  double unit_ = 1;
  std::vector<double> entries_;  ///< column by column, in that unit
  std::vector<double> bounds_;
  std::vector<int> basic_;
  std::vector<int> place_;  ///< of each variable in `basic_`, or -1
  std::vector<std::vector<double>> inverse_;
  std::vector<double> amounts_;
  std::vector<double> duals_;
  int updates_ = 0;  ///< since the inverse was computed anew
  Int work_ = 0;     ///< in multiplications
};

}  // namespace flowfront
