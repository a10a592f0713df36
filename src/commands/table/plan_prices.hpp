// What one more unit of room would save of the first objective, in the linear programme that holds each other
// objective at a plan's value.
#pragma once

#include "commands/table/limit_uses.hpp"
#include "files/statement/reduced.hpp"
#include "solver/plans/prices.hpp"

namespace flowfront::io {

/// Each price is a plain decimal, or empty if the programme could not be solved.
class PlanPrices {
 public:
  /// Keeps both by reference. Its functions throw `Interrupted` on a stop.
  PlanPrices(const Reduced& problem, const Stop& stop);

  /// Takes a feasible plan, for the calls that follow.
  void move_to(Flow amounts, std::span<const LimitUse> uses);
  std::string of_limit(int index);
  /// `total` is the plan's in that objective.
  std::string of_objective(int k, Int total);

 private:
  std::string price_of(int row, double step, int decimals);

  const Reduced& problem_;
  std::vector<Limit> limits_;
  PriceProgramme programme_;
  bool is_solved_ = false;
};

}  // namespace flowfront::io
