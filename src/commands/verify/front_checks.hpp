// Holds a list of points to all that it claims, once it is in the network's units.
#pragma once

#include <optional>
#include <vector>

#include "commands/verify/crew.hpp"
#include "commands/verify/findings.hpp"

namespace flowfront::io {

struct ListedFront {
  Set set = Set::extreme;
  bool complete = true;
  std::vector<BigPoint> points{};
  std::vector<Kind> kinds{};
  std::vector<bool> has_flow{};  ///< the result gave one, and it is right
  BigPoint budgets{};            ///< `beyond_any_cost` where there is none
  std::optional<int> best{};
  std::optional<double> within{};  ///< that was asked for, or that a partial result has proven
  bool is_excerpt = false;         ///< it was chosen by weights or by a number of plans
};

/// The hull's work is not bounded, and the rest is by `work`. Throws `NoOptimum`, `OutOfWork` and
/// `Interrupted`, and the findings then hold what was settled.
void check_front(const ListedFront& front, Int work, Crew& crew, Findings& findings);

/// Notes each point that one of the rivals dominates.
void find_dominated(const std::vector<BigPoint>& points, const std::vector<const BigPoint*>& rivals,
                    Meter& meter, const std::function<void(std::size_t point, const BigPoint& better)>& note);
/// Returns false if it finds one.
bool check_for_repeats(const std::vector<BigPoint>& points, Findings& findings);

}  // namespace flowfront::io
