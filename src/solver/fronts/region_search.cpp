#include "solver/fronts/region_search.hpp"

#include "solver/fronts/levels.hpp"
#include "solver/fronts/portfolio.hpp"
#include "solver/fronts/region_split.hpp"

namespace flowfront {
namespace {

class RegionSearch {
 public:
  RegionSearch(Region& region, const RegionTools& tools, const Slice& slice, Effort& effort)
      : region_(region),
        progress_(region.progress),
        tools_(tools),
        source_(tools.source),
        slice_(slice),
        effort_(effort),
        harvest_(region, tools.with_flows),
        objectives_(harvest_.corners().objectives()),
        hull_(open_hull()),
        map_(region, harvest_.corners(), region.facets.empty() ? &*hull_ : nullptr, source_) {
    source_.suggest(std::exchange(progress_.bookmark, {}));
    if (progress_.visit) portfolio_.emplace(*progress_.visit, progress_.habits, source_, easy_steps());
  }

  void offer(const FoundPoints& found) { harvest_.offer_all(found); }

  void run() {
    const double seconds_to_restore = portfolio_ ? 5e-8 * portfolio_->stored_bytes() : 0;
    if (hull_ && hull_->space().empty()) {
      const Point weights = unit_weight(objectives_, region_.best.value_or(0));
      hull_->add_optimum({weights.begin(), weights.end()});
    }
    try {
      // Setting up includes placing the corners that came with the region, and a first turn of each search.
      const Int came = harvest_.corners().corner_count();
      const auto sets_up = [&] { return map_.placed() < came && (!hull_ || hull_->solves() == 0); };
      while (!map_.place_some() && (slice_.single_step() || sets_up())) slice_.stop.check();
      double set_up = slice_.elapsed();
      // Even a test's single step has to outweigh the storing of a large region.
      const int least_steps =
          (harvest_.corners().corner_count() + (hull_ ? hull_->space().vertex_limit() : 0)) / 16;
      for (int steps = 1; step(); ++steps) {
        if (steps <= 2) set_up = slice_.elapsed();
        if (slice_.single_step() && (!searched_ || steps < least_steps)) continue;
        if (is_time_to_hand_back(set_up, seconds_to_restore)) break;
      }
    } catch (const Interrupted&) {
      // All that was found stands, and the searches can be put down.
    }
  }

  RegionOutcome finish() {
    RegionOutcome outcome;
    const bool urgent = is_urgent();
    const bool splits = (slice_.awaited() || urgent) && !slice_.stop.requested();
    const bool shares = splits && is_worth_sharing();
    const std::optional<int> facets_to_split = splits ? fewest_facets() : std::nullopt;
    const int parts = urgent ? 8 : std::max(slice_.parts, 2);
    if (portfolio_) portfolio_->put_down(shares ? 4 * parts : 1, slice_.single_step());
    const auto kind_of = [&](std::span<const Int> point) {
      return hull_ ? hull_->kind_of(point) : Kind::supported;
    };
    settled_ = true;
    harvest_.settle(kind_of, outcome.proven, region_.candidates);
    if (region_.ground && tools_.with_flows) lift(outcome.proven.found.flows);
    if (hull_) outcome.supports = hull_->take_supports();
    outcome.habits = progress_.habits;
    if (harvest_.corners().corner_count() == 0 && region_.candidates.points.empty()) return outcome;
    if (slice_.workers > 1) progress_.bookmark = source_.bookmark();
    outcome.rest = pack_region(region_, harvest_.corners(), map_, hull_ ? &*hull_ : nullptr, facets_to_split);
    if (shares && outcome.rest.size() == 1) outcome.shares = share_out(outcome.rest.front(), parts, slice_);
    return outcome;
  }

 private:
  std::optional<LazyHull> open_hull() {
    if (!region_.facets.empty() && !region_.is_one_pass()) return std::nullopt;
    const std::vector<int>& bits = harvest_.corners().prism().bits();
    WeightSpace space = progress_.hull ? WeightSpace(bits, *progress_.hull) : WeightSpace(bits);
    for (std::size_t i = 0; !progress_.hull && i < region_.extremes.size(); ++i)
      space.add(region_.extremes[i]);
    progress_.hull.reset();
    return LazyHull(std::move(space), source_, [this](const Optimum& optimum) {
      if (!settled_) harvest_.offer_extreme(optimum.cost, optimum.flow);
    });
  }

  /// Tests need every handover between the searches on tiny networks.
  [[nodiscard]] double easy_steps() const { return slice_.single_step() ? 20 : 10'000; }
  [[nodiscard]] bool asks_cbc() const { return tools_.model != nullptr && !progress_.beyond_cbc; }
  [[nodiscard]] bool is_worth_sharing() const {
    constexpr Int worth = 500'000;
    return portfolio_ &&
           portfolio_->steps_to_share(slice_.single_step()) > (slice_.single_step() ? 0 : worth);
  }
  /// A crowd would come to wait for so long a search, so it is shared before anybody is idle.
  [[nodiscard]] bool is_urgent() const {
    return slice_.crowded() && portfolio_ && portfolio_->steps_to_share(false) > 2'000'000;
  }
  bool is_time_to_hand_back(double set_up, double restoring) {
    if (!slice_.crowded())
      return slice_.spent(restoring + 4 * set_up) &&
             (slice_.spent(10 * restoring + 8 * set_up) || can_use_help());
    if (!slice_.spent(restoring / 2 + 2 * set_up)) return false;
    return slice_.awaited() ? slice_.spent(0.02) || can_use_help() : slice_.spent(0.06) || is_urgent();
  }
  bool can_use_help() {
    const std::optional<int> facets = fewest_facets();
    return slice_.awaited() && (is_worth_sharing() || (facets && harvest_.corners().corner_count() > 1 &&
                                                       map_.has_facets(*facets)));
  }

  [[nodiscard]] std::optional<int> fewest_facets() {
    if (region_.best || region_.is_one_pass() || (slice_.single_step() && progress_.splits >= 2))
      return std::nullopt;
    // Corners that are closed one by one share no work.
    if (asks_cbc() || by_boxes_ || slice_.single_step()) return 1;
    // Walls can go on shaving corners off one hard facet, while only shares would help it.
    if (portfolio_ && progress_.visit->splits >= 2 && (objectives_ == 2 || is_worth_sharing()))
      return std::nullopt;
    if (objectives_ == 2) return 2;
    // A facet at a wall is listed twice, which matters little while many workers are idle.
    if (!slice_.crowded()) return slice_.parts > 4 ? 4 * objectives_ : 4 << std::min(objectives_, 6);
    // A crowd has a few idle workers all the time, and shares keep those busy without repeating any work. For
    // hundreds of workers they would be more tasks than the master can hand out.
    const bool few_are_idle = slice_.parts < std::min(8, slice_.workers / 8);
    const bool is_small = harvest_.corners().corner_count() < 4000;
    if (slice_.workers <= 128 && (is_worth_sharing() || (few_are_idle && is_small))) return std::nullopt;
    return 10 * objectives_;
  }

  void lift(FlowList& flows) const {
    FlowList lifted;
    for (int i = 0; i < flows.size(); ++i) lifted.add(region_.ground->lift(flows.at(i)));
    flows = std::move(lifted);
  }

  /// Returns false once no corner is left.
  bool step() {
    if (harvest_.corners().corner_count() == 0) return false;
    const bool takes_stock = !portfolio_ || must_take_stock_ || portfolio_->wants_box() ||
                             progress_.visit->clock >= progress_.visit->review;
    if (takes_stock) {
      harvest_.catch_up();
      if (!map_.place_some()) return true;
      if (!portfolio_) {
        start_visit();
        return true;
      }
      if (!steer()) return true;
    }
    take_turn();
    return true;
  }

  void start_visit() {
    const int facet = map_.widest_facet();
    if (facet == none) return;
    if (asks_cbc()) return ask_cbc(*map_.highest_corner(facet));
    Visit visit{{map_.record(facet).weights}};
    visit.facet.level = move_to(visit.facet.weights);
    visit.crowded = slice_.crowded();
    progress_.visit = std::move(visit);
    portfolio_.emplace(*progress_.visit, progress_.habits, source_, easy_steps());
    must_take_stock_ = true;
  }

  /// Returns whether a search is ready for a turn.
  bool steer() {
    Visit& visit = *progress_.visit;
    const int facet = map_.facet_with(visit.facet.weights);
    const std::optional<Point> corner = map_.highest_corner(facet);
    if (!corner || leaves_) {
      end_visit();
      return false;
    }
    const Wide needed = dot(visit.facet.weights, *corner);
    if (needed < visit.facet.level) {  // only rounded weights leave such a corner open
      harvest_.note_listing(visit.facet.weights, needed);
      return false;
    }
    if (visit.needs_level) {
      list(levels(facet).next(needed));
    } else if (visit.clock >= visit.review) {
      visit.review = 1.5 * visit.clock;
      map_.drop_closed_corners(facet);
      if (const std::optional<Wide> lower = levels(facet).retreat(visit, needed)) list(*lower);
    }
    visit.corners = map_.corners_placed(facet);
    if (portfolio_->wants_box()) start_box(box_for(*corner));
    must_take_stock_ = false;
    return true;
  }

  void end_visit() {
    portfolio_.reset();
    progress_.visit.reset();
    leaves_ = false;
  }

  Levels levels(int facet) {
    const Support& plane = progress_.visit->facet;
    const double small_work =
        slice_.single_step()
            ? easy_steps()
            : std::max(2 * easy_steps(), static_cast<double>(move_steps_)) + 50. * map_.corners_placed(facet);
    return {map_.record(facet), progress_.habits, plane.level, map_.unit(plane.weights), small_work};
  }

  /// Returns the least weighted cost.
  Wide move_to(const Point& weights) {
    const Int solves = hull_ ? hull_->solves() : 0;
    if (at_.weights == weights && solves == solves_at_move_) return at_.level;
    at_ = {};
    const Int before = source_.steps();
    const Wide least = dot(weights, source_.move_to(weights).cost);
    move_steps_ = source_.steps() - before;
    solves_at_move_ = solves;
    at_ = {weights, least};
    return least;
  }

  void list(Wide level) {
    move_to(progress_.visit->facet.weights);
    const Int before = source_.steps();
    std::vector<Subproblem> listings = source_.listings(level);
    presolve_steps_ = source_.steps() - before;
    portfolio_->list(std::move(listings), level);
  }

  /// A high corner needs a large kernel, and its search finds the points at one end. A lower box in its
  /// middle finds points that halve it. Such boxes reach higher for as long as they are empty.
  Point box_for(Point corner) {
    Visit& visit = *progress_.visit;
    const Point& weights = visit.facet.weights;
    if (visit.box_is_lower && visit.box_points == 0) visit.box_gap = 2 * visit.box_gap + 1;
    visit.box_points = 0;
    visit.box_gap = std::max(visit.box_gap, 2 * (visit.level - visit.facet.level));
    const Wide excess = dot(weights, corner) - visit.facet.level - visit.box_gap;
    const auto weighed = std::count_if(weights.begin(), weights.end(), [](Int weight) { return weight > 0; });
    visit.box_is_lower = false;
    for (int k = 0; k < objectives_ && excess > visit.box_gap && region_.floors.empty(); ++k) {
      const Wide cut =
          weights[k] > 0 ? std::min<Wide>(excess / weighed / weights[k], Wide{corner[k]} + far_cost) : 0;
      corner[k] = static_cast<Int>(corner[k] - cut);
      visit.box_is_lower = visit.box_is_lower || cut > 0;
    }
    return corner;
  }

  void start_box(const Point& corner) {
    move_to(progress_.visit->facet.weights);
    const Int before = source_.steps();
    std::optional<Subproblem> box = source_.box(corner);
    if (!box) {
      progress_.visit->has_boxes = false;
      return;
    }
    box->objective = region_.best.value_or(0);
    box->steps = source_.steps() - before;
    portfolio_->add_box(std::move(*box));
  }

  void take_turn() {
    const std::optional<Subproblem> proven =
        portfolio_->take_turn(harvest_, slice_.single_step() ? 60 : 100'000, effort_.search_nodes);
    searched_ = true;
    if (!proven) return;
    must_take_stock_ = true;
    by_boxes_ = !proven->is_listing() && portfolio_->share_of_boxes() >= 4;
    if (!proven->is_listing()) return map_.close_box(proven->corner);

    const int facet = map_.facet_with(proven->weights);
    const std::optional<Point> corner = map_.highest_corner(facet);
    const auto work = static_cast<double>(proven->steps + presolve_steps_ + 1);
    levels(facet).note_listing(proven->level, work, corner && dot(proven->weights, *corner) <= proven->level);
    harvest_.note_listing(proven->weights, proven->level);
    // With more objectives, the neighbours' next points may lower this facet's corners for less.
    leaves_ = proven->weights.size() > 2 && work > 4 * static_cast<double>(move_steps_) + 2 * easy_steps();
  }

  void ask_cbc(const Point& corner) {
    const Kernel& kernel = *tools_.modelled;
    Point bounds = relative_to(corner, kernel.origin);
    for (int k = 0; k < count_of(corner); ++k) {
      if (corner[k] > far_cost / 4 * 3) bounds[k] = unlimited;
    }
    const EpsilonModel::Answer answer = tools_.model->minimise(0, bounds, slice_.stop, effort_);
    searched_ = true;
    progress_.beyond_cbc = answer.status == EpsilonModel::Status::undecided;
    if (progress_.beyond_cbc) return;
    Point empty = corner;
    if (answer.status == EpsilonModel::Status::optimal) {
      const Point cost = plus(kernel.graph().cost_of(answer.flow), kernel.origin);
      harvest_.offer(cost, [&] { return kernel.lift(to_sparse(answer.flow)); });
      empty[0] = cost[0] - 1;
    }
    map_.close_box(empty);
  }

  Region& region_;
  RegionProgress& progress_;
  const RegionTools& tools_;
  FlowSource& source_;
  const Slice& slice_;
  Effort& effort_;
  Harvest harvest_;
  int objectives_;
  bool settled_ = false;
  std::optional<LazyHull> hull_;
  CornerMap map_;
  std::optional<Portfolio> portfolio_;

  Support at_;  ///< where the source is, unless the hull has moved it since
  Int solves_at_move_ = 0;
  Int move_steps_ = 0;
  Int presolve_steps_ = 0;
  bool must_take_stock_ = true;
  bool by_boxes_ = false;  ///< the branch and bound has taken over
  bool leaves_ = false;
  bool searched_ = false;
};

}  // namespace

RegionOutcome search_region(Region region, std::vector<ShareReturn> returns, const RegionTools& tools,
                            const Slice& slice, Effort& effort) {
  if (!returns.empty()) take_back(region, returns);
  RegionSearch search(region, tools, slice, effort);
  for (const ShareReturn& each : returns) search.offer(each.found);
  search.run();
  return search.finish();
}

}  // namespace flowfront
