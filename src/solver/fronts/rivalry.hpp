// Which of the two listings suits a network, the walk or the block sums, is learnt from contests. The
// favourite leads each listing, and its rival gets a share of the steps, which shrinks while it keeps losing.
#pragma once

#include <cmath>

#include "solver/searches/search.hpp"

namespace flowfront {

class Rivalry {
 public:
  static constexpr double least_share = 1. / 64;

  auto fields() { return std::tie(favourite_, share_, won_by_favourite_, won_by_rival_); }

  [[nodiscard]] Algorithm favourite() const { return favourite_; }
  /// The rival's steps for each step of the favourite.
  [[nodiscard]] double share() const { return share_; }

  void note_win(Algorithm winner, Int steps) {
    (winner == favourite_ ? won_by_favourite_ : won_by_rival_) += steps;
  }
  /// The wins of a round count together, so their order does not matter.
  void end_round() {
    const Int usual = std::exchange(won_by_favourite_, 0);
    const Int upsets = std::exchange(won_by_rival_, 0);
    if (upsets > usual) favourite_ = favourite_ == Algorithm::walk ? Algorithm::block_sums : Algorithm::walk;
    if (usual + upsets == 0) return;
    const bool is_clear = std::max(usual, upsets) > clear_lead * std::min(usual, upsets);
    share_ = std::clamp(is_clear ? share_ / change_of_share : share_ * change_of_share, least_share, 1.);
  }

 private:
  static constexpr Int clear_lead = 8;
  static constexpr double change_of_share = 4;

  Algorithm favourite_ = Algorithm::walk;
  double share_ = 1;
  Int won_by_favourite_ = 0;
  Int won_by_rival_ = 0;
};

/// How the steps of one listing are divided between its two searches.
struct Contest {
  /// Once the favourite has taken twice its expected steps, the rival gets so many more shares.
  static constexpr Int share_of_overrun = 3;
  /// With two objectives block sums grow far more slowly than a walk, so the contests that they have lost say
  /// little about a long one. It gives them a fixed share of its further steps.
  static constexpr double steps_of_long_walk = 500'000;
  static constexpr double share_of_long_walk = 1. / 3;
  /// One block's programme cannot be split, so beyond this the rival's steps grow only as the root of a
  /// walk's.
  static constexpr double most_even_steps = 2'000'000;

  Algorithm favourite;
  double share;
  Int expected;
  int objectives;

  /// Each leg ends with a wait for all helpers. With more objectives, block sums that keep losing are not
  /// worth that, and are left to the one even contest of each round.
  [[nodiscard]] bool is_open() const {
    return share > (favourite == Algorithm::walk && objectives > 2 ? Rivalry::least_share : 0);
  }

  /// What the rival should have had by the time that the favourite has taken so many.
  [[nodiscard]] Int rival_steps(Int favourite_steps) const {
    const auto taken = static_cast<double>(favourite_steps);
    double steps =
        share * (taken + share_of_overrun * std::max(taken - 2 * static_cast<double>(expected), 0.));
    if (favourite == Algorithm::walk) {
      if (objectives == 2) steps = std::max(steps, share_of_long_walk * (taken - steps_of_long_walk));
      steps = std::min(steps, std::sqrt(taken * most_even_steps));
    }
    return static_cast<Int>(std::min(steps, taken));
  }
};

}  // namespace flowfront
