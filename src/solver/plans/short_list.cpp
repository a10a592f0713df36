#include "solver/plans/short_list.hpp"

#include <cmath>

#include "solver/covers/thinning.hpp"
#include "solver/points/coverage.hpp"
#include "solver/points/percentages.hpp"

namespace flowfront {
namespace {

/// A larger pool would hardly lower the percentage of the list.
constexpr int pool_per_plan = 4;
/// No first cover is finer than this, so that a stop finds some points.
constexpr double least_first_percent = 1;

/// Picks points of a pool, and knows how far each other point is from the picks.
class Picks {
 public:
  Picks(const PointList& pool, const Point& ranges)
      : pool_(pool), ranges_(ranges), distances_(pool.size(), HUGE_VAL) {}

  [[nodiscard]] const std::set<int>& indices() const { return indices_; }

  void add(int pick) {
    if (!indices_.insert(pick).second) return;
    for (std::size_t index = 0; index < pool_.size(); ++index) {
      double distance = 0;
      for (std::size_t k = 0; k < ranges_.size(); ++k)
        distance = std::max(distance, static_cast<double>(pool_[pick][k] - pool_[index][k]) /
                                          (static_cast<double>(ranges_[k]) + 1e-9));
      distances_[index] = std::min(distances_[index], distance);
    }
  }

  /// Takes the greedy cover with the least tolerances that fits, and then the farthest points.
  void fill(int most, const Stop& stop) {
    std::vector<int> best;
    least_grade(no_grade, [&](int grade) {
      const Point tolerances = tolerances_at(grade, ranges_);
      std::vector<int> cover = greedy_cover(pool_, left_open(tolerances, stop), tolerances, stop);
      if (count_of(cover) + count_of(indices_) > most) return false;
      best = std::move(cover);
      return true;
    });
    for (const int pick : best) add(pick);
    for (; count_of(indices_) < std::min(most, count_of(pool_)); stop.check())
      add(static_cast<int>(std::ranges::max_element(distances_) - distances_.begin()));
  }

  /// The least grade of these ranges at which the picks cover all that the pool covers with these tolerances.
  [[nodiscard]] int grade_over(const Point& pool_tolerances, const Point& ranges, const Stop& stop) const {
    return least_grade(no_grade, [&](int grade) {
      return std::ranges::count(left_open(shadow_of(tolerances_at(grade, ranges), pool_tolerances), stop),
                                1) == 0;
    });
  }

 private:
  [[nodiscard]] std::vector<char> left_open(const Point& tolerances, const Stop& stop) const {
    stop.check();
    PointList shadows;
    for (const int pick : indices_) shadows.push_back(shadow_of(pool_[pick], tolerances));
    const PackedPoints packed(shadows, range_bits(ranges_));
    std::vector<char> is_open(pool_.size());
    int leaf = 0;
    for (std::size_t index = 0; index < pool_.size(); ++index)
      is_open[index] = packed.covers(pool_[index].data(), leaf) ? 0 : 1;
    return is_open;
  }

  const PointList& pool_;
  const Point& ranges_;
  std::set<int> indices_;
  std::vector<double> distances_;
};

}  // namespace

Progress ShortListTask::advance(Turn& turn) {
  if (stage_ == Stage::kinds) return Progress::done;
  if (stage_ != Stage::starting) choose(turn);
  if (seek_ends(turn) || cover_again(turn)) return Progress::waiting;
  stage_ = Stage::kinds;
  ProvenPoints classified = chosen_;
  const FoundPoints unclassified =
      bench_of(turn).request().kinds ? classified.take_unclassified() : FoundPoints();
  publish(turn, classified);
  if (unclassified.empty()) return Progress::done;
  turn.fork(KindsTask(turn, unclassified, {}));
  return Progress::waiting;
}

void ShortListTask::join(Task& child) {
  if (const auto* const cover = dynamic_cast<CoverTask*>(&child)) {
    std::tie(pool_, optima_, planes_) = std::tie(cover->known_points(), cover->optima(), cover->planes());
  } else {
    auto& end = dynamic_cast<RoundsTask&>(child);
    ends_[end.tag] = std::move(end.points);
  }
}

// A cover's size grows as a power of its fineness. One that has not grown is likely to be the whole set.
bool ShortListTask::cover_again(Turn& turn) {
  constexpr double refinement = 2;
  constexpr double leap = 32;
  const Request& request = bench_of(turn).request();
  const double wanted = static_cast<double>(*request.plans) * pool_per_plan;
  if (stage_ == Stage::starting) {
    percent_ = std::max(100 / std::pow(wanted, 1. / (bench_of(turn).problem().objectives() - 1)),
                        least_first_percent);
  } else if (!pool_.found.empty() && ranges_.empty() && spread_ != ranges_of(optima_)) {
    ranges_ = spread_;
  } else if (pool_.found.empty() || pool_.found.size() >= wanted || std::ranges::max(tolerances()) == 0) {
    return false;
  } else {
    percent_ /= pool_.found.size() > last_size_ ? refinement : leap;
  }
  last_size_ = pool_.found.size();
  stage_ = Stage::covering;
  turn.fork(CoverTask(percent_, ranges_));
  return true;
}

bool ShortListTask::seek_ends(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  const Request& request = bench.request();
  if (request.set != Set::nondominated || pool_.found.empty() || !ends_.empty()) return false;
  for (int k = 0; k < request.own_objectives(); ++k) {
    if (is_within(optima_[k], request.budgets)) continue;
    Goal goal{.corner = corner_of(request.budgets), .bits = bench.cost_bits(), .best = k, .publishes = false};
    for (int index = 0; index < pool_.found.size(); ++index)
      goal.corner[k] = std::min(goal.corner[k], pool_.found.points[index][k]);
    turn.fork(RoundsTask(std::move(goal), {}, k));
    report(turn, Status{"the best point in each objective within the budgets"});
  }
  return turn.has_children;
}

Point ShortListTask::tolerances() const {
  return tolerances_of(percent_, ranges_.empty() ? ranges_of(optima_) : ranges_);
}

void ShortListTask::choose(Turn& turn) {
  const Request& request = bench_of(turn).request();
  if (pool_.found.empty()) return;
  ProvenPoints pool = pool_;
  for (const auto& [objective, end] : ends_) {
    const std::vector<Point> known = pool.found.points.to_vector();
    if (std::ranges::count(known, to_point(end.points[0])) == 0) pool.add_from(end, 0, Kind::nondominated);
  }
  const PointList& points = pool.found.points;
  const Point ranges = ranges_of(optima_);
  std::vector<int> ends;
  std::vector<Point> best_points;
  for (int k = 0; k < request.own_objectives(); ++k) {
    const Goal order{.best = k};
    ends.push_back(std::ranges::min(indices_below(count_of(points)),
                                    [&](int a, int b) { return order.is_before(points[a], points[b]); }));
    best_points.push_back(to_point(points[ends.back()]));
  }
  const Point spread = ranges_to_spread_over(ranges, ranges_of(best_points));
  Picks picks(points, spread);
  for (const int end : ends) picks.add(end);
  picks.fill(*request.plans, turn.stop);
  const int grade = picks.grade_over(tolerances(), ranges, turn.stop);

  spread_ = spread;
  chosen_ = pool.subset(std::vector(picks.indices().begin(), picks.indices().end()));
  Standing standing{
      .advice = "--gap PERCENT gives plans that no flow beats by more than that, and often far sooner"};
  if (picks.indices().size() <= most_sampled_points(count_of(ranges)))
    standing.within = proven_percent({chosen_.found.points.to_vector(), planes_, ranges, request.budgets});
  if (grade < no_grade) standing.within = std::min(percent_at(grade), standing.within.value_or(HUGE_VAL));
  report(turn, standing);
}

// The percentage counts on all chosen points, so those without a kind go as merely nondominated.
void ShortListTask::report_early(Turn& turn) { publish(turn, chosen_); }

}  // namespace flowfront
