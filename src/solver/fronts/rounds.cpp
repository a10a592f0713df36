#include "solver/fronts/rounds.hpp"

#include <fmt/format.h>

#include "solver/fronts/pack_task.hpp"
#include "solver/points/coverage.hpp"
#include "solver/routes/plain_pass.hpp"

namespace flowfront {

Rounds::Rounds(Goal goal, const PointList& seeds, Hull hull) : hull_mode_(hull), growth_(goal.bits) {
  findings_.for_archive = Archive().deal(seeds);
  survey_.parts = {first_part(goal.corner)};
  if (!goal.floors.empty()) planes_.emplace_back(goal.floors);
  first_goal_ = std::move(goal);
}

Progress Rounds::advance(Turn& turn) {
  for (bool waits = false; !waits;) {
    if (turn.spent()) return Progress::working;
    if (whole_.has_ended() && stage_ != Stage::ended) {
      waits = finish_by_whole_listing(turn);
    } else if (stage_ == Stage::starting) {
      waits = start(turn);
    } else if (stage_ == Stage::growing) {
      waits = grow_hull(turn);
    } else if (stage_ == Stage::packing) {
      waits = pack(turn);
    } else if (stage_ == Stage::surveying) {
      waits = survey(turn);
    } else if (stage_ == Stage::scheduling) {
      waits = schedule(turn);
    } else if (stage_ == Stage::listing) {
      if (!turn.children.empty()) return Progress::working;  // they start once the turn ends
      waits = work_beside_listings(turn);
    } else {
      return turn.has_children ? Progress::waiting : Progress::done;
    }
  }
  return Progress::waiting;
}

void Rounds::join(Task& child) {
  if (auto* const checks = dynamic_cast<CheckTask*>(&child)) {
    growth_.join(*checks);
  } else if (auto* const packing = dynamic_cast<PackTask*>(&child)) {
    replacements_.merge(packing->replacements);
  } else if (auto* const surveyed = dynamic_cast<SurveyTask*>(&child)) {
    survey_.append(std::move(surveyed->survey));
  } else if (auto* const listings = dynamic_cast<ListingTask*>(&child)) {
    findings_.append(std::move(listings->findings));
    for (Listing& outcome : listings->outcomes)
      outcome.is_of_everything ? whole_.take_back(std::move(outcome)) : scheduler_.note(outcome);
  } else {
    auto& cbc = dynamic_cast<CbcTask&>(child);
    findings_.append(std::move(cbc.findings));
    is_beyond_cbc_ = is_beyond_cbc_ || cbc.is_beyond_cbc;
  }
}

bool Rounds::start(Turn& turn) {
  goal_ = turn.share(*std::exchange(first_goal_, std::nullopt));
  round_ = {turn.share(Archive()), goal_->corner};
  stage_ = finds_hull() ? Stage::growing : Stage::packing;
  if (!finds_hull() || !hull().empty() || finish_by_plain_pass(turn)) return false;
  growth_.fork_optima(turn, goal_->best ? std::vector<Point>{unit_weight(goal_->objectives(), *goal_->best)}
                                        : unit_weights(goal_->objectives()));
  return true;
}

bool Rounds::grow_hull(Turn& turn) {
  FoundPoints fresh;
  const bool has_all = growth_.absorb(turn, fresh);
  is_hull_shared_ = false;
  // Where nothing binds, the first weighted solve has found the best point.
  if (goal_->best && goal_->publishes && !fresh.empty() && !bench_of(turn).request().has_budget() &&
      goal_->limits == 0) {
    publish(turn, ProvenPoints::all_of_kind(std::move(fresh), Kind::extreme));
    stage_ = Stage::ended;
    return false;
  }
  take_extreme_points(std::move(fresh), turn);
  if (!has_all) return false;
  tell_hull_facts(turn);
  const std::vector<int> vertices =
      hull_mode_ != Hull::as_needed ? growth_.next_vertices() : std::vector<int>{};
  if (vertices.empty()) {
    if (hull_mode_ != Hull::as_needed && turn.is_root)
      report(turn, Status{fmt::format("extreme points: {}", growth_.point_count()), true, true});
    stage_ = hull_mode_ == Hull::only ? Stage::ended : Stage::packing;
    return false;
  }
  const Int steps = steps_of_solve(bench_of(turn).problem().graph()) * count_of(vertices);
  if (fork_whole_listing(turn, static_cast<double>(steps))) return true;
  if (turn.is_root) report(turn, Status{fmt::format("extreme points: {}", growth_.point_count())});
  growth_.fork_checks(turn, vertices);
  return true;
}

void Rounds::take_extreme_points(FoundPoints points, Turn& turn) {
  std::vector<int> sought;
  for (int index = 0; index < points.size(); ++index) {
    if (is_within(points.points[index], goal_->corner)) sought.push_back(index);
  }
  if (count_of(sought) < points.size()) points = points.subset(sought);
  if (!goal_->listings_prove()) return findings_.add_candidates(std::move(points), *goal_, *round_.archive);
  if (hull_mode_ != Hull::only) append(findings_.for_archive, round_.archive->deal(points.points));
  if (goal_->publishes) return publish(turn, ProvenPoints::all_of_kind(std::move(points), Kind::extreme));
  findings_.kept.append(std::move(points));
}

void Rounds::tell_hull_facts(Turn& turn) {
  HullFacts facts{.supports = growth_.take_supports()};
  if (!turn.is_root || !goal_->listings_prove() || !goal_->publishes ||
      reported_supports_ > HullFacts::enough_supports)
    return;
  if (reported_supports_ == 0) facts.ranges = ranges_of(growth_.optima());
  reported_supports_ += facts.supports.size();
  report(turn, facts);
}

bool Rounds::pack(Turn& turn) {
  stage_ = Stage::surveying;
  if (findings_.for_archive.empty()) return turn.has_children;
  turn.fork(PackTask(*round_.archive, std::exchange(findings_.for_archive, {}), goal_->bits));
  return true;
}

bool Rounds::survey(Turn& turn) {
  if (!replacements_.empty())
    round_.archive = turn.share(round_.archive->with(std::exchange(replacements_, {})));
  if (finds_hull() && !std::exchange(is_hull_shared_, true)) hull_ = turn.share(hull());

  if (std::vector<Support> listed = scheduler_.take_listed_planes(); !listed.empty())
    planes_.emplace_back(std::move(listed));
  Int planes = 0;
  for (const auto& part : planes_) planes += count_of(*part);
  Closures closures{planes_};
  for (Point& box : std::exchange(findings_.empty_boxes, {}))
    empty_boxes_.push_back(negative_of(std::move(box)));
  if (!empty_boxes_.empty())
    closures.empty_boxes = std::make_shared<const PackedPoints>(empty_boxes_, goal_->bits);
  unproven_.append(std::exchange(findings_.candidates, {}));
  if (!unproven_.empty()) {
    unproven_ = unproven_.subset(undominated_candidates());
    if (!goal_->best)
      closures.candidates = std::make_shared<const PackedPoints>(
          unproven_.points, indices_below(unproven_.size()), usable_instruction_sets().back());
  }
  turn.spend(10 * (count_of(empty_boxes_) + unproven_.size()));
  closures_ = turn.share(std::move(closures));

  const Int new_points = round_.archive->size() - std::exchange(archived_, round_.archive->size());
  turn.fork(
      SurveyTask({goal_, round_.archive, hull_, closures_},
                 parts_for_next_survey(std::move(survey_.parts), new_points, planes, goal_->objectives())));
  other_steps_ += survey_.steps;
  survey_ = {};
  stage_ = Stage::scheduling;
  return true;
}

std::vector<int> Rounds::undominated_candidates() const {
  const PointList& points = unproven_.points;
  std::vector<int> order = packing_order(points, goal_->bits);
  if (goal_->best)
    return {std::ranges::min(order, [&](int a, int b) { return goal_->is_before(points[a], points[b]); })};
  StateTable seen(goal_->objectives());
  std::erase_if(order, [&](int index) {
    return !seen.insert(points[index]) ||
           (!goal_->is_antichain && round_.archive->dominates(points[index].data()));
  });
  return order;
}

bool Rounds::schedule(Turn& turn) {
  if (survey_.parts.empty() || goal_->wanted) settle_candidates(turn);
  if (survey_.parts.empty()) {
    if (goal_->triangles > 0)
      report(turn, Headway{0, goal_->triangles, static_cast<double>(goal_->triangles)});
    stage_ = Stage::ended;
    return false;
  }
  round_.top = survey_.top;
  if (limit_to_wanted()) {
    stage_ = Stage::packing;
    return false;
  }
  if (fork_whole_listing(turn, upcoming_steps_)) return true;
  std::ranges::sort(survey_.parts, {}, &CornerPart::place);
  const OpenFacets facets(survey_.parts, *goal_, hull(), bench_of(turn));
  std::vector<int> unconfirmed;
  for (const FacetCorners& open : facets.all()) {
    if (finds_hull() && hull_mode_ == Hull::as_needed && !hull().is_confirmed(open.facet))
      unconfirmed.push_back(open.facet);
  }
  if (!unconfirmed.empty()) {
    std::ranges::sort(unconfirmed);
    growth_.fork_checks(turn, unconfirmed);
    stage_ = Stage::growing;
    return true;
  }
  ++rounds_;
  tell_status(turn);
  stage_ = Stage::listing;
  turn.spend(10 * count_of(facets.all()));
  if (goal_->asks_cbc && !is_beyond_cbc_) {
    std::vector<int> numbers;
    for (const FacetCorners& open : facets.all()) numbers.push_back(open.facet);
    std::vector<Point> all;
    for (const auto& [facet, corners] : facets.corners_of(numbers))
      all.insert(all.end(), corners.begin(), corners.end());
    turn.fork(CbcTask(goal_, round_, all));
    return false;
  }
  std::vector<Listing> listings = scheduler_.schedule(facets, *goal_, bench_of(turn));
  upcoming_steps_ = 0;
  for (const Listing& listing : listings) upcoming_steps_ += static_cast<double>(listing.expected);
  if (turn.is_root)
    report(turn, Headway{round_.stage = rounds_, count_of(listings), upcoming_steps_, "listings"});
  turn.fork(ListingTask(goal_, round_, hull_, WorkList(std::move(listings))));
  return false;  // It does not wait yet, since `work_beside_listings` comes first.
}

// What the listings do not need is done while they run.
bool Rounds::work_beside_listings(Turn& turn) {
  settle_candidates(turn);
  for (CornerPart& part : survey_.parts) part.facets = {};
  stage_ = Stage::packing;
  return true;
}

void Rounds::settle_candidates(Turn& turn) {
  if (unproven_.empty() || (goal_->best && !survey_.parts.empty())) return;
  std::vector<int> proven;
  std::vector<int> rest;
  for (int index = 0; index < unproven_.size(); ++index)
    (!goal_->is_antichain && survey_.doubtful_candidates.contains(index) ? rest : proven).push_back(index);
  deliver(unproven_.subset(proven), turn);
  unproven_ = unproven_.subset(rest);
  survey_.doubtful_candidates.clear();
  for (int index = 0; index < unproven_.size(); ++index) survey_.doubtful_candidates.insert(index);
}

bool Rounds::limit_to_wanted() {
  if (!goal_->wanted || findings_.kept.size() < *goal_->wanted) return false;
  std::set<Int> costs;
  for (int index = 0; index < findings_.kept.size(); ++index) costs.insert(findings_.kept.points[index][0]);
  if (std::ssize(costs) < *goal_->wanted) return false;
  const Int last = *std::next(costs.begin(), *goal_->wanted - 1);
  if (survey_.top[0] <= last) return false;
  PointList beyond;
  beyond.push_back(point_above(goal_->objectives(), 0, last));
  append(findings_.for_archive, round_.archive->deal(beyond));
  return true;
}

void Rounds::deliver(FoundPoints proven, Turn& turn) {
  const FoundPoints unclassified = findings_.deliver(std::move(proven), *goal_, hull_, turn);
  if (!unclassified.empty()) turn.fork(KindsTask(turn, unclassified, {hull_, whole_front_}));
}

bool Rounds::fork_whole_listing(Turn& turn, double upcoming_steps) {
  const Request& request = bench_of(turn).request();
  if (!finds_hull() || request.method != Method::automatic || request.every_flow() ||
      goal_->objectives() == 2)
    return false;
  const auto steps = static_cast<double>(growth_.steps() + scheduler_.steps() + other_steps_);
  std::optional<Listing> due = whole_.take_if_due(steps + upcoming_steps, bench_of(turn));
  if (!due) return false;
  if (turn.is_root) report(turn, Status{"listing every flow"});
  std::vector<Listing> listings;
  listings.push_back(std::move(*due));
  turn.fork(ListingTask(goal_, {round_.archive, round_.top}, {}, WorkList(std::move(listings))));
  return true;
}

bool Rounds::finish_by_plain_pass(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (!bench.is_route() || goal_->objectives() > 2 || hull_mode_ != Hull::whole || !goal_->publishes)
    return false;
  const double labels = bench.tuning().plain_labels_per_arc * bench.problem().real_arcs();
  std::optional<FoundPoints> front =
      front_by_plain_pass(bench.problem(), labels, bench.request().with_flows, turn.stop);
  if (!front) return false;
  whole_front_ = turn.share(front->points);
  stage_ = Stage::ended;
  deliver(std::move(*front), turn);
  return true;
}

// Every point is now in the archive or among those of the listing.
bool Rounds::finish_by_whole_listing(Turn& turn) {
  FoundPoints found = whole_.take_points();
  unproven_.append(std::exchange(findings_.candidates, {}));
  goal_->drop_limits(found.points);
  if (!unproven_.empty() || goal_->limits > 0) {
    Collector all;
    all.absorb(std::move(found));
    if (!unproven_.empty()) all.absorb(unproven_.subset(undominated_candidates()));
    all.bind(*goal_, round_, bench_of(turn).request().with_flows);
    all.thin(turn);
    found = all.take();
  }
  if (hull_mode_ != Hull::as_needed && !bench_of(turn).request().has_budget()) {
    PointList all = round_.archive->points();
    all.append(found.points);
    whole_front_ = turn.share(std::move(all));
  }
  stage_ = Stage::ended;
  deliver(std::move(found), turn);
  return false;
}

void Rounds::tell_status(Turn& turn) const {
  if (!turn.is_root) return;
  Int corners = 0;
  for (const CornerPart& part : survey_.parts) corners += part.count;
  report(turn, Status{fmt::format("round {}: {} open corners", rounds_, corners)});
}

Progress RoundsTask::advance(Turn& turn) {
  const Progress progress = rounds_.advance(turn);
  if (progress != Progress::done || !answers_) return progress;
  points = rounds_.take_points();
  rounds_ = {};
  return Progress::answered;
}

}  // namespace flowfront
