// Plans one round from the highest open corner of each facet. It is the only step of a round that is serial.
//
// The corners are taken from the highest down, and one that a planned listing already reaches gets none. A
// corner that is too high for this round gets a listing at the round's height, unless one already reaches the
// hull beneath it. Between rounds the planner chooses among the searches, from the steps that they have
// taken.
#pragma once

#include "solver/fronts/box_task.hpp"
#include "solver/fronts/listing_task.hpp"
#include "solver/fronts/rivalry.hpp"
#include "solver/fronts/survey_task.hpp"

namespace flowfront {

/// A facet with open corners.
struct OpenFacet {
  int facet = 0;
  Support plane{};  ///< with weights that the searches can use
  FacetCorners corners{};
};

struct RoundPlan {
  std::vector<Listing> listings{};
  std::vector<BoxGroup> boxes{};

  [[nodiscard]] double expected_steps() const;
};

class Planner {
 public:
  /// The open corners of some facets, by facet.
  using CornerLookup = std::function<std::map<int, std::vector<Point>>(const std::set<int>& facets)>;

  auto fields() {
    return std::tie(records_, paces_, served_, usual_pace_, capped_, rounds_of_pilots_, has_pilot_ended_,
                    rivalry_, solves_, solve_steps_, box_steps_, listing_credit_, steps_of_boxes_,
                    ended_boxes_, open_boxes_, has_boxes_, is_beyond_cbc_, steps_);
  }

  /// `facets` are in an order in which neighbours follow each other.
  RoundPlan plan(const std::vector<OpenFacet>& facets, const CornerLookup& corners_of, const Goal& goal,
                 const Tuning& tuning);
  void note(Listing outcome);
  void note(BoxGroup outcome);

  /// Under each of these, all points are known.
  [[nodiscard]] std::vector<Support> listed_planes() const;
  [[nodiscard]] bool asks_cbc(const Goal& goal) const { return goal.asks_cbc && !is_beyond_cbc_; }
  /// Of all searches so far.
  [[nodiscard]] Int steps() const { return steps_; }

 private:
  /// What has been done at one facet.
  struct Record {
    std::optional<Wide> listed{};
    std::optional<Wide> failed{};  ///< a level whose listing ran out of steps, or was given up
    Int failed_steps = 0;
    int failures = 0;
    std::optional<Listing> paused{};
    Int box_steps = 0;  ///< since the last listing
    Wide box_gap = 0;
    std::vector<RunningSearch> paused_box{};

    auto fields() {
      return std::tie(listed, failed, failed_steps, failures, paused, box_steps, box_gap, paused_box);
    }
  };
  /// A planned listing, and the facets that it stands for.
  struct Cap {
    const OpenFacet* facet = nullptr;
    Wide level = 0;
    std::vector<const OpenFacet*> served{};
    Int corners = 0;
  };
  class Drafting;

  void end_round(const Tuning& tuning);
  void note_pace(const Listing& outcome, const Pace& pace);
  [[nodiscard]] Int set_up_steps() const { return solve_steps_ / std::max<Int>(solves_, 1); }
  [[nodiscard]] double small_work(const Tuning& tuning) const;

  std::map<Point, Record> records_;  ///< by weights
  /// By facet: that of the last listing that stood for it, and stopped short of its corners.
  std::vector<Pace> paces_;
  std::map<int, std::vector<int>> served_;  ///< by the facets of this round's listings
  Pace usual_pace_;                         ///< for a facet without one
  std::vector<Pace> capped_;                ///< of this round
  int rounds_of_pilots_ = 0;
  bool has_pilot_ended_ = false;
  Rivalry rivalry_;
  Int solves_ = 0;
  Int solve_steps_ = 0;     ///< that set listings up
  double box_steps_ = 0;    ///< that the branch and bound takes for a corner; 0 before it has been tried
  Int listing_credit_ = 0;  ///< the steps of listings since the branch and bound was last tried
  Int steps_of_boxes_ = 0;  ///< these three are of the last round that had boxes
  Int ended_boxes_ = 0;
  Int open_boxes_ = 0;
  bool has_boxes_ = true;
  bool is_beyond_cbc_ = false;
  Int steps_ = 0;
};

}  // namespace flowfront
