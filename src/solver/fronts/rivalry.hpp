// Which of the two listings suits a network, the walk or the block sums, is learnt from contests. The
// favourite leads each listing, and its rival gets a share of the steps, which shrinks while it keeps losing.
#pragma once

#include "solver/searches/search.hpp"

namespace flowfront {

class Rivalry {
 public:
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
  static constexpr double least_share = 1. / 64;

  Algorithm favourite_ = Algorithm::walk;
  double share_ = 1;
  Int won_by_favourite_ = 0;
  Int won_by_rival_ = 0;
};

}  // namespace flowfront
