// Finds the nondominated points of a goal in rounds. It is a two-phase method with ranking: weighted solves
// find the hull, and listings from its facets find the points above it, up to the local upper bounds.
// The listings take most of the work, which is exponential at worst.
//
// A round has three stages, of which only the second is serial:
//   1. Survey. Pack the new points into the archive, split the corners by them, and give each a facet.
//   2. Schedule. Choose the listings that reach the corners, and a search for each.
//   3. List. Each listing is a task that sees only the archive, so its work is the same on any machine.
// Between any two stages, each point of the goal is known, or dominated by one that is, or under an open
// corner. A corner is closed by a test against every listed plane, whichever facet it was given to, and each
// round raises some facet's plane or spends more on it. So no tie between facets can keep a search from
// ending.
#pragma once

#include "solver/fronts/cbc_task.hpp"
#include "solver/fronts/scheduler.hpp"
#include "solver/fronts/whole_listing.hpp"
#include "solver/hull/hull_growth.hpp"

namespace flowfront {

/// Runs within the task that owns it, and forks that task's children.
class Rounds {
 public:
  /// How much of the hull the search finds, if the goal names no facets.
  enum class Hull : std::uint8_t {
    as_needed,  ///< where corners ask for it
    whole,      ///< all of it, before the first listing; the seeds must be points of the front
    only,       ///< all of it, and then the search ends
  };

  Rounds() = default;
  /// The `seeds` are points that are known already. No point that one of them weakly dominates is sought.
  Rounds(Goal goal, const PointList& seeds, Hull hull = Hull::as_needed);
  /// Starts from a hull that its owner has grown.
  void adopt(HullGrowth hull) { growth_ = std::move(hull); }
  auto fields() {
    return std::tie(stage_, hull_mode_, first_goal_, goal_, round_, hull_, closures_, growth_,
                    is_hull_shared_, replacements_, archived_, survey_, findings_, unproven_, planes_,
                    empty_boxes_, scheduler_, whole_, whole_front_, rounds_, other_steps_, upcoming_steps_,
                    reported_supports_, is_beyond_cbc_);
  }

  /// Returns `Progress::done` at the end.
  Progress advance(Turn& turn);
  void join(Task& child);

  /// The points that were found, once the search has ended, if the goal does not publish them.
  FoundPoints take_points() { return std::exchange(findings_.kept, {}); }
  [[nodiscard]] const WeightSpace& hull() const { return growth_.space(); }
  /// At the end: whether one listing of every flow has found all points before the rounds did.
  [[nodiscard]] bool has_listed_everything() const { return whole_.has_ended(); }

 private:
  /// `growing` finds the hull, before the rounds or between them. `packing` is the first half of a survey.
  enum class Stage : std::uint8_t { starting, growing, packing, surveying, scheduling, listing, ended };

  /// Each returns whether the search must wait for the tasks that it has forked.
  bool start(Turn& turn);
  bool grow_hull(Turn& turn);
  bool pack(Turn& turn);
  bool survey(Turn& turn);
  bool schedule(Turn& turn);
  bool work_beside_listings(Turn& turn);
  bool fork_whole_listing(Turn& turn, double upcoming_steps);
  bool finish_by_whole_listing(Turn& turn);
  /// Returns whether the plain pass of a route has found the whole front.
  bool finish_by_plain_pass(Turn& turn);

  [[nodiscard]] bool finds_hull() const { return goal_->facets.empty(); }
  void take_extreme_points(FoundPoints points, Turn& turn);
  void tell_hull_facts(Turn& turn);
  /// Indices in `unproven_`, in an order in which they can be packed.
  [[nodiscard]] std::vector<int> undominated_candidates() const;
  void settle_candidates(Turn& turn);
  /// Returns whether enough points are known to rule out some that the corners still hold.
  bool limit_to_wanted();
  void deliver(FoundPoints proven, Turn& turn);
  void tell_status(Turn& turn) const;

  Stage stage_ = Stage::starting;
  Hull hull_mode_ = Hull::as_needed;
  std::optional<Goal> first_goal_;  ///< until a turn can share it
  Shared<Goal> goal_;
  Round round_;
  Shared<WeightSpace> hull_;
  Shared<Closures> closures_;
  HullGrowth growth_;
  bool is_hull_shared_ = false;
  std::map<int, Archive> replacements_;
  Int archived_ = 0;  ///< the size of the archive at the last survey
  Survey survey_;
  Findings findings_;
  /// Points that no finished listing has proven, in the order of the last survey. An unknown point may
  /// dominate them.
  FoundPoints unproven_;
  SharedPlanes planes_;  ///< under each, all points are known
  /// All points under these corners are known. They are negated, so that the test of dominance finds a corner
  /// that lies within one.
  PointList empty_boxes_;
  Scheduler scheduler_;
  WholeListing whole_;
  Shared<PointList> whole_front_;  ///< once one pass has found every point; their kinds are told from it
  int rounds_ = 0;
  Int other_steps_ = 0;        ///< of the surveys so far
  double upcoming_steps_ = 0;  ///< the next round is taken to be at least as long as the last
  std::size_t reported_supports_ = 0;
  bool is_beyond_cbc_ = false;
};

/// A search in rounds as a task of its own. It answers if the goal keeps its points.
class RoundsTask final : public StoredTask<RoundsTask> {
 public:
  static constexpr std::string_view name = "rounds";

  RoundsTask() = default;
  RoundsTask(Goal goal, const PointList& seeds, Int owners_tag = 0,
             Rounds::Hull hull = Rounds::Hull::as_needed)
      : tag(owners_tag), answers_(!goal.publishes), rounds_(std::move(goal), seeds, hull) {}
  auto fields() { return std::tie(tag, points, answers_, rounds_); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override { rounds_.join(child); }

  Int tag = 0;
  FoundPoints points;

 private:
  bool answers_ = false;
  Rounds rounds_;
};

}  // namespace flowfront
