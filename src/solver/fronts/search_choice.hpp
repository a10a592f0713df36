// Which search a facet gets in a round: the one that will then have taken the fewest steps there.
//
// The walk and the block sums both list up to a level. The one whose listing ended last is the *leader*, and
// goes on with the steps that its pace predicts. A run of the other is a *trial*. That and the branch and
// bound are each priced at their steps so far plus a first allowance, and get a multiple of that. So the
// searches share the steps of a stalled facet evenly, in allowances that grow geometrically, and the facet
// takes a few times what its best search would. A search whose steps have mostly been in vain, at any facet,
// has a handicap, which is bounded.
#pragma once

#include "solver/searches/search.hpp"

namespace flowfront {

/// The steps that each search has taken at some facets. They are infinite for one that has given up.
struct Spending {
  std::map<Algorithm, double> steps{};

  [[nodiscard]] double of(Algorithm algorithm) const {
    return steps.contains(algorithm) ? steps.at(algorithm) : 0;
  }
  void add(const Spending& more) {
    for (const auto& [algorithm, taken] : more.steps) steps[algorithm] += taken;
  }
};

class SearchChoice {
 public:
  struct Choice {
    Algorithm algorithm = Algorithm::walk;
    /// None if the leading search goes on at its pace.
    std::optional<double> allowance{};
  };

  /// The steps of a first try of the branch and bound, and of a trial. A facet that has taken fewer
  /// keeps its search.
  struct FirstAllowances {
    double of_branching = 0;
    double of_trial = 0;
  };

  auto fields() { return std::tie(all_, useful_); }

  /// Whole steps add up alike in any order.
  void note(Algorithm algorithm, Int steps, Int useful_steps) {
    all_[algorithm] += steps;
    useful_[algorithm] += useful_steps;
  }

  /// `leader` is the walk or the block sums, and would take `expected` steps. Handicaps rest on no less than
  /// `small_work`.
  Choice choose(const Spending& spent, Algorithm leader, double expected, FirstAllowances first,
                double small_work) {
    Algorithm other = leader == Algorithm::walk ? Algorithm::block_sums : Algorithm::walk;
    if (std::isinf(spent.of(leader))) std::swap(leader, other);
    const auto handicap = [&](Algorithm algorithm) {
      const double doubt = algorithm == other ? first_waste_of_trials : 1;
      const double waste = (static_cast<double>(all_[algorithm]) + doubt * small_work) /
                           (static_cast<double>(useful_[algorithm]) + small_work);
      return waste * waste;
    };
    const auto price = [&](Algorithm algorithm, double next) {
      const bool holds_others_up = algorithm == other && other == Algorithm::block_sums &&
                                   handicap(Algorithm::branch_and_bound) < highest_handicap;
      return (spent.of(algorithm) + next) *
             std::min(handicap(algorithm), holds_others_up ? highest_handicap_of_sums : highest_handicap);
    };
    const double of_branching = price(Algorithm::branch_and_bound, first.of_branching);
    // The walk and the block sums do the same job, so the leader does not yield to one that has had more
    // steps already.
    const double of_other = spent.of(other) > spent.of(leader) + expected
                                ? HUGE_VAL
                                : handicap_of_trial * price(other, first.of_trial);
    if (spent.of(leader) + expected <= std::min(first.of_branching, first.of_trial) ||
        price(leader, expected) <= std::min(of_branching, of_other))
      return {leader};
    if (of_other < of_branching)
      return {other, growth * (spent.of(other) + first.of_trial) / handicap_of_trial};
    return {Algorithm::branch_and_bound,
            growth * (spent.of(Algorithm::branch_and_bound) + first.of_branching)};
  }

 private:
  static constexpr double growth = 4;
  static constexpr double highest_handicap = 8;
  /// One worker alone runs the programme of a block, and all others may wait for it. So trials of the block
  /// sums are rarer while the branch and bound gets on.
  static constexpr double highest_handicap_of_sums = 32;
  /// A trial that does not end is lost, while the branch and bound keeps the corners that it has finished.
  static constexpr double handicap_of_trial = 2;
  /// Few trials end, and all facets would have their first in the same round, before any has shown that.
  static constexpr double first_waste_of_trials = 3;

  std::map<Algorithm, Int> all_;
  std::map<Algorithm, Int> useful_;
};

}  // namespace flowfront
