// A relaxation whose programme mixes the known flows (Dantzig and Wolfe, 1960). The cheapest flow under its
// prices is a new column. The prices are smoothed towards those of the best cut (Wentges, 1997). Each
// iteration costs one warm weighted solve, and it takes some ten of them for each row that binds.
#pragma once

#include "solver/plans/relaxation.hpp"
#include "solver/points/mix_programme.hpp"

namespace flowfront {

class ColumnGeneration final : public Relaxation {
 public:
  /// The programme is dense, so a search with more rows than this needs the compact programme from the start.
  static constexpr int most_rows = 256;

  /// `columns` are flows of any node. It keeps them by reference, and adds to them.
  ColumnGeneration(const SliceState& slice, SearchNode& node, std::vector<Plan>& columns);

  Ending solve() override;
  std::vector<SearchNode> branch() override;
  /// The columns that a later start is likeliest to need.
  [[nodiscard]] std::vector<Plan> useful_columns() const;

 private:
  [[nodiscard]] std::vector<double> first_prices() const;
  /// Whether the programme should weigh its hard rows more, since its mix still breaks them.
  [[nodiscard]] bool needs_higher_penalty(bool is_stuck) const;
  [[nodiscard]] bool is_out_of_solves() const;

  void add_column(int index);
  /// Adds the cheapest flow under the prices as the programme's last column.
  void add_cheapest(const std::vector<double>& prices);
  [[nodiscard]] std::vector<double> smoothed(std::vector<double> prices) const;
  /// Returns false if it cannot be raised any more.
  bool raise_penalty();

  /// These three are distances of the programme's value from the proven bound: the present one, the one at
  /// which it is time to round, and the least that floating point can tell.
  [[nodiscard]] double distance_from_bound() const;
  [[nodiscard]] double wanted_distance() const;
  [[nodiscard]] double least_distance() const;

  [[nodiscard]] Mix mix() const;
  void round();
  /// Empty unless the sum is minimised, and the plan has too much of it but is under the node's corner.
  [[nodiscard]] std::vector<SearchNode> branch_below(const Plan& plan) const;

  std::vector<Plan>& columns_;
  MixProgramme programme_;
  std::vector<int> members_;  ///< the programme's columns, as indices of `columns_`
};

}  // namespace flowfront
