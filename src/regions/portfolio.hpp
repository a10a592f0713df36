// The searches of one visit take turns, by counted work (stride scheduling: Waldspurger and Weihl, 1995).
// Each has a share that grows when it wins, and none has less than a sixteenth of another's. So a visit takes
// at most a fixed multiple of what the best search would, and usually little more than that one.
#pragma once

#include <list>

#include "regions/harvest.hpp"
#include "search/flow_source.hpp"

namespace flowfront {

class Portfolio {
 public:
  /// Takes the visit's contenders, and keeps all three by reference. A search that is not the favourite
  /// starts some multiple of `handicap` steps late, so that easy listings need no second search.
  Portfolio(Visit& visit, Habits& habits, FlowSource& source, double handicap);

  /// The new listings take the place of any others.
  void list(std::vector<Subproblem> listings, Wide level);
  /// True if the branch and bound is next, and has no corner.
  [[nodiscard]] bool wants_box() const;
  void add_box(Subproblem box);
  [[nodiscard]] double box_steps() const;

  /// Gives one search a turn of at most `most_steps`. Returns its subproblem, without the kernel, if that is
  /// proven.
  std::optional<Subproblem> take_turn(Harvest& harvest, Int most_steps, std::uint64_t& nodes);
  /// Moves trust towards the kind of search that has found more points.
  void review();
  void note_win_of_boxes();

  /// Returns the contenders to the visit, the next one first, each cut into about so many parts.
  void put_down(int parts);

 private:
  struct Runner {
    Contender contender;
    std::unique_ptr<Search> search{};
  };

  void note_win(Algorithm algorithm);
  void drop_listings();

  Visit& visit_;
  Habits& habits_;
  FlowSource& source_;
  double handicap_;
  std::list<Runner> runners_;
};

/// Books the steps that a contender has taken.
void charge(Visit& visit, Contender& contender, const Habits& habits, Int steps);

}  // namespace flowfront
