#include "solver/plans/spread_task.hpp"

#include <fmt/format.h>

#include "solver/plans/one_plan.hpp"

namespace flowfront {
namespace {

/// At first a probe asks for this fraction of a corner's percentage. A higher one would take more probes for
/// each plan.
constexpr double first_fraction = 0.8;
/// A probe takes a plan that is this near to its box. Flows that only just miss it are the hardest to rule
/// out.
constexpr double accepted_fraction_for_plans = 0.9;
constexpr double accepted_fraction_for_cover = 0.5;
/// So many grades are a few hundredths of the percentage, which is not worth more probes.
constexpr int negligible_grades = 2;
/// Probes at neighbouring corners find alike plans, so only a small share of the corners is probed at once.
constexpr int corners_per_probe = 16;
/// The gap, in percent, of a search whose plan is only a start, or only shows how deep flows lie.
constexpr double rough_gap = 1;

bool is_exact(const Request& request) { return request.gap.value_or(0) == 0; }

Point objectives_of(const Plan& plan, const Request& request) {
  Point point = plan.point(request);
  point.resize(objective_rows(request));
  return point;
}

Point scaled_by(double fraction, Point tolerances) {
  for (Int& tolerance : tolerances)
    tolerance = std::min(tolerance, static_cast<Int>(fraction * static_cast<double>(tolerance)));
  return tolerances;
}

/// Adds the plan in place of those that it dominates, unless another is as good.
void add_undominated(std::vector<Plan>& plans, Plan plan, const Request& request) {
  const auto covers = [objectives = objective_rows(request)](const Plan& one, const Plan& other) {
    return std::equal(one.totals.begin(), one.totals.begin() + objectives, other.totals.begin(),
                      std::less_equal());
  };
  if (std::ranges::any_of(plans, [&](const Plan& other) { return covers(other, plan); })) return;
  std::erase_if(plans, [&](const Plan& other) { return covers(plan, other); });
  if (!request.with_flows) plan.flow = {};
  plans.push_back(std::move(plan));
}

void publish_plans(Turn& turn, const std::vector<Plan>& plans, Kind kind) {
  const Request& request = bench_of(turn).request();
  FoundPoints found;
  for (const Plan& plan : plans) found.add(plan.point(request), plan.flow, request.with_flows);
  publish(turn, ProvenPoints::all_of_kind(std::move(found), kind));
}

}  // namespace

Progress SpreadTask::advance(Turn& turn) {
  if (end_round(turn)) return Progress::done;
  fork_round(turn);
  return Progress::waiting;
}

bool SpreadTask::end_round(Turn& turn) {
  const Request& request = bench_of(turn).request();
  if (stage_ == Stage::starting) seek_optima(request);
  for (Probe& probe : probes_) {
    if (std::exchange(probe.is_in_round, false)) probe.search.end_round(turn);
  }
  if (stage_ == Stage::optima) take_optima(request);
  if (stage_ == Stage::spreading) {
    for (Probe& probe : std::exchange(probes_, {})) {
      if (!probe.search.has_ended() || !conclude(probe, request)) probes_.push_back(std::move(probe));
    }
    start_probes(request);
    if (probes_.empty()) stage_ = Stage::ended;
    report(turn, Status{fmt::format("plans: {}", listed_.size())});
  } else {
    report(turn, Status{"the best plan in each objective"});
  }
  report(turn, standing(request));
  // Under a positive gap, `Request::shown_kind` turns this kind into `near`.
  if (stage_ == Stage::ended) publish_plans(turn, listed_, Kind::nondominated);
  return stage_ == Stage::ended;
}

void SpreadTask::fork_round(Turn& turn) {
  for (int tag = 0; tag < count_of(probes_); ++tag) {
    probes_[tag].is_in_round = !probes_[tag].search.has_ended();
    if (probes_[tag].is_in_round) probes_[tag].search.fork_round(turn, tag);
  }
}

void SpreadTask::join(Task& child) {
  auto& slice = dynamic_cast<SliceTask&>(child);
  probes_.at(slice.tag).search.join(slice);
}

// The stated ranges are those without the budgets, which takes a second search for each objective.
void SpreadTask::seek_optima(const Request& request) {
  std::vector<Point> corners{request.budgets};
  if (request.has_budget()) corners.emplace_back(request.budgets.size(), unlimited);
  for (const Point& corner : corners) {
    for (int k = 0; k < objective_rows(request); ++k) {
      PlanSearch& search = probes_.emplace_back().search;
      search = PlanSearch(Target::least(k, box_under(corner, request), request.gap.value_or(0)));
      search.ask_for_further_searches(request);
    }
  }
  stage_ = Stage::optima;
}

void SpreadTask::take_optima(const Request& request) {
  const auto has_no_flow = [](const Probe& each) { return each.search.has_ended() && !each.search.best(); };
  if (std::ranges::any_of(probes_, has_no_flow)) {
    probes_.clear();
    stage_ = Stage::ended;
    return;
  }
  if (!std::ranges::all_of(probes_, [](const Probe& each) { return each.search.has_ended(); })) return;
  const std::vector<Probe> optima = std::exchange(probes_, {});
  const int objectives = objective_rows(request);
  const auto ranges_over = [&](std::span<const Probe> some) {
    std::vector<Point> points;
    for (const Probe& each : some) points.push_back(objectives_of(*each.search.best(), request));
    return ranges_of(points);
  };
  stated_ranges_ = ranges_over(std::span(optima).last(objectives));
  uncovered_ = Uncovered(
      request.plans ? ranges_to_spread_over(stated_ranges_, ranges_over(std::span(optima).first(objectives)))
                    : stated_ranges_,
      request.budgets, request.within.value_or(0));
  for (int k = 0; k < objectives; ++k) {
    const PlanSearch& search = optima[k].search;
    uncovered_.add_plane({unit_weight(objectives, k), search.bound()});
    if (std::optional<Support> plane = search.cut().support(request)) uncovered_.add_plane(std::move(*plane));
    list(*search.best(), {}, request);
  }
  start_ = optima.front().search.start();
  stage_ = Stage::spreading;
}

void SpreadTask::list(Plan plan, const Totals& prices, const Request& request) {
  fraction_ = first_fraction;
  fraction_ends_at_ = 0;
  uncovered_.add_point(objectives_of(plan, request), prices);
  add_undominated(listed_, std::move(plan), request);
}

bool SpreadTask::conclude(Probe& probe, const Request& request) {
  const PlanSearch& search = probe.search;
  if (std::optional<Support> plane = search.cut().support(request)) uncovered_.add_plane(std::move(*plane));
  if (!search.best()) uncovered_.add_empty_box(probe.box);
  const std::optional<Plan>& plan = search.best() ? search.best() : probe.candidate;
  if (!plan) return true;
  // A full list takes no more plans, so this one only shows how low the percentage can get.
  if (is_full(request)) {
    const Point point = objectives_of(*plan, request);
    reached_grade_ =
        std::max(reached_grade_, least_grade(no_grade, [&](int grade) {
                   return !is_within(
                       point, uncovered_.box_of(probe.corner, tolerances_at(grade, uncovered_.ranges())));
                 }));
    return true;
  }
  // Another probe's plan may have split the corner meanwhile.
  if (std::ranges::count(uncovered_.corners(), probe.corner, &Uncovered::Corner::bounds) == 0) return true;
  // A candidate is proven once the search for a better flow has found none, or was exact.
  const bool is_proven = probe.candidate && (is_exact(request) || !search.best());
  if (!is_proven && seek_better(probe, *plan, request)) return false;
  list(*plan, search.cut().prices, request);
  return true;
}

// Without a gap, it minimises a sum with positive weights among the flows under the plan, which gives a
// nondominated one. With a gap, it seeks any flow that is better by more than the gap in every objective.
bool SpreadTask::seek_better(Probe& probe, Plan plan, const Request& request) {
  constexpr Int largest_weight = 1 << 20;
  probe.box = objectives_of(plan, request);
  Target target;
  if (is_exact(request)) {
    const Point& ranges = uncovered_.ranges();
    Point weights;
    for (const Int range : ranges)
      weights.push_back(std::min((std::ranges::max(ranges) + 1) / (range + 1), largest_weight));
    plan.totals.back() = dot(weights, probe.box);
    target = Target::least(sum_row(request), box_under(probe.box, request), 0, weights);
  } else {
    for (int k = 0; Int & bound : probe.box) {
      const auto percent = [&](double fraction) {
        return static_cast<Int>(std::min<Wide>(percent_of(fraction, k, bound, request), Problem::max_total));
      };
      target.depth_units.push_back(percent(100));
      bound -= percent(*request.gap) + 1;
      ++k;
    }
    if (uncovered_.is_empty(probe.box)) return false;
    target.sought = target.accepted = box_under(probe.box, request);
    target.gap = *request.gap;
  }
  probe.candidate = std::move(plan);
  // The columns of the last search have no total for the weighted sum, so they are not used again.
  const RootState& last = *probe.search.start();
  probe.search = PlanSearch(std::move(target), Shared<RootState>(RootState{last.basis, {}, last.statuses}),
                            probe.search.cut().prices, is_exact(request) ? probe.candidate : std::nullopt);
  if (!is_exact(request)) probe.search.ask_for_further_searches(request);
  return true;
}

void SpreadTask::start_probes(const Request& request) {
  const std::vector<Uncovered::Corner>& corners = uncovered_.corners();
  if (is_full(request) && uncovered_.highest_grade() <= reached_grade_ + negligible_grades) return;
  // A fraction that has found no plan at any corner is squared. Where few points are left, a fixed one would
  // take a hundred probes of each corner to prove that.
  if (const double percent = percent_at(uncovered_.highest_grade());
      fraction_ends_at_ == 0 || percent <= fraction_ends_at_) {
    fraction_ *= fraction_ends_at_ > 0 ? fraction_ : 1;
    fraction_ends_at_ = fraction_ * percent;
  }
  std::vector<int> order = indices_below(count_of(corners));
  std::ranges::stable_sort(order, std::greater(), [&](int index) { return corners[index].grade; });
  const std::size_t most_probes = request.plans ? 1 : 1 + corners.size() / corners_per_probe;
  for (const int index : order) {
    if (probes_.size() >= most_probes) return;
    if (std::ranges::count(probes_, corners[index].bounds, &Probe::corner) == 0)
      probes_.push_back(probe_of(corners[index], request));
  }
}

SpreadTask::Probe SpreadTask::probe_of(const Uncovered::Corner& corner, const Request& request) const {
  Point tolerances = uncovered_.wanted_tolerances();
  Point accepted_tolerances = scaled_by(accepted_fraction_for_cover, tolerances);
  if (request.plans) {
    const double percent = fraction_ * percent_at(corner.grade);
    int grade = least_grade(corner.grade, [&](int tried) { return percent_at(tried) > percent; }) - 1;
    if (is_full(request)) grade = std::max(grade, (corner.grade + reached_grade_ + 1) / 2);
    tolerances = tolerances_at(grade, uncovered_.ranges());
    accepted_tolerances = is_full(request) ? tolerances_at(grade - 1, uncovered_.ranges())
                                           : scaled_by(accepted_fraction_for_plans, tolerances);
  }
  Point box = uncovered_.box_of(corner.bounds, tolerances);
  Target target{.sought = box_under(box, request),
                .accepted = box_under(uncovered_.box_of(corner.bounds, accepted_tolerances), request),
                .depth_units = uncovered_.ranges(),
                .gap = is_exact(request) || is_full(request) ? rough_gap : *request.gap};
  Probe probe{PlanSearch(std::move(target), start_, corner.prices), corner.bounds, std::move(box)};
  if (!is_exact(request) && !is_full(request)) probe.search.ask_for_further_searches(request);
  return probe;
}

Standing SpreadTask::standing(const Request& request) const {
  Standing standing;
  if (!request.gap)
    standing.advice = "--gap PERCENT gives plans that no flow beats by more than that, and far sooner";
  if (stage_ == Stage::optima) {
    for (int k = 0; k < objective_rows(request) && request.gap; ++k) {
      if (!probes_[k].search.best()) continue;
      const std::optional<double> gap = proven_gap(probes_[k].search, k, request);
      if (!gap) return {};
      standing.gap = std::max(*gap, standing.gap.value_or(0));
    }
  } else if (!listed_.empty()) {
    standing.gap = request.gap;
    for (const Scale& scale : request.limits.empty() ? std::vector<Scale>() : request.scales)
      standing.ranges.push_back(stated_ranges_[scale.source] * magnitude(scale.unit));
    const int grade = uncovered_.highest_grade_in(stated_ranges_);
    if (grade < no_grade) standing.within = std::max(percent_at(grade), request.within.value_or(0));
  }
  return standing;
}

void SpreadTask::report_early(Turn& turn) {
  const Request& request = bench_of(turn).request();
  std::vector<Plan> optima;
  for (int k = 0; stage_ == Stage::optima && k < objective_rows(request); ++k) {
    const PlanSearch& search = probes_[k].search;
    if (search.best() && (request.gap || search.has_ended()))
      add_undominated(optima, *search.best(), request);
  }
  const bool is_proven = stage_ == Stage::optima ? !request.gap : is_exact(request);
  publish_plans(turn, stage_ == Stage::optima ? optima : listed_,
                is_proven ? Kind::nondominated : Kind::near);
}

}  // namespace flowfront
