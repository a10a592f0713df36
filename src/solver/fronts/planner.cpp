#include "solver/fronts/planner.hpp"

namespace flowfront {
namespace {

/// A listing may take this many times its expected steps, and as many more for each failure at its facet.
constexpr double listing_patience = 6;
/// One that goes no higher than its facet overruns only where flows tie, and those are for other searches.
constexpr double patience_with_ties = 2;
/// A box may take this many times what boxes took in the last round.
constexpr double box_patience = 4;
/// The first round only finds out how high listings should be, at one in so many facets, and at few in all.
constexpr int facets_per_pilot = 64;
constexpr int most_pilots = 8;
constexpr int most_rounds_of_pilots = 3;
/// Looking at so many corners again in another round costs as much as setting up a listing.
constexpr double corners_worth_a_listing = 600;
/// A search that is not the favourite gets at least this share of the steps, to show what it can do.
constexpr double least_share = 1. / 16;
/// A paused listing goes on if its corners still need this share of its gap.
constexpr double nearly_all = 0.9;
/// Few facets are left for the last rounds. Together they may risk this share of all steps to need fewer
/// rounds.
constexpr double share_of_last_facets = 0.03;
/// The steps of a box are hard to foresee, and it splits less well than a listing. So it must promise to be
/// this many times quicker.
constexpr double least_advantage = 2;
/// So many corners of one facet learn from each other's points.
constexpr std::size_t corners_in_group = 32;
constexpr double most_steps = 1e17;

Int whole_steps(double steps) { return static_cast<Int>(std::clamp(steps, 1., most_steps)); }

}  // namespace

double RoundPlan::expected_steps() const {
  double steps = 0;
  for (const Listing& listing : listings) steps += static_cast<double>(listing.expected);
  for (const BoxGroup& group : boxes) steps += static_cast<double>(group.expected);
  return steps;
}

/// The making of one round's plan.
class Planner::Drafting {
 public:
  Drafting(Planner& planner, const Goal& goal, const Tuning& tuning, const std::vector<OpenFacet>& facets)
      : planner_(planner),
        goal_(goal),
        tuning_(tuning),
        facets_(facets),
        origin_(facets.front().corners.highest) {
    Int corners = 0;
    for (const OpenFacet& facet : facets) {
      corners += facet.corners.count;
      lower_to(origin_, facet.corners.highest);
    }
    small_work_ = planner.small_work(tuning) +
                  share_of_last_facets * static_cast<double>(planner.steps_) / count_of(facets) +
                  static_cast<double>(tuning.small_listing_steps) * static_cast<double>(corners) /
                      count_of(facets) / corners_worth_a_listing;
    weights_.resize(goal.objectives());
  }

  RoundPlan run(const CornerLookup& corners_of) {
    if (planner_.asks_cbc(goal_)) {
      for (const OpenFacet& facet : facets_) boxed_.push_back({&facet, most_steps});
    } else {
      choose_caps();
      for (const Cap& cap : caps_) choose_search(cap);
      add_contest();
      add_box_trial();
    }
    add_boxes(corners_of);
    return std::move(plan_);
  }

 private:
  struct Boxed {
    const OpenFacet* facet;
    double steps_per_corner;
    bool is_trial = false;
  };

  [[nodiscard]] const Record& record_of(const OpenFacet& facet) const {
    static const Record blank;
    const auto record = planner_.records_.find(facet.plane.weights);
    return record != planner_.records_.end() ? record->second : blank;
  }
  static Wide needed_by(const OpenFacet& facet) { return dot(facet.plane.weights, facet.corners.highest); }
  [[nodiscard]] double box_steps() const {
    return planner_.box_steps_ > 0 ? planner_.box_steps_ : static_cast<double>(tuning_.first_box_steps);
  }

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

  // The branch and bound goes first where a trial has shown that it should close the corners sooner than the
  // listing ends. It may fail to, so its lead is bounded.
  void choose_search(const Cap& cap) {
    Record& record = planner_.records_[cap.facet->plane.weights];
    const double expected = expected_steps(cap);
    const double steps_per_corner = expected / static_cast<double>(cap.corners);
    const double advantage = planner_.box_steps_ > 0 ? steps_per_corner / planner_.box_steps_ : 0;
    const bool is_impossible = record.failed && cap.level >= *record.failed && !record.paused;
    const double lead =
        std::min(advantage, 1 / least_share) * expected - static_cast<double>(record.box_steps);
    if (planner_.has_boxes_ &&
        (is_impossible || (advantage > least_advantage && expected > 2 * small_work_ && lead > 0))) {
      const double steps = std::max(expected, is_impossible ? static_cast<double>(record.box_steps) : lead);
      for (const OpenFacet* facet : cap.served)
        boxed_.push_back({facet, steps / static_cast<double>(cap.corners)});
      record.box_steps += whole_steps(steps) / 4;
      return;
    }
    add_listing(cap, record, expected);
    if (expected > 2 * small_work_ && steps_per_corner > dearest_corner_)
      std::tie(dearest_, dearest_corner_) = std::pair(&cap, steps_per_corner);
  }

  void add_listing(const Cap& cap, Record& record, double expected) {
    const bool resumes = record.paused && record.paused->level == cap.level;
    const bool is_pilot = planner_.rounds_of_pilots_ < most_rounds_of_pilots;
    Listing& listing = plan_.listings.emplace_back(resumes ? std::move(*record.paused) : Listing{});
    record.paused.reset();
    listing.facet = cap.facet->facet;
    listing.weights = cap.facet->plane.weights;
    listing.least = cap.facet->plane.level;
    listing.level = cap.level;
    listing.needed = needed_by(*cap.facet);
    listing.cheap = record.failed ? 0 : whole_steps(small_work_ / (is_pilot ? 2 : 4));
    // The pilots set the height of all listings. With two objectives the many stretches even their chances
    // out.
    listing.starts_cold = is_pilot && goal_.objectives() > 2;
    listing.pace = pace_at(*cap.facet);
    listing.expected = whole_steps(expected + static_cast<double>(planner_.set_up_steps()));
    const double patience = cap.level > listing.least ? listing_patience : patience_with_ties;
    listing.allowance = whole_steps(resumes ? expected
                                            : patience * std::max(expected, small_work_) *
                                                  (record.failed ? 1 : 1 + record.failures));
    listing.favourite = planner_.rivalry_.favourite();
    listing.rival_share =
        record.failed ? std::max(planner_.rivalry_.share(), 0.25) : planner_.rivalry_.share();
    listing.spent = 0;
    listing.listed.reset();
    listing.winner.reset();
    std::vector<int>& served = planner_.served_[listing.facet];
    for (const OpenFacet* facet : cap.served) served.push_back(facet->facet);
  }

  // The walk is quicker to start and block sums grow more slowly, so a small share may never show that they
  // have become the better. An even contest does, and costs little if it is one typical listing among many.
  void add_contest() {
    if (plan_.listings.empty()) return;
    std::vector<int> order = indices_below(count_of(plan_.listings));
    std::ranges::stable_sort(order, {}, [&](int index) { return plan_.listings[index].expected; });
    double& share = plan_.listings[order[order.size() / 2]].rival_share;
    share = std::clamp(2 * least_share * count_of(order), share, 1.);
  }

  /// Only a trial tells what the branch and bound would take. It needs no longer than would still beat a
  /// listing.
  void add_box_trial() {
    const double steps =
        std::min(least_share * static_cast<double>(planner_.listing_credit_), dearest_corner_);
    if (planner_.has_boxes_ && boxed_.empty() && steps >= least_advantage * box_steps())
      boxed_.push_back({dearest_->facet, steps, true});
  }

  void add_boxes(const CornerLookup& corners_of) {
    if (boxed_.empty()) return;
    planner_.listing_credit_ = 0;
    // While most boxes stay open, one facet is enough to learn what they take.
    if (planner_.open_boxes_ > planner_.ended_boxes_ && !planner_.asks_cbc(goal_)) boxed_.resize(1);
    planner_.open_boxes_ = planner_.ended_boxes_ = planner_.steps_of_boxes_ = 0;
    std::set<int> wanted;
    for (const Boxed& boxed : boxed_) {
      if (!boxed.is_trial) wanted.insert(boxed.facet->facet);
    }
    std::map<int, std::vector<Point>> all =
        wanted.empty() ? std::map<int, std::vector<Point>>{} : corners_of(wanted);
    std::ranges::sort(boxed_, {}, &Boxed::facet);
    for (const Boxed& boxed : boxed_) {
      std::vector<Point> corners = boxed.is_trial ? std::vector<Point>{boxed.facet->corners.highest}
                                                  : std::move(all[boxed.facet->facet]);
      Record& record = planner_.records_[boxed.facet->plane.weights];
      for (std::size_t first = 0; first < corners.size(); first += corners_in_group) {
        const std::size_t count = std::min(corners_in_group, corners.size() - first);
        BoxGroup& group = plan_.boxes.emplace_back(BoxGroup{boxed.facet->plane.weights});
        group.corners.assign(corners.begin() + static_cast<std::ptrdiff_t>(first),
                             corners.begin() + static_cast<std::ptrdiff_t>(first + count));
        group.allowance =
            whole_steps(std::max(boxed.steps_per_corner, 2 * box_steps()) * static_cast<double>(count));
        group.allowance_per_box = boxed.is_trial || planner_.asks_cbc(goal_)
                                      ? group.allowance
                                      : whole_steps(box_patience * box_steps());
        group.expected = std::min(group.allowance, whole_steps(2 * box_steps() * static_cast<double>(count)));
        const Wide listed_gap =
            record.failed ? *record.failed - boxed.facet->plane.level
                          : record.listed.value_or(boxed.facet->plane.level) - boxed.facet->plane.level;
        group.gap = std::max(
            {record.box_gap, 2 * listed_gap,
             static_cast<Wide>(std::min(
                 pace_at(*boxed.facet).next_height(small_work_) * goal_.unit_of(group.weights), 1e30))});
        const auto holds_paused_box = [&](const Point& corner) {
          return is_within(record.paused_box.front().problem.corner, corner);
        };
        if (!record.paused_box.empty() && std::ranges::any_of(group.corners, holds_paused_box))
          group.search = std::exchange(record.paused_box, {});
      }
      record.paused_box.clear();
    }
  }

  Planner& planner_;
  const Goal& goal_;
  const Tuning& tuning_;
  const std::vector<OpenFacet>& facets_;
  double small_work_ = 0;

  std::vector<Cap> caps_;
  Point origin_;                             ///< from which these three count
  std::vector<std::vector<float>> weights_;  ///< per objective and cap
  std::vector<float> levels_;
  std::vector<float> excess_;

  const Cap* dearest_ = nullptr;
  double dearest_corner_ = 0;  ///< the steps of its listing, for each of its corners
  std::vector<Boxed> boxed_;
  RoundPlan plan_;
};

RoundPlan Planner::plan(const std::vector<OpenFacet>& facets, const CornerLookup& corners_of,
                        const Goal& goal, const Tuning& tuning) {
  end_round(tuning);
  return Drafting(*this, goal, tuning, facets).run(corners_of);
}

double Planner::small_work(const Tuning& tuning) const {
  return static_cast<double>(std::max(tuning.small_listing_steps, set_up_steps()));
}

// The median of each figure is taken apart, so that the order of the outcomes does not matter.
void Planner::end_round(const Tuning& tuning) {
  served_.clear();
  rivalry_.end_round();
  if (const Int boxes = ended_boxes_ + open_boxes_; boxes > 0)
    box_steps_ = static_cast<double>(steps_of_boxes_) / static_cast<double>(boxes);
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
  listing_credit_ += outcome.spent;
  solve_steps_ += outcome.solve_steps;
  solves_ += outcome.solve_steps > 0 ? 1 : 0;
  if (outcome.winner) rivalry_.note_win(*outcome.winner, outcome.spent);
  if (outcome.listed) {
    record.listed = std::max(record.listed.value_or(*outcome.listed), *outcome.listed);
    record.box_steps = 0;
    has_pilot_ended_ = true;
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
  if (!outcome.is_impossible) record.paused = std::move(outcome);
}

void Planner::note(BoxGroup outcome) {
  Record& record = records_[outcome.weights];
  steps_ += outcome.spent;
  record.box_steps += outcome.spent;
  record.box_gap = std::max(record.box_gap, outcome.gap);
  has_boxes_ = has_boxes_ && !outcome.is_impossible;
  is_beyond_cbc_ = is_beyond_cbc_ || outcome.is_beyond_cbc;
  // The steps of boxes have a long tail, so one that is still open has most of them ahead.
  constexpr Int steps_ahead_per_step = 3;
  const Int open_steps = outcome.search.empty() ? 0 : outcome.search.front().problem.steps;
  steps_of_boxes_ += outcome.spent + steps_ahead_per_step * open_steps;
  ended_boxes_ += outcome.boxes;
  open_boxes_ += count_of(outcome.search);
  if (!outcome.search.empty() && (record.paused_box.empty() || record.paused_box.front().problem.steps <
                                                                   outcome.search.front().problem.steps))
    record.paused_box = std::move(outcome.search);
}

std::vector<Support> Planner::listed_planes() const {
  std::vector<Support> planes;
  for (const auto& [weights, record] : records_) {
    if (record.listed) planes.push_back({weights, *record.listed + 1});
  }
  return planes;
}

}  // namespace flowfront
