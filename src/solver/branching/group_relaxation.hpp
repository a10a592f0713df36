// Gomory's group relaxation (1965) of a node of the branch and bound, with bounded amounts.
//
// It forgets the bounds of the forest and of the basic columns, but keeps every amount whole. The basic
// columns then generate a lattice, and the others must lead from the base flow to the corner's residue modulo
// that lattice. A table of the least slack that reaches each residue is a bounded knapsack, and takes about
// residues × columns steps. It serves all corners: one whose margin is less than its residue's entry has no
// flow under it. For any other corner the table gives amounts, which are often a feasible flow.
//
// The congruence is proposed in floating point. The bound holds for any congruence, and is proven in
// integers.
#pragma once

#include "solver/branching/dual_simplex.hpp"

namespace flowfront {

class GroupRelaxation {
 public:
  /// For corners up to `margin` above the bound that the node has just proven. If the table would have more
  /// than `most_entries`, it only tells which residues no column reaches. The node must not change while this
  /// is in use.
  void tabulate(const DualSimplex& node, Wide margin, Int most_entries, Int& steps);

  [[nodiscard]] bool rules_out(std::span<const Int> corner) const;
  /// For a corner that it does not rule out: amounts on the cycles, of which the basic ones come last.
  void solve(std::span<const Int> corner, std::vector<ColumnAmount>& amounts, Int& steps) const;

 private:
  using Slack = std::int16_t;
  /// Some units on a column, which the knapsack takes or leaves.
  struct Item {
    ColumnAmount units;
    int residue = 0;
    Slack slack = 0;
  };

  void choose_congruence();
  void list_columns(Wide margin);
  /// Its place in the table, or `none` if no column reaches it.
  [[nodiscard]] int residue_of(std::span<const Int> corner) const;
  /// Returns whether it has lowered an entry.
  bool add(const Item& item);
  [[nodiscard]] const Slack* table_after(std::size_t items) const { return &tables_[items * size_]; }

  const DualSimplex* node_ = nullptr;
  Int modulus_ = 1;
  Row<Int> multipliers_{};
  /// The basis's inverse, once the slack of one objective has taken the place of the depth.
  Row<Row<double>> inverse_{};
  Int stride_ = 1;  ///< the columns reach only its multiples, and the table holds `size_` of those
  int size_ = 1;
  int shift_ = 0;  ///< slacks count in units of 2^shift, rounded down
  std::vector<Item> columns_;
  std::vector<Item> items_;
  std::vector<Slack> tables_;  ///< before each item, and after the last
};

}  // namespace flowfront
