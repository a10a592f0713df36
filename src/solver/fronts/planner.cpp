#include "solver/fronts/planner.hpp"

namespace flowfront {
namespace {

/// A listing may take this many times its expected steps, and as many more for each failure at its facet.
constexpr double listing_patience = 8;
/// The first round only finds out how high listings should be, at one in so many facets, and at few in all.
constexpr int facets_per_pilot = 64;
constexpr int most_pilots = 8;
/// Looking at so many corners again in another round costs as much as setting up a listing.
constexpr double corners_worth_a_listing = 600;
/// A search that is not the favourite gets at least this share of the steps, to show what it can do.
constexpr double least_share = 1. / 16;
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
    const auto set_up = static_cast<double>(tuning.small_listing_steps);
    small_work_ = std::max(set_up, static_cast<double>(planner.solve_steps_)) +
                  set_up * static_cast<double>(corners) / count_of(facets) / corners_worth_a_listing;
    height_ = planner.pace_.next_height(small_work_);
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

  [[nodiscard]] Wide level_for(const OpenFacet& facet) const {
    const Record& record = record_of(facet);
    const Wide least = facet.plane.level;
    const Wide needed = needed_by(facet);
    const Wide lowest_new = record.listed ? std::max(*record.listed + 1, least) : least;
    if (record.failed)
      return std::min(needed, lowest_new + std::max<Wide>(*record.failed - lowest_new, 0) / 2);
    const Pace& pace = record.pace.is_known() ? record.pace : planner_.pace_;
    const double own_height = record.pace.is_known() ? record.pace.next_height(small_work_) : 0;
    const double gap = (record.failures > 0 ? own_height : std::max(own_height, height_)) *
                       goal_.unit_of(facet.plane.weights);
    // It is cheaper to go a little farther now than to come back.
    if (gap * std::sqrt(pace.growth(small_work_)) >= to_double(needed - least)) return needed;
    return std::min(needed, std::max(least + static_cast<Wide>(gap), lowest_new));
  }

  void choose_caps() {
    std::vector<const OpenFacet*> order;
    for (const OpenFacet& facet : facets_) order.push_back(&facet);
    std::ranges::stable_sort(order, std::greater(),
                             [](const OpenFacet* facet) { return facet->corners.height; });
    if (planner_.steps_ == 0) {
      const std::size_t pilots = std::clamp(count_of(order) / facets_per_pilot, 1, most_pilots);
      for (std::size_t pilot = 0; pilot < pilots; ++pilot)
        order[pilot] = order[pilot * order.size() / (2 * pilots)];
      order.resize(pilots);
    }
    for (const OpenFacet* facet : order) {
      const Wide level = level_for(*facet);
      int cap = cap_reaching(*facet, level == needed_by(*facet));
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
    const Pace& pace = record.pace.is_known() ? record.pace : planner_.pace_;
    const double steps =
        std::min(pace.expected_work(height), pace.work * listing_patience * Pace::wanted_growth_of_work);
    if (record.failed && cap.level >= *record.failed) return 2 * static_cast<double>(record.failed_steps);
    return std::max({steps,
                     record.failed ? 2 * static_cast<double>(record.failed_steps) / listing_patience : 0,
                     static_cast<double>(tuning_.small_listing_steps) / 2});
  }

  // The branch and bound goes first where it should close the corners sooner than the listing ends. It may
  // fail to, so its lead is bounded, and grows with the square of its advantage.
  void choose_search(const Cap& cap) {
    Record& record = planner_.records_[cap.facet->plane.weights];
    const double expected = expected_steps(cap);
    const double advantage = expected / (static_cast<double>(cap.corners) * box_steps());
    const bool is_impossible = record.failed && cap.level >= *record.failed && !record.paused;
    const double lead =
        std::min(advantage * advantage, 1 / least_share) * expected - static_cast<double>(record.box_steps);
    if (planner_.has_boxes_ && (is_impossible || (advantage > 1 && expected > 2 * small_work_ && lead > 0))) {
      const double steps = is_impossible ? std::max(expected, static_cast<double>(record.box_steps))
                                         : std::max(lead, expected);
      for (const OpenFacet* facet : cap.served)
        boxed_.push_back({facet, steps / static_cast<double>(cap.corners)});
      record.box_steps += whole_steps(steps) / 4;
      return;
    }
    const bool resumes = record.paused && record.paused->level == cap.level;
    Listing& listing = plan_.listings.emplace_back(resumes ? std::move(*record.paused) : Listing{});
    record.paused.reset();
    listing.weights = cap.facet->plane.weights;
    listing.least = cap.facet->plane.level;
    listing.level = cap.level;
    listing.needed = needed_by(*cap.facet);
    listing.cheap =
        record.failures > 0 ? 0 : whole_steps(planner_.pace_.is_known() ? small_work_ / 8 : small_work_ / 2);
    listing.pace = record.pace.is_known() || !planner_.pace_.is_known() ? record.pace
                                                                        : Pace{.power = planner_.pace_.power};
    listing.expected = whole_steps(expected + static_cast<double>(planner_.solve_steps_));
    listing.allowance = whole_steps(resumes ? expected
                                            : listing_patience * std::max(expected, small_work_) *
                                                  (record.failed ? 1 : 1 + record.failures));
    listing.favourite = planner_.favourite_;
    listing.rival_share = record.failed ? 1 : 0;
    listing.spent = 0;
    listing.listed.reset();
    if (expected > dearest_steps_) std::tie(dearest_, dearest_steps_) = std::pair(&cap, expected);
  }

  void add_contest() {
    const auto dearest = std::ranges::max_element(plan_.listings, {}, &Listing::expected);
    if (dearest != plan_.listings.end() && dearest_steps_ > 2 * small_work_)
      dearest->rival_share = std::max(dearest->rival_share, planner_.rival_share_);
  }

  /// Only a trial tells what the branch and bound would take.
  void add_box_trial() {
    const double steps = least_share * static_cast<double>(planner_.listing_credit_);
    if (!planner_.has_boxes_ || !boxed_.empty() || dearest_ == nullptr || steps < 2 * box_steps()) return;
    boxed_.push_back({dearest_->facet, steps, true});
  }

  void add_boxes(const CornerLookup& corners_of) {
    if (boxed_.empty()) return;
    planner_.listing_credit_ = 0;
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
        group.expected = std::min(group.allowance, whole_steps(2 * box_steps() * static_cast<double>(count)));
        const Wide listed_gap =
            record.failed ? *record.failed - boxed.facet->plane.level
                          : record.listed.value_or(boxed.facet->plane.level) - boxed.facet->plane.level;
        group.gap = std::max({record.box_gap, 2 * listed_gap,
                              static_cast<Wide>(std::min(height_ * goal_.unit_of(group.weights), 1e30))});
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
  double height_ = 0;  ///< of this round

  std::vector<Cap> caps_;
  Point origin_;                             ///< from which these three count
  std::vector<std::vector<float>> weights_;  ///< per objective and cap
  std::vector<float> levels_;
  std::vector<float> excess_;

  const Cap* dearest_ = nullptr;
  double dearest_steps_ = 0;
  std::vector<Boxed> boxed_;
  RoundPlan plan_;
};

RoundPlan Planner::plan(const std::vector<OpenFacet>& facets, const CornerLookup& corners_of,
                        const Goal& goal, const Tuning& tuning) {
  update_pace();
  if (round_boxes_ > 0)
    box_steps_ = std::exchange(round_box_steps_, 0) / static_cast<double>(std::exchange(round_boxes_, 0));
  return Drafting(*this, goal, tuning, facets).run(corners_of);
}

// The median of each figure is taken apart, so that the order of the outcomes does not matter.
void Planner::update_pace() {
  if (capped_.empty()) return;
  const auto median = [&](double Pace::*figure) {
    const auto middle = capped_.begin() + std::ssize(capped_) / 2;
    std::ranges::nth_element(capped_, middle, {}, figure);
    return (*middle).*figure;
  };
  pace_ = {median(&Pace::height), median(&Pace::work), median(&Pace::power)};
  capped_.clear();
}

void Planner::note(Listing outcome) {
  Record& record = records_[outcome.weights];
  steps_ += outcome.spent + outcome.solve_steps;
  listing_credit_ += outcome.spent;
  solve_steps_ = std::max(solve_steps_, outcome.solve_steps);
  if (outcome.winner) {
    rival_share_ = outcome.winner == favourite_ ? std::max(rival_share_ / 2, least_share) : 0.5;
    favourite_ = *outcome.winner;
  }
  if (outcome.listed) {
    record.listed = std::max(record.listed.value_or(*outcome.listed), *outcome.listed);
    record.pace = outcome.pace;
    record.box_steps = 0;
    if (outcome.pace.is_known() && (!pace_.is_known() || *outcome.listed < outcome.needed) &&
        record.failures == 0)
      capped_.push_back(outcome.pace);
  }
  if (outcome.listed >= outcome.level) {
    record.failed.reset();
    return;
  }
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
  // A box that is still open is taken to be halfway.
  const double open_steps =
      outcome.search.empty() ? 0 : static_cast<double>(outcome.search.front().problem.steps);
  round_box_steps_ += static_cast<double>(outcome.spent) + open_steps;
  round_boxes_ += outcome.boxes + count_of(outcome.search);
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
