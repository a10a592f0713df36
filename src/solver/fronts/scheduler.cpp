#include "solver/fronts/scheduler.hpp"

#include "solver/fronts/caps.hpp"

namespace flowfront {
namespace {

/// A listing may take this many times its expected steps, and as many more for each failure at its facet.
constexpr double listing_patience = 6;
/// One that goes no higher than its facet overruns only where flows tie, and those are for other searches.
constexpr double patience_with_ties = 2;
/// The first round only finds out how high listings should be, at one in so many facets, and at few in all.
constexpr int facets_per_pilot = 64;
constexpr int most_pilots = 8;
constexpr int most_rounds_of_pilots = 3;
/// Looking at so many corners again in another round costs as much as setting up a listing.
constexpr double corners_worth_a_listing = 600;
/// Few facets are left for the last rounds. Together they may risk this share of all steps to need fewer
/// rounds.
constexpr double share_of_last_facets = 0.03;
/// The nodes of the branch and bound are as dear as their kernel is large, which the presolves tell.
constexpr double presolves_in_first_allowance = 30;
/// The corners of one branch and bound share its set-up, but also its steps, which a hard one may use up.
constexpr std::size_t most_corners_in_listing = 256;
constexpr double most_steps = 1e17;

Int whole_steps(double steps) { return static_cast<Int>(std::clamp(steps, 1., most_steps)); }

}  // namespace

/// Makes one round's schedule. A *cap* is the plane up to which one of its listings goes.
class Scheduler::Drafting {
 public:
  Drafting(Scheduler& scheduler, const Goal& goal, const Workbench& bench, const OpenFacets& facets)
      : scheduler_(scheduler),
        goal_(goal),
        tuning_(bench.tuning()),
        has_choice_(goal.kernel || !bench.is_route()),
        facets_(facets) {
    Int corners = 0;
    int last_facet = 0;
    Point origin(goal.objectives(), far_cost);
    for (const FacetCorners& facet : facets.all()) {
      corners += facet.count;
      last_facet = std::max(last_facet, facet.facet);
      lower_to(origin, highest_of(facet));
    }
    planes_.emplace(std::move(origin));
    const int count = count_of(facets.all());
    small_work_ = scheduler.small_work(tuning_) +
                  share_of_last_facets * static_cast<double>(scheduler.steps_) / count +
                  static_cast<double>(tuning_.small_listing_steps) * static_cast<double>(corners) / count /
                      corners_worth_a_listing;
    if (last_facet >= count_of(scheduler.record_of_)) {
      scheduler.record_of_.resize(last_facet + 1, none);
      scheduler.pace_of_.resize(last_facet + 1, none);
    }
    reaches_.resize(scheduler.paces_.size() + 1);
  }

  std::vector<Listing> run() {
    choose_caps();
    std::map<int, const Cap*> by_facet;
    std::vector<int> capped;
    for (const Cap& cap : caps_) by_facet[capped.emplace_back(cap.facet->facet)] = &cap;
    schedule_.reserve(caps_.size());
    for (const int facet : facets_.in_order_of_weights(std::move(capped))) choose_search(*by_facet[facet]);
    add_branch_and_bound();
    return std::move(schedule_);
  }

 private:
  /// A cap in exact terms, and the facets that its listing stands for.
  struct Cap {
    const FacetCorners* facet = nullptr;
    Support plane{};  ///< the facet's own
    Wide level = 0;
    std::vector<int> served{};
    Int corners = 0;
  };

  [[nodiscard]] std::span<const Int> highest_of(const FacetCorners& facet) const {
    return std::span(facet.highest).first(goal_.objectives());
  }
  [[nodiscard]] bool has_record(int facet) const { return scheduler_.record_of_[facet] != none; }
  [[nodiscard]] const Record& record_of(int facet) const {
    static const Record blank;
    return has_record(facet) ? scheduler_.records_[scheduler_.record_of_[facet]] : blank;
  }
  Record& open_record(int facet, const Point& weights) {
    if (!has_record(facet)) {
      scheduler_.record_of_[facet] = count_of(scheduler_.records_);
      scheduler_.records_.push_back({weights});
    }
    return scheduler_.records_[scheduler_.record_of_[facet]];
  }
  [[nodiscard]] const Pace& pace_at(int facet) const {
    const int own = scheduler_.pace_of_[facet];
    return own != none && scheduler_.paces_[own].is_known() ? scheduler_.paces_[own] : scheduler_.usual_pace_;
  }

  /// The greatest height that a listing at the facet goes up to. It is cheaper to go a little farther now
  /// than to come back.
  double reach_at(int facet) {
    double& reach = reaches_[scheduler_.pace_of_[facet] + 1];
    if (reach == 0)
      reach = pace_at(facet).next_height(small_work_) * std::sqrt(pace_at(facet).growth(small_work_));
    return reach;
  }

  Wide level_for(const FacetCorners& facet, const Support& plane) {
    const Record& record = record_of(facet.facet);
    const Wide least = plane.level;
    const Wide needed = dot(plane.weights, highest_of(facet));
    const Wide lowest_new = record.listed ? std::max(*record.listed + 1, least) : least;
    const double unit = goal_.unit_of(plane.weights);
    const double margin = pace_at(facet.facet).next_height(small_work_) * unit;
    const bool reaches_all = reach_at(facet.facet) * unit >= to_double(needed - least);
    const Wide level =
        reaches_all ? needed : std::min(needed, std::max(least + static_cast<Wide>(margin), lowest_new));
    if (!record.failed) return level;
    const Wide halfway = lowest_new + std::max<Wide>(*record.failed - lowest_new, 0) / 2;
    return record.listed ? std::min(needed, halfway) : std::min(level, halfway);
  }

  /// Whether a listing at the facet would close all its corners.
  bool would_reach_all(const FacetCorners& facet) {
    if (!has_record(facet.facet)) return reach_at(facet.facet) >= facet.height;
    const Support plane = facets_.plane_of(facet.facet);
    return level_for(facet, plane) >= dot(plane.weights, highest_of(facet));
  }

  void choose_caps() {
    const std::vector<FacetCorners>& all = facets_.all();
    if (scheduler_.rounds_of_pilots_ >= most_rounds_of_pilots) {
      for (const FacetCorners& facet : all) serve(facet);
      return;
    }
    const std::size_t pilots = std::clamp(count_of(all) / facets_per_pilot, 1, most_pilots);
    for (std::size_t pilot = 0; pilot < pilots; ++pilot) serve(all[pilot * all.size() / (2 * pilots)]);
  }

  void serve(const FacetCorners& facet) {
    int cap = cap_reaching(facet, would_reach_all(facet));
    if (cap == none) {
      cap = count_of(caps_);
      Cap& added = caps_.emplace_back(Cap{&facet, facets_.plane_of(facet.facet)});
      added.level = level_for(facet, added.plane);
      planes_->add({added.plane.weights, added.level}, goal_.unit_of(added.plane.weights));
    }
    caps_[cap].served.push_back(facet.facet);
    caps_[cap].corners += facet.count;
  }

  /// The cap that reaches farthest beyond the facet's highest corner, or beyond the hull beneath it.
  [[nodiscard]] int cap_reaching(const FacetCorners& facet, bool to_corner) const {
    Caps::Target target{};
    for (int k = 0; k < goal_.objectives(); ++k)
      target[k] =
          planes_->coordinate(k, facet.highest[k], to_corner ? 0 : std::ldexp(facet.height, goal_.bits[k]));
    const int cap = planes_->highest_over(target);
    if (cap == none || !to_corner) return cap;
    return dot(caps_[cap].plane.weights, highest_of(facet)) <= caps_[cap].level ? cap : none;
  }

  [[nodiscard]] double expected_steps(const Cap& cap) const {
    const Record& record = record_of(cap.facet->facet);
    const double height = to_double(cap.level - cap.plane.level) / goal_.unit_of(cap.plane.weights);
    const Pace& pace = pace_at(cap.facet->facet);
    const double steps =
        std::min(pace.expected_work(height), pace.work * listing_patience * Pace::wanted_growth_of_work);
    if (record.failed && cap.level >= *record.failed) return 2 * static_cast<double>(record.failed_steps);
    return std::max({steps,
                     record.failed ? 2 * static_cast<double>(record.failed_steps) / listing_patience : 0,
                     static_cast<double>(tuning_.small_listing_steps) / 2});
  }

  void choose_search(const Cap& cap) {
    Record& record = open_record(cap.facet->facet, cap.plane.weights);
    const double expected = expected_steps(cap);
    Spending spent;
    for (const int facet : cap.served) spent.add(record_of(facet).spent);
    const double set_up = presolves_in_first_allowance * static_cast<double>(scheduler_.presolve_steps_) /
                          static_cast<double>(std::max<Int>(scheduler_.presolves_, 1));
    const double for_corners =
        set_up + std::max(static_cast<double>(tuning_.steps_to_close_corner * cap.corners), 2 * small_work_);
    // A listing that fails may go on finding points, and so make corners faster than it takes steps.
    const double for_trial = record.failed ? set_up + 2 * scheduler_.small_work(tuning_) : for_corners;
    const auto [algorithm, allowance] =
        has_choice_
            ? scheduler_.choice_.choose(spent, record.leader, expected, {for_corners, for_trial}, small_work_)
            : SearchChoice::Choice{Algorithm::labels};
    if (algorithm == Algorithm::branch_and_bound) {
      for (const int facet : cap.served)
        steps_per_corner_[facet] = *allowance / static_cast<double>(cap.corners);
    } else if (allowance) {
      Listing& trial = start_listing(cap, {.algorithm = algorithm, .is_trial = true});
      trial.expected = trial.allowance = whole_steps(*allowance);
    } else {
      add_listing(cap, record, expected, algorithm);
    }
  }

  Listing& start_listing(const Cap& cap, Listing listing) {
    listing.facet = cap.facet->facet;
    listing.weights = cap.plane.weights;
    listing.least = cap.plane.level;
    listing.level = cap.level;
    listing.needed = dot(cap.plane.weights, highest_of(*cap.facet));
    listing.pace = pace_at(cap.facet->facet);
    scheduler_.served_[listing.facet] = cap.served;
    return schedule_.emplace_back(std::move(listing));
  }

  void add_listing(const Cap& cap, const Record& record, double expected, Algorithm algorithm) {
    const bool is_pilot = scheduler_.rounds_of_pilots_ < most_rounds_of_pilots;
    Listing& listing = start_listing(cap, {.algorithm = algorithm});
    listing.may_change_search = !std::isinf(record.spent.of(Algorithm::block_sums));
    // Only a search that many workers can share should risk more steps for the sake of fewer rounds.
    const double small_work =
        algorithm == Algorithm::block_sums ? scheduler_.small_work(tuning_) : small_work_;
    listing.cheap = record.failed ? 0 : whole_steps(small_work / (is_pilot ? 2 : 4));
    // The pilots set the height of all listings. With two objectives the many stretches even their chances
    // out.
    listing.starts_cold = is_pilot && goal_.objectives() > 2;
    listing.expected = whole_steps(expected + static_cast<double>(scheduler_.set_up_steps()));
    const double patience = cap.level > listing.least ? listing_patience : patience_with_ties;
    listing.allowance =
        whole_steps(patience * std::max(expected, small_work) * (record.failed ? 1 : 1 + record.failures));
  }

  void add_branch_and_bound() {
    if (steps_per_corner_.empty()) return;
    std::vector<int> branched;
    branched.reserve(steps_per_corner_.size());
    for (const auto& [facet, steps] : steps_per_corner_) branched.push_back(facet);
    std::map<int, std::vector<Point>> all = facets_.corners_of(branched);
    for (const int facet : facets_.in_order_of_weights(std::move(branched))) {
      const Support plane = facets_.plane_of(facet);
      open_record(facet, plane.weights);
      std::vector<Point>& corners = all[facet];
      if (goal_.objectives() == 2) std::ranges::sort(corners);
      const std::size_t groups = ceil_div(corners.size(), most_corners_in_listing);
      for (std::size_t group = 0; group < groups; ++group) {
        Listing& listing = schedule_.emplace_back(Listing{.facet = facet,
                                                          .weights = plane.weights,
                                                          .level = plane.level,
                                                          .algorithm = Algorithm::branch_and_bound});
        listing.corners.assign(corners.begin() + corners.size() * group / groups,
                               corners.begin() + corners.size() * (group + 1) / groups);
        for (const Point& corner : listing.corners)
          listing.level = std::max(listing.level, dot(listing.weights, corner));
        listing.allowance = whole_steps(steps_per_corner_[facet] * count_of(listing.corners));
        listing.expected = listing.allowance / 2;
      }
    }
  }

  Scheduler& scheduler_;
  const Goal& goal_;
  const Tuning& tuning_;
  bool has_choice_;
  const OpenFacets& facets_;
  double small_work_ = 0;        ///< a listing of fewer steps is not worth another round
  std::vector<double> reaches_;  ///< for the usual pace, and then for each other; 0 until it is needed
  std::vector<Cap> caps_;
  std::optional<Caps> planes_;              ///< the same caps in floating point
  std::map<int, double> steps_per_corner_;  ///< by the facets that get the branch and bound
  std::vector<Listing> schedule_;
};

std::vector<Listing> Scheduler::schedule(const OpenFacets& facets, const Goal& goal, const Workbench& bench) {
  end_round(bench.tuning());
  return Drafting(*this, goal, bench, facets).run();
}

double Scheduler::small_work(const Tuning& tuning) const {
  return static_cast<double>(std::max(tuning.small_listing_steps, set_up_steps()));
}

// The median of each figure is taken apart, so that the order of the outcomes does not matter.
void Scheduler::end_round(const Tuning& tuning) {
  served_.clear();
  if (paces_of_round_.empty()) return;
  const auto median = [&](double Pace::*figure) {
    const auto middle = paces_of_round_.begin() + std::ssize(paces_of_round_) / 2;
    std::ranges::nth_element(paces_of_round_, middle, {}, figure);
    return (*middle).*figure;
  };
  usual_pace_ = {median(&Pace::height), median(&Pace::work), median(&Pace::power)};
  if (rounds_of_pilots_ < most_rounds_of_pilots) usual_pace_ = usual_pace_.held_to(small_work(tuning));
  rounds_of_pilots_ = has_pilot_ended_ ? most_rounds_of_pilots : rounds_of_pilots_ + 1;
  paces_of_round_.clear();
}

void Scheduler::note_pace(const Listing& outcome, const Pace& pace) {
  paces_of_round_.push_back(pace);
  for (const int facet : served_[outcome.facet]) pace_of_[facet] = count_of(paces_);
  paces_.push_back(pace);
}

void Scheduler::note(const Listing& outcome) {
  Record& record = records_[record_of_[outcome.facet]];
  steps_ += outcome.spent + outcome.solve_steps;
  solve_steps_ += outcome.solve_steps;
  solves_ += outcome.solve_steps > 0 ? 1 : 0;
  record.spent.steps[outcome.algorithm] +=
      outcome.has_given_up ? HUGE_VAL : static_cast<double>(outcome.spent + outcome.solve_steps);
  choice_.note(outcome.algorithm, outcome.spent,
               outcome.listed >= outcome.level ? outcome.spent : outcome.useful_steps);
  if (outcome.listed) {
    record.listed = std::max(record.listed.value_or(*outcome.listed), *outcome.listed);
    has_pilot_ended_ = record.has_new_plane = true;
  }
  if (outcome.algorithm == Algorithm::branch_and_bound || outcome.has_given_up ||
      (outcome.is_trial && !outcome.listed))
    return;
  if (outcome.listed) {
    record.leader = outcome.algorithm;
    presolve_steps_ += outcome.presolve_steps;
    ++presolves_;
  }
  if (outcome.listed >= outcome.level) {
    const bool tells_pace = outcome.level < outcome.needed || rounds_of_pilots_ < most_rounds_of_pilots;
    if (outcome.pace.is_known() && tells_pace) note_pace(outcome, outcome.pace);
    record.failed.reset();
    return;
  }
  note_pace(outcome, outcome.pace);
  record.failed_steps = (record.failed == outcome.level ? record.failed_steps : 0) + outcome.spent;
  record.failed = outcome.level;
  ++record.failures;
}

std::vector<Support> Scheduler::take_listed_planes() {
  std::vector<Support> planes;
  for (Record& record : records_) {
    if (std::exchange(record.has_new_plane, false)) planes.push_back({record.weights, *record.listed + 1});
  }
  return planes;
}

}  // namespace flowfront
