// The searches of one visit take turns, by counted work.
//
// The two listings share their steps as in stride scheduling (Waldspurger and Weihl, 1995), and the last
// winner gets most. The branch and bound has to close each corner by itself, so its cost can be foreseen. Its
// share grows as the listings approach that cost. No share is less than a sixteenth of another, so a visit
// takes at most a fixed multiple of what the best search would, and usually little more than that one.
#pragma once

#include <list>

#include "solver/fronts/harvest.hpp"
#include "solver/searches/flow_source.hpp"

namespace flowfront {

class Portfolio {
 public:
  /// Takes the visit's contenders, and keeps all three by reference. A search that is not the favourite
  /// starts some multiple of `handicap` steps late, so that easy listings need no second search.
  Portfolio(Visit& visit, Habits& habits, FlowSource& source, double handicap);

  /// The new listings take the place of any others.
  void list(std::vector<Subproblem> listings, Wide level);
  /// True if the branch and bound is next, and has no corner.
  [[nodiscard]] bool wants_box() const { return !box_ && boxes_are_next(); }
  /// Its steps are those of its presolve.
  void add_box(Subproblem box);
  /// The steps of the branch and bound for each step of the listings.
  [[nodiscard]] double share_of_boxes() const;

  /// Gives one search a turn of at most `most_steps`. Returns its subproblem, without the kernel, if that is
  /// proven.
  std::optional<Subproblem> take_turn(Harvest& harvest, Int most_steps, std::uint64_t& nodes);

  [[nodiscard]] double stored_bytes() const;
  /// The steps so far of the search with the largest share, if its parts can go to other workers, or else 0.
  /// With `any`, it is the next search instead.
  [[nodiscard]] Int steps_to_share(bool any) const;
  /// Returns the contenders to the visit, the one to share first, each cut into about so many parts.
  void put_down(int parts, bool any);

 private:
  struct Runner {
    Contender contender;
    std::unique_ptr<Search> search{};
  };

  [[nodiscard]] bool boxes_are_next() const;
  [[nodiscard]] const Runner* shareable(bool any) const;
  bool advance(Runner& runner, Harvest& harvest, Int most_steps, std::uint64_t& nodes);
  void note_better_listing(Algorithm algorithm);

  Visit& visit_;
  Habits& habits_;
  FlowSource& source_;
  double handicap_;
  std::list<Runner> listings_;  ///< the next one first
  std::optional<Runner> box_;
};

/// Books the steps that a contender has taken, of which `chain` came one after another. The listings are
/// compared by their work, as on one worker, and the branch and bound has its share of the time.
void charge(Visit& visit, Contender& contender, const Habits& habits, Int steps, Int chain);

}  // namespace flowfront
