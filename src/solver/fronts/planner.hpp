// Plans one round from the highest open corner of each facet. It is the only step of a round that is serial.
//
// The corners are taken from the highest down, and one that a planned listing already reaches gets none. A
// corner that is too high for this round gets a listing at the round's height, unless one already reaches the
// hull beneath it. Between rounds the planner chooses among the searches, from the steps that they have
// taken.
#pragma once

#include "solver/fronts/box_task.hpp"
#include "solver/fronts/listing_task.hpp"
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
    return std::tie(records_, pace_, capped_, favourite_, rival_share_, solve_steps_, box_steps_,
                    listing_credit_, round_box_steps_, round_boxes_, has_boxes_, is_beyond_cbc_, steps_);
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
    Pace pace{};
    std::optional<Wide> failed{};  ///< a level whose listing ran out of steps, or was given up
    Int failed_steps = 0;
    int failures = 0;
    std::optional<Listing> paused{};
    Int box_steps = 0;  ///< since the last listing
    Wide box_gap = 0;
    std::vector<RunningSearch> paused_box{};

    auto fields() {
      return std::tie(listed, pace, failed, failed_steps, failures, paused, box_steps, box_gap, paused_box);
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

  void update_pace();

  std::map<Point, Record> records_;  ///< by weights
  Pace pace_;                        ///< of a typical facet
  std::vector<Pace> capped_;         ///< of this round's listings that stopped short of their corners
  Algorithm favourite_ = Algorithm::walk;
  double rival_share_ = 1;
  Int solve_steps_ = 0;
  double box_steps_ = 0;    ///< that the branch and bound takes for a corner; 0 before it has been tried
  Int listing_credit_ = 0;  ///< the steps of listings since the branch and bound was last tried
  double round_box_steps_ = 0;
  Int round_boxes_ = 0;
  bool has_boxes_ = true;
  bool is_beyond_cbc_ = false;
  Int steps_ = 0;
};

}  // namespace flowfront
