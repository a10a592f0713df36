// A listing finds all points whose weighted cost is at most a level. It tests its flows against the points of
// its round's start, and needs no corners and no word from any other listing.
#pragma once

#include "solver/fronts/findings.hpp"
#include "solver/fronts/pace.hpp"
#include "solver/fronts/search_task.hpp"

namespace flowfront {

/// The plan of a listing, then its state, and then its outcome.
struct Listing {
  int facet = 0;
  Point weights{};
  Wide least = 0;  ///< the least weighted cost; a guess until the listing has started
  Wide level = 0;
  /// While it takes fewer steps than `cheap`, it goes on to higher levels by itself, up to `needed`.
  Wide needed = 0;
  Int cheap = 0;
  Pace pace{};
  Int expected = 0;
  Int allowance = 0;  ///< once it has taken so many more steps, it is put down
  Algorithm favourite = Algorithm::walk;
  /// The steps that another search gets for each step of the favourite. It also takes over if that gives up.
  double rival_share = 0;
  /// A listing of every flow first estimates its work. It then answers with its points, and publishes none.
  bool is_of_everything = false;
  /// Its work does not depend on the basis that some other task has left.
  bool starts_cold = false;

  std::vector<RunningSearch> searches{};  ///< the favourite first; none unless it is under way
  int active = 0;
  Collector collector{};
  Int presolve_steps = 0;
  bool has_paused = false;

  std::optional<Wide> listed{};  ///< the highest level that it has finished
  Int spent = 0;
  Int solve_steps = 0;
  std::optional<Algorithm> winner{};  ///< of a contest
  bool is_impossible = false;         ///< all searches have given up at `level`
  std::optional<double> estimate{};

  auto fields() {
    return std::tie(facet, weights, least, level, needed, cheap, pace, expected, allowance, favourite,
                    rival_share, is_of_everything, starts_cold, searches, active, collector, presolve_steps,
                    has_paused, listed, spent, solve_steps, winner, is_impossible, estimate);
  }
  /// Nothing is known yet of what a pilot takes.
  [[nodiscard]] Int steps() const { return starts_cold ? std::max(expected, allowance) : expected; }
};

class ListingTask final : public StoredTask<ListingTask, SearchTask> {
 public:
  static constexpr std::string_view name = "listings";

  ListingTask() = default;
  /// `hull` may be empty.
  ListingTask(Shared<Goal> goal, Round round, Shared<WeightSpace> hull, WorkList<Listing> listings);
  auto fields() { return std::tie(goal_, round_, hull_, listings_, present_, proven_, outcomes, findings); }
  void put_down();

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
  void estimate(Listing& listing, Turn& turn);
  void start_leg(Listing& listing, Turn& turn);
  void finish_level(Listing& listing, Turn& turn);
  void pause(Listing& listing, Turn& turn);
  /// Leaves the others with the listing, for when it goes on.
  [[nodiscard]] FoundPoints lowest_points(Listing& listing, FoundPoints found) const;
  void lower_pace(Listing& listing) const;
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
