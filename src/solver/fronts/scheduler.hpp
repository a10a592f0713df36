// Schedules one round from the highest open corner of each facet. It is the only stage of a round that is
// serial.
//
// The corners are taken from the highest down, and one that a scheduled listing already reaches gets none. A
// corner that is too high for this round gets a listing at the round's height, unless one already reaches the
// hull beneath it. `SearchChoice` then tells which search each listing gets. The first rounds have only a few
// listings, the *pilots*, which measure the first `Pace`. A round takes time in open facets × listings.
#pragma once

#include "solver/fronts/listing_task.hpp"
#include "solver/fronts/open_facets.hpp"
#include "solver/fronts/search_choice.hpp"

namespace flowfront {

class Scheduler {
 public:
  auto fields() {
    return std::tie(records_, record_of_, paces_, pace_of_, served_, usual_pace_, paces_of_round_,
                    rounds_of_pilots_, has_pilot_ended_, choice_, solves_, solve_steps_, presolves_,
                    presolve_steps_, steps_);
  }

  std::vector<Listing> schedule(const OpenFacets& facets, const Goal& goal, const Workbench& bench);
  void note(const Listing& outcome);

  /// The planes that listings have reached since the last call. Under each, all points are known.
  std::vector<Support> take_listed_planes();
  /// The steps of all searches so far.
  [[nodiscard]] Int steps() const { return steps_; }

 private:
  /// What has been done at one facet.
  struct Record {
    Point weights{};
    std::optional<Wide> listed{};
    std::optional<Wide> failed{};  ///< a level whose listing ran out of steps, or was given up
    Int failed_steps = 0;
    int failures = 0;
    Algorithm leader = Algorithm::walk;  ///< the search of the last listing that ended
    Spending spent{};
    bool has_new_plane = false;
  };
  class Drafting;

  void end_round(const Tuning& tuning);
  void note_pace(const Listing& outcome, const Pace& pace);
  [[nodiscard]] Int set_up_steps() const { return solve_steps_ / std::max<Int>(solves_, 1); }
  [[nodiscard]] double small_work(const Tuning& tuning) const;

  std::vector<Record> records_;
  std::vector<int> record_of_;  ///< by facet; only one that has had a listing has a record
  std::vector<Pace> paces_;
  /// By facet, an index in `paces_`: the pace of the last listing that served it and stopped short of its
  /// corners.
  std::vector<int> pace_of_;
  std::map<int, std::vector<int>> served_;  ///< by the facet of a listing: all facets that it is to reach
  Pace usual_pace_;                         ///< for a facet without a pace
  std::vector<Pace> paces_of_round_;        ///< those that this round's listings have shown
  int rounds_of_pilots_ = 0;
  bool has_pilot_ended_ = false;
  SearchChoice choice_;
  Int solves_ = 0;
  Int solve_steps_ = 0;  ///< of the solves that set listings up
  Int presolves_ = 0;    ///< of listings that have ended
  Int presolve_steps_ = 0;
  Int steps_ = 0;
};

}  // namespace flowfront
