// A listing finds all points whose weighted cost is at most a level, or all under some corners. It tests its
// flows against the points of its round's start, and needs no word from any other listing.
#pragma once

#include "solver/fronts/findings.hpp"
#include "solver/fronts/pace.hpp"
#include "solver/fronts/search_task.hpp"

namespace flowfront {

/// One listing. Its fields are in three groups: what the scheduler asks for, its state, and its outcome.
struct Listing {
  int facet = 0;
  Point weights{};
  Wide least = 0;  ///< the least weighted cost; a guess until the listing has started
  Wide level = 0;
  std::vector<Point> corners{};  ///< for the branch and bound; none is above the level
  Algorithm algorithm = Algorithm::walk;
  bool may_change_search = false;  ///< to block sums, if its kernel falls apart
  bool is_trial = false;           ///< it tries another search than the one that has done best at its facet
  /// While it takes fewer steps than `cheap`, it goes on to higher levels by itself, up to `needed`.
  Wide needed = 0;
  Int cheap = 0;
  Pace pace{};
  Int expected = 0;   ///< the scheduler's guess at its steps
  Int allowance = 0;  ///< once it has taken so many more steps, it fails
  /// A listing of every flow first estimates its work, and pauses where another would fail. It answers with
  /// its points, and publishes none.
  bool is_of_everything = false;
  /// It solves from nothing, so that its work does not depend on the basis that some other task has left.
  bool starts_cold = false;

  std::optional<RunningSearch> search{};  ///< while it is under way
  Collector collector{};
  bool has_paused = false;

  std::optional<Wide> listed{};  ///< the highest level that it has finished
  Int spent = 0;
  Int presolve_steps = 0;  ///< for its last level
  Int useful_steps = 0;    ///< `spent` times the share of its corners that it has finished
  Int solve_steps = 0;
  bool has_given_up = false;
  std::optional<double> estimate{};

  auto fields() {
    return std::tie(facet, weights, least, level, corners, algorithm, may_change_search, is_trial, needed,
                    cheap, pace, expected, allowance, is_of_everything, starts_cold, search, collector,
                    has_paused, listed, spent, presolve_steps, useful_steps, solve_steps, has_given_up,
                    estimate);
  }
  /// Only pilots start cold. Nothing predicts their work, so their allowance stands in for it.
  [[nodiscard]] Int steps() const { return starts_cold ? std::max(expected, allowance) : expected; }
};

class ListingTask final : public StoredTask<ListingTask, SearchTask> {
 public:
  static constexpr std::string_view name = "listings";

  ListingTask() = default;
  /// `hull` may be empty.
  ListingTask(Shared<Goal> goal, Round round, Shared<WeightSpace> hull, WorkList<Listing> listings);
  auto fields() { return std::tie(goal_, round_, hull_, listings_, present_, proven_, outcomes, findings); }
  void suspend();

  Progress advance(Turn& turn) override;
  void join(Task& helper) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  std::vector<Listing> outcomes;
  Findings findings;

 private:
  /// Returns false if it has to wait for helpers.
  bool work_on(Listing& listing, Turn& turn);
  void start(Listing& listing, Turn& turn);
  [[nodiscard]] bool prefers_block_sums(const Listing& listing, const NearKernel& near) const;
  void estimate(Listing& listing, Turn& turn);
  void finish_corners(Listing& listing, Turn& turn);
  void finish_level(Listing& listing, Turn& turn);
  void take_proven(const FoundPoints& found, int index);
  void pause(Listing& listing, Turn& turn);
  void fail(Listing& listing, Turn& turn);
  [[nodiscard]] FoundPoints lowest_points(const Point& weights, FoundPoints found) const;
  void end_present();
  void deliver(Turn& turn);
  [[nodiscard]] Offer offer_of_search() const;
  [[nodiscard]] bool gives_listings() const;

  Shared<WeightSpace> hull_;
  WorkList<Listing> listings_;
  std::optional<Listing> present_;
  FoundPoints proven_;              ///< and not delivered yet
  std::optional<StateTable> seen_;  ///< neighbouring listings prove many of the same points
};

}  // namespace flowfront
