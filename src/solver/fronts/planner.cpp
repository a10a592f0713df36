#include "solver/fronts/planner.hpp"

#include "solver/searches/branch_and_bound.hpp"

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
/// A paused listing goes on if its corners still need this share of its gap.
constexpr double nearly_all = 0.9;
/// Few facets are left for the last rounds. Together they may risk this share of all steps to need fewer
/// rounds.
constexpr double share_of_last_facets = 0.03;
/// The nodes of the branch and bound are as dear as their kernel is large, which the presolves tell.
constexpr double presolves_in_first_allowance = 30;
constexpr double most_steps = 1e17;

Int whole_steps(double steps) { return static_cast<Int>(std::clamp(steps, 1., most_steps)); }

}  // namespace

/// The making of one round's plan.
class Planner::Drafting {
 public:
  Drafting(Planner& planner, const Goal& goal, const Workbench& bench, const std::vector<OpenFacet>& facets)
      : planner_(planner),
        goal_(goal),
        tuning_(bench.tuning()),
        has_choice_(goal.kernel || !bench.is_route()),
        facets_(facets),
        origin_(facets.front().corners.highest) {
    Int corners = 0;
    for (const OpenFacet& facet : facets) {
      corners += facet.corners.count;
      lower_to(origin_, facet.corners.highest);
    }
    small_work_ = planner.small_work(tuning_) +
                  share_of_last_facets * static_cast<double>(planner.steps_) / count_of(facets) +
                  static_cast<double>(tuning_.small_listing_steps) * static_cast<double>(corners) /
                      count_of(facets) / corners_worth_a_listing;
    weights_.resize(goal.objectives());
  }

  std::vector<Listing> run(const CornerLookup& corners_of) {
    choose_caps();
    for (const Cap& cap : caps_) choose_search(cap);
    add_boxes(corners_of);
    return std::move(plan_);
  }

 private:
  struct Boxed {
    const OpenFacet* facet;
    double steps_per_corner;
  };

  [[nodiscard]] const Record& record_of(const OpenFacet& facet) const {
    static const Record blank;
    const auto record = planner_.records_.find(facet.plane.weights);
    return record != planner_.records_.end() ? record->second : blank;
  }
  static Wide needed_by(const OpenFacet& facet) { return dot(facet.plane.weights, facet.corners.highest); }
  [[nodiscard]] const Pace& pace_at(const OpenFacet& facet) const {
    const bool has_own = facet.facet < count_of(planner_.paces_) && planner_.paces_[facet.facet].is_known();
    return has_own ? planner_.paces_[facet.facet] : planner_.usual_pace_;
  }

  [[nodiscard]] Wide level_for(const OpenFacet& facet) const {
    const Record& record = record_of(facet);
    const Wide least = facet.plane.level;
    const Wide needed = needed_by(facet);
    const Wide lowest_new = record.listed ? std::max(*record.listed + 1, least) : least;
    const Pace& pace = pace_at(facet);
    const double gap = pace.next_height(small_work_) * goal_.unit_of(facet.plane.weights);
    // It is cheaper to go a little farther now than to come back.
    const bool reaches_all = gap * std::sqrt(pace.growth(small_work_)) >= to_double(needed - least);
    const Wide level =
        reaches_all ? needed : std::min(needed, std::max(least + static_cast<Wide>(gap), lowest_new));
    if (!record.failed) return level;
    // If its own points have hardly lowered the corners, a lower listing would not either.
    if (record.paused && needed <= *record.failed &&
        to_double(needed - least) >= nearly_all * to_double(*record.failed - least))
      return *record.failed;
    const Wide halfway = lowest_new + std::max<Wide>(*record.failed - lowest_new, 0) / 2;
    return record.listed ? std::min(needed, halfway) : std::min(level, halfway);
  }

  void choose_caps() {
    std::vector<const OpenFacet*> order;
    order.reserve(facets_.size());
    for (const OpenFacet& facet : facets_) order.push_back(&facet);
    std::ranges::stable_sort(order, std::greater(),
                             [](const OpenFacet* facet) { return facet->corners.height; });
    if (planner_.rounds_of_pilots_ < most_rounds_of_pilots) {
      const std::size_t pilots = std::clamp(count_of(order) / facets_per_pilot, 1, most_pilots);
      for (std::size_t pilot = 0; pilot < pilots; ++pilot)
        order[pilot] = order[pilot * order.size() / (2 * pilots)];
      order.resize(pilots);
    }
    for (const OpenFacet* facet : order) {
      const Wide level = level_for(*facet);
      int cap = cap_reaching(*facet, level >= needed_by(*facet));
      if (cap == none) {
        cap = count_of(caps_);
        add_cap(*facet, level);
      }
      caps_[cap].served.push_back(facet);
      caps_[cap].corners += facet->corners.count;
    }
    std::ranges::sort(caps_, {}, &Cap::facet);
  }

  void add_cap(const OpenFacet& facet, Wide level) {
    caps_.push_back({&facet, level});
    const double unit = goal_.unit_of(facet.plane.weights);
    for (int k = 0; k < goal_.objectives(); ++k)
      weights_[k].push_back(static_cast<float>(static_cast<double>(facet.plane.weights[k]) / unit));
    levels_.push_back(static_cast<float>(to_double(level - dot(facet.plane.weights, origin_)) / unit));
  }

  /// The cap that reaches farthest beyond the facet's highest corner, or beyond the hull beneath it.
  int cap_reaching(const OpenFacet& facet, bool to_corner) {
    const Point& corner = facet.corners.highest;
    excess_.assign(levels_.begin(), levels_.end());
    float* const excess = excess_.data();
    const int count = count_of(excess_);
    for (int k = 0; k < goal_.objectives(); ++k) {
      const double drop = to_corner ? 0 : std::ldexp(facet.corners.height, goal_.bits[k]);
      const auto aim = static_cast<float>(static_cast<double>(corner[k] - origin_[k]) - drop);
      const float* const weights = weights_[k].data();
#pragma omp simd
      for (int cap = 0; cap < count; ++cap) excess[cap] -= weights[cap] * aim;
    }
    float most = -1;
#pragma omp simd reduction(max : most)
    for (int cap = 0; cap < count; ++cap) most = std::max(most, excess[cap]);
    if (most < 0) return none;
    const auto cap = static_cast<int>(std::ranges::find(excess_, most) - excess_.begin());
    return !to_corner || dot(caps_[cap].facet->plane.weights, corner) <= caps_[cap].level ? cap : none;
  }

  [[nodiscard]] double expected_steps(const Cap& cap) const {
    const Record& record = record_of(*cap.facet);
    const double height =
        to_double(cap.level - cap.facet->plane.level) / goal_.unit_of(cap.facet->plane.weights);
    const Pace& pace = pace_at(*cap.facet);
    const double steps =
        std::min(pace.expected_work(height), pace.work * listing_patience * Pace::wanted_growth_of_work);
    if (record.failed && cap.level >= *record.failed) return 2 * static_cast<double>(record.failed_steps);
    return std::max({steps,
                     record.failed ? 2 * static_cast<double>(record.failed_steps) / listing_patience : 0,
                     static_cast<double>(tuning_.small_listing_steps) / 2});
  }

  void choose_search(const Cap& cap) {
    Record& record = planner_.records_[cap.facet->plane.weights];
    const double expected = expected_steps(cap);
    Spending spent;
    for (const OpenFacet* facet : cap.served) spent.add(record_of(*facet).spent);
    const double set_up = presolves_in_first_allowance * static_cast<double>(planner_.presolve_steps_) /
                          static_cast<double>(std::max<Int>(planner_.presolves_, 1));
    const double for_corners =
        set_up + std::max(static_cast<double>(tuning_.steps_to_close_corner * cap.corners), 2 * small_work_);
    // A listing that fails may go on finding points, and so make corners faster than it takes steps.
    const double for_trial = record.failed ? set_up + 2 * small_work_ : for_corners;
    const auto [algorithm, allowance] =
        has_choice_ ? planner_.choice_.choose(spent, record.leader.value_or(planner_.usual_leader_), expected,
                                              {for_corners, for_trial}, small_work_)
                    : SearchChoice::Choice{Algorithm::labels};
    if (algorithm == Algorithm::branch_and_bound) {
      for (const OpenFacet* facet : cap.served)
        boxed_.push_back({facet, *allowance / static_cast<double>(cap.corners)});
    } else if (allowance) {
      Listing& trial = start_listing(cap, {.algorithm = algorithm, .is_trial = true});
      trial.expected = trial.allowance = whole_steps(*allowance);
    } else {
      add_listing(cap, record, expected, algorithm);
    }
  }

  Listing& start_listing(const Cap& cap, Listing listing) {
    listing.facet = cap.facet->facet;
    listing.weights = cap.facet->plane.weights;
    listing.least = cap.facet->plane.level;
    listing.level = cap.level;
    listing.needed = needed_by(*cap.facet);
    listing.pace = pace_at(*cap.facet);
    listing.spent = 0;
    listing.listed.reset();
    std::vector<int>& served = planner_.served_[listing.facet];
    for (const OpenFacet* facet : cap.served) served.push_back(facet->facet);
    return plan_.emplace_back(std::move(listing));
  }

  void add_listing(const Cap& cap, Record& record, double expected, Algorithm algorithm) {
    const bool resumes =
        record.paused && record.paused->level == cap.level && record.paused->algorithm == algorithm;
    const bool is_pilot = planner_.rounds_of_pilots_ < most_rounds_of_pilots;
    Listing& listing =
        start_listing(cap, resumes ? std::move(*record.paused) : Listing{.algorithm = algorithm});
    record.paused.reset();
    listing.may_change_search = !std::isinf(record.spent.of(Algorithm::block_sums));
    listing.cheap = record.failed ? 0 : whole_steps(small_work_ / (is_pilot ? 2 : 4));
    // The pilots set the height of all listings. With two objectives the many stretches even their chances
    // out.
    listing.starts_cold = is_pilot && goal_.objectives() > 2;
    listing.expected = whole_steps(expected + static_cast<double>(planner_.set_up_steps()));
    const double patience = cap.level > listing.least ? listing_patience : patience_with_ties;
    listing.allowance = whole_steps(resumes ? expected
                                            : patience * std::max(expected, small_work_) *
                                                  (record.failed ? 1 : 1 + record.failures));
  }

  void add_boxes(const CornerLookup& corners_of) {
    if (boxed_.empty()) return;
    std::set<int> wanted;
    for (const Boxed& boxed : boxed_) wanted.insert(boxed.facet->facet);
    std::map<int, std::vector<Point>> all = corners_of(wanted);
    std::ranges::sort(boxed_, {}, &Boxed::facet);
    for (const auto& [facet, steps_per_corner] : boxed_) {
      std::vector<Point>& corners = all[facet->facet];
      if (goal_.objectives() == 2) std::ranges::sort(corners);
      const std::size_t groups = ceil_div(corners.size(), most_corners_of_search);
      for (std::size_t group = 0; group < groups; ++group) {
        Listing& listing = plan_.emplace_back(Listing{.facet = facet->facet,
                                                      .weights = facet->plane.weights,
                                                      .level = facet->plane.level,
                                                      .algorithm = Algorithm::branch_and_bound});
        listing.corners.assign(corners.begin() + corners.size() * group / groups,
                               corners.begin() + corners.size() * (group + 1) / groups);
        for (const Point& corner : listing.corners)
          listing.level = std::max(listing.level, dot(listing.weights, corner));
        listing.allowance = whole_steps(steps_per_corner * count_of(listing.corners));
        listing.expected = listing.allowance / 2;
      }
    }
  }

  Planner& planner_;
  const Goal& goal_;
  const Tuning& tuning_;
  bool has_choice_;
  const std::vector<OpenFacet>& facets_;
  double small_work_ = 0;

  std::vector<Cap> caps_;
  Point origin_;                             ///< from which these three count
  std::vector<std::vector<float>> weights_;  ///< per objective and cap
  std::vector<float> levels_;
  std::vector<float> excess_;

  std::vector<Boxed> boxed_;
  std::vector<Listing> plan_;
};

std::vector<Listing> Planner::plan(const std::vector<OpenFacet>& facets, const CornerLookup& corners_of,
                                   const Goal& goal, const Workbench& bench) {
  end_round(bench.tuning());
  return Drafting(*this, goal, bench, facets).run(corners_of);
}

double Planner::small_work(const Tuning& tuning) const {
  return static_cast<double>(std::max(tuning.small_listing_steps, set_up_steps()));
}

// The median of each figure is taken apart, so that the order of the outcomes does not matter.
void Planner::end_round(const Tuning& tuning) {
  served_.clear();
  if (!wins_.empty())
    usual_leader_ =
        wins_[Algorithm::block_sums] > wins_[Algorithm::walk] ? Algorithm::block_sums : Algorithm::walk;
  wins_.clear();
  if (capped_.empty()) return;
  const auto median = [&](double Pace::*figure) {
    const auto middle = capped_.begin() + std::ssize(capped_) / 2;
    std::ranges::nth_element(capped_, middle, {}, figure);
    return (*middle).*figure;
  };
  usual_pace_ = {median(&Pace::height), median(&Pace::work), median(&Pace::power)};
  if (rounds_of_pilots_ < most_rounds_of_pilots) usual_pace_ = usual_pace_.held_to(small_work(tuning));
  rounds_of_pilots_ = has_pilot_ended_ ? most_rounds_of_pilots : rounds_of_pilots_ + 1;
  capped_.clear();
}

void Planner::note_pace(const Listing& outcome, const Pace& pace) {
  capped_.push_back(pace);
  for (const int facet : served_[outcome.facet]) {
    if (facet >= count_of(paces_)) paces_.resize(facet + 1);
    paces_[facet] = pace;
  }
}

void Planner::note(Listing outcome) {
  Record& record = records_[outcome.weights];
  steps_ += outcome.spent + outcome.solve_steps;
  solve_steps_ += outcome.solve_steps;
  solves_ += outcome.solve_steps > 0 ? 1 : 0;
  record.spent.steps[outcome.algorithm] +=
      outcome.has_given_up ? HUGE_VAL : static_cast<double>(outcome.spent + outcome.solve_steps);
  choice_.note(outcome.algorithm, outcome.spent,
               outcome.listed >= outcome.level ? outcome.spent : outcome.useful_steps);
  if (outcome.listed) {
    record.listed = std::max(record.listed.value_or(*outcome.listed), *outcome.listed);
    has_pilot_ended_ = true;
  }
  if (outcome.algorithm == Algorithm::branch_and_bound || outcome.has_given_up ||
      (outcome.is_trial && !outcome.listed))
    return;
  if (outcome.listed) {
    record.leader = outcome.algorithm;
    wins_[outcome.algorithm] += outcome.spent;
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
  record.paused = std::move(outcome);
}

std::vector<Support> Planner::listed_planes() const {
  std::vector<Support> planes;
  for (const auto& [weights, record] : records_) {
    if (record.listed) planes.push_back({weights, *record.listed + 1});
  }
  return planes;
}

}  // namespace flowfront
