#include "commands/verify/front_checks.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "commands/verify/box_tree.hpp"
#include "commands/verify/corner_questions.hpp"
#include "commands/verify/corners.hpp"
#include "commands/verify/steps.hpp"
#include "commands/verify/true_hull.hpp"

namespace flowfront::io {
namespace {

class FrontChecks {
 public:
  FrontChecks(const ListedFront& front, Crew& crew, Findings& findings)
      : front_(front),
        points_(front.points),
        objectives_(count_of(front.budgets)),
        has_budgets_(front.budgets != BigPoint(objectives_, beyond_any_cost)),
        crew_(crew),
        findings_(findings),
        all_points_(pointers_to(points_)),
        steps_(objectives_),
        true_kinds_(points_.size()),
        dominated_(points_.size()) {
    state_claims();
  }

  void run(Int work) {
    check_list();
    TrueHull hull(crew_, expected_vertices());
    if (needs_whole_hull()) vertices_ = hull.vertices();
    check_kinds(hull);
    if (front_.within) steps_ = steps_for(*front_.within, crew_);
    if (needs_whole_hull()) check_vertices();

    crew_.allow(work);
    crew_.begin("corners found");
    ask_for_flows(hull);
    if (!corners_prove_undominated()) ask_for_dominating_flows(hull);
    if (coverage_ != nullptr) ask_for_missing_points(hull);
    try {
      questions_.settle(crew_);
    } catch (const Interrupted&) {
      findings_.note_stop();
    }
    take_answers();
  }

 private:
  /// What a corner is asked for.
  struct Purpose {
    Claim* claim = nullptr;
    std::size_t point = 0;  ///< that it is about, unless the claim is the coverage
  };

  [[nodiscard]] bool claims_completeness() const { return front_.complete && !front_.is_excerpt; }
  [[nodiscard]] bool is_whole_set() const {
    return claims_completeness() && !has_budgets_ && !front_.best && !front_.within;
  }
  [[nodiscard]] bool needs_whole_hull() const {
    return is_whole_set() || (coverage_ != nullptr && front_.set != Set::nondominated);
  }
  [[nodiscard]] bool lies_on_faces() const {
    return front_.set == Set::supported || front_.set == Set::weakly_supported;
  }
  /// A flow that dominates a point lies under a corner, or else another point dominates that one too.
  [[nodiscard]] bool corners_prove_undominated() const {
    return claims_completeness() && front_.set == Set::nondominated && !front_.within;
  }

  void state_claims() {
    distinct_ =
        &findings_.expect(fmt::format("none of the {} points dominates or repeats another", points_.size()));
    if (has_budgets_) affordable_ = &findings_.expect("every point is within the budgets");
    kinds_ = &findings_.expect("every kind is right, by the hull that the verifier computed for itself");
    if (is_whole_set()) all_vertices_ = &findings_.expect("all extreme points of the network are there");
    attained_ = &findings_.expect("some flow has each point");
    undominated_ = &findings_.expect("no flow dominates a point");
    const std::string_view budgets = has_budgets_ ? " within the budgets" : "";
    if (front_.within) {
      coverage_ = &findings_.expect(fmt::format("each point of the {} set{} is within {}% of a listed point",
                                                name(front_.set), budgets, *front_.within));
    } else if (front_.complete && front_.best) {
      coverage_ =
          &findings_.expect(points_.empty() ? fmt::format("there is no flow{}", budgets)
                                            : fmt::format("the point is the best in {}{}",
                                                          findings_.objective_name(*front_.best), budgets));
    } else if (claims_completeness()) {
      coverage_ =
          &findings_.expect(fmt::format("no point of the {} set{} is missing", name(front_.set), budgets));
    }
    if (!front_.complete)
      findings_.leave_open("that no point is missing: the result says that it is partial");
    if (coverage_ == nullptr) return;
    coverage_->rests_on = {attained_};  // a point without a flow could hide a true one
    if (affordable_ != nullptr) coverage_->rests_on.push_back(affordable_);
    if (corners_prove_undominated()) undominated_->rests_on = {distinct_};
    if (corners_prove_undominated() && affordable_ != nullptr) undominated_->rests_on.push_back(affordable_);
  }

  void check_list() {
    if (!check_for_repeats(points_, findings_)) distinct_->refuted = true;
    if (!check_dominance(all_points_)) distinct_->refuted = true;
    if (front_.best && front_.complete && points_.size() > 1) {
      findings_.refute(*distinct_,
                       fmt::format("only one point can be the best, but there are {}", points_.size()));
    }
    distinct_->checked = true;
    if (affordable_ == nullptr) return;
    for (const BigPoint& point : points_) {
      if (!lies_under(point, front_.budgets))
        findings_.refute(*affordable_, findings_.spelled(point) + " is not within the budgets");
    }
    affordable_->checked = true;
  }

  void note_dominated(std::size_t point, const std::string& by) {
    undominated_->refuted = true;
    if (!dominated_[point])
      findings_.fault(fmt::format("{} is dominated by {}", findings_.spelled(points_[point]), by));
    dominated_[point] = true;
  }

  /// Returns false if one of the rivals dominates a point.
  bool check_dominance(const std::vector<const BigPoint*>& rivals) {
    bool none = true;
    find_dominated(points_, rivals, crew_.meter(), [&](std::size_t point, const BigPoint& better) {
      note_dominated(point, findings_.spelled(better));
      none = false;
    });
    return none;
  }

  [[nodiscard]] std::vector<BigPoint> expected_vertices() const {
    std::vector<BigPoint> expected;
    for (std::size_t point = 0; is_whole_set() && point < points_.size(); ++point) {
      if (front_.kinds[point] == Kind::extreme) expected.push_back(points_[point]);
    }
    return expected;
  }

  void check_kinds(TrueHull& hull) {
    const Kind last = front_.set == Set::extreme            ? Kind::extreme
                      : front_.set == Set::supported        ? Kind::supported
                      : front_.set == Set::weakly_supported ? Kind::weakly_supported
                                                            : Kind::unsupported;
    crew_.begin("optima for the kinds");
    for (std::size_t index = 0; index < points_.size(); ++index) {
      const BigPoint& point = points_[index];
      const bool needs_no_place = !lies_on_faces() && vertices_.contains(point);
      const TrueHull::Place place = needs_no_place ? TrueHull::Place{Kind::extreme, {}} : hull.locate(point);
      true_kinds_[index] = place.kind;
      if (lies_on_faces()) {
        for (const int facet : place.facets) points_on_[facet].push_back(&point);
      }
      if (!place.kind) {
        attained_->refuted = true;
        findings_.refute(*kinds_, findings_.spelled(point) + " is better than any flow can be");
      } else if (*place.kind != front_.kinds[index] && front_.kinds[index] != Kind::nondominated) {
        findings_.refute(*kinds_, fmt::format("{} is called {}, but is {}", findings_.spelled(point),
                                              name(front_.kinds[index]), name(*place.kind)));
      } else if (*place.kind > last) {
        findings_.refute(*kinds_, fmt::format("{} is {}, and does not belong in the {} set",
                                              findings_.spelled(point), name(*place.kind), name(front_.set)));
      }
    }
    kinds_->checked = true;
  }

  void check_vertices() {
    std::vector<const BigPoint*> rivals;
    const std::set<BigPoint> listed(points_.begin(), points_.end());
    for (const auto& entry : vertices_) {
      const BigPoint& vertex = entry.first;
      rivals.push_back(&vertex);
      BigPoint reach = vertex;
      for (int k = 0; k < objectives_; ++k) reach[k] += steps_[k];
      const auto covers = [&](const BigPoint& point) { return lies_under(point, reach); };
      crew_.meter().spend(front_.within ? 10 * points_.size() : 10);
      if (listed.contains(vertex) || !lies_under(vertex, front_.budgets) ||
          (front_.within && std::any_of(points_.begin(), points_.end(), covers))) {
        continue;
      }
      if (all_vertices_ != nullptr) all_vertices_->refuted = true;
      if (findings_.shows_more_faults()) crew_.simplex().minimize(entry.second);
      note_missing("the extreme point", vertex,
                   findings_.shows_more_faults() ? crew_.simplex().optimum() : TracedFlow());
    }
    if (!std::all_of(true_kinds_.begin(), true_kinds_.end(), is_supported)) check_dominance(rivals);
    if (all_vertices_ == nullptr) return;
    all_vertices_->text = fmt::format("all {} extreme points of the network are there", vertices_.size());
    all_vertices_->checked = true;
  }

  void note_missing(std::string_view what, const BigPoint& point, const TracedFlow& flow) {
    coverage_->refuted = true;
    if (!missing_.insert(point).second) return;
    const std::string_view fault = front_.within     ? "is not within a step of any listed point"
                                   : !front_.best    ? "is missing"
                                   : points_.empty() ? "is within the budgets"
                                                     : "is better";
    findings_.fault(!findings_.shows_more_faults()
                        ? ""
                        : fmt::format("{} {} {}; it has the flow {}", what, findings_.spelled(point), fault,
                                      findings_.spelled(flow)));
  }

  /// Such a point is optimal for positive weights, so nothing dominates it.
  static bool is_supported(const std::optional<Kind>& kind) { return kind && *kind <= Kind::supported; }

  void ask(TrueHull& hull, const BigPoint& corner, Purpose purpose) {
    const TrueHull::Facet& facet = hull.nearest_facet(corner);
    questions_.ask(corner, facet.weights, facet.level,
                   purpose.claim == attained_ ? Wanted::exact_cost : Wanted::no_flow);
    purposes_.push_back(purpose);
  }

  void ask_for_flows(TrueHull& hull) {
    for (std::size_t point = 0; point < points_.size(); ++point) {
      const std::optional<Kind>& kind = true_kinds_[point];
      if (!front_.has_flow[point] && kind && kind != Kind::extreme)
        ask(hull, points_[point], {attained_, point});
    }
  }

  void ask_for_dominating_flows(TrueHull& hull) {
    for (std::size_t point = 0; point < points_.size(); ++point) {
      for (int k = 0; k < objectives_ && !is_supported(true_kinds_[point]); ++k) {
        BigPoint better = points_[point];
        --better[k];
        ask(hull, better, {undominated_, point});
      }
    }
  }

  void ask_for_missing_points(TrueHull& hull) {
    if (front_.best && !front_.within) {
      for (const BigPoint& corner : corners_before_best()) ask(hull, corner, {coverage_});
    } else if (front_.set == Set::nondominated) {
      for (const BigPoint& corner : corners_of(all_points_, steps_, front_.budgets, crew_.meter()))
        ask(hull, corner, {coverage_});
    } else if (lies_on_faces()) {
      for (const TrueHull::Face& face : hull.supported_faces()) ask_on_face(face);
      if (front_.set == Set::weakly_supported) ask_on_weak_facets(hull);
    }
  }

  /// One for each objective in which a flow could be the first to be better.
  [[nodiscard]] std::vector<BigPoint> corners_before_best() const {
    if (points_.empty()) return {front_.budgets};
    return corners_before(points_.front(), *front_.best, objectives_, front_.budgets);
  }

  void ask_on_face(const TrueHull::Face& face) {
    BigPoint lowest = face.points.front();
    BigPoint highest = lowest;
    for (const BigPoint& point : face.points) {
      for (int k = 0; k < objectives_; ++k) {
        lowest[k] = std::min(lowest[k], point[k]);
        highest[k] = std::max(highest[k], point[k]);
      }
    }
    for (int k = 0; k < objectives_; ++k) highest[k] = std::min(highest[k], front_.budgets[k]);
    const Big level = weighted(face.weights, face.points.front());
    for (const BigPoint& corner :
         corners_of(front_.within ? all_points_ : points_on_[face.facet], steps_, highest, crew_.meter())) {
      if (!lies_under(lowest, corner)) continue;
      questions_.ask(corner, face.weights, level, Wanted::no_flow_on_face);
      purposes_.push_back({coverage_});
    }
  }

  /// Whatever dominates a flow of such a facet is on it too, so each of its flows must be covered.
  void ask_on_weak_facets(TrueHull& hull) {
    for (const auto& [number, facet] : hull.weak_facets()) {
      for (const BigPoint& corner : corners_of(front_.within ? all_points_ : points_on_[number], steps_,
                                               front_.budgets, crew_.meter())) {
        questions_.ask(corner, facet.weights, facet.level, Wanted::no_flow_on_face);
        purposes_.push_back({coverage_});
      }
    }
  }

  void take_answers() {
    for (std::size_t number = 0; number < purposes_.size(); ++number) {
      const CornerQuestions::Question& answer = questions_[number];
      const auto [claim, point] = purposes_[number];
      ++claim->corners;
      if (!answer.settled) ++claim->open_corners;
      if (answer.lacks_flow)
        findings_.refute(*claim, "no flow has the costs " + findings_.spelled(points_[point]));
      if (!answer.surprise) continue;
      const TracedFlow& flow = *answer.surprise;
      claim->refuted = true;
      if (claim == coverage_) {
        note_missing(answer.surprise_is_nondominated ? "the point" : "a point at least as good as", flow.cost,
                     flow);
      }
      for (std::size_t other = 0; other < points_.size(); ++other) {
        if (!lies_under(flow.cost, points_[other]) || dominated_[other]) continue;
        note_dominated(other, fmt::format("{}, which has the flow {}", findings_.spelled(flow.cost),
                                          findings_.spelled(flow)));
      }
    }
    attained_->checked = undominated_->checked = true;
    if (coverage_ != nullptr) coverage_->checked = true;
    if (corners_prove_undominated() && !std::all_of(true_kinds_.begin(), true_kinds_.end(), is_supported)) {
      undominated_->refuted = undominated_->refuted || coverage_->refuted;
      undominated_->corners = coverage_->corners;
      undominated_->open_corners = coverage_->open_corners;
    }
  }

  const ListedFront& front_;
  const std::vector<BigPoint>& points_;
  int objectives_;
  bool has_budgets_;
  Crew& crew_;
  Findings& findings_;
  // Those that the result does not make stay null.
  Claim* distinct_ = nullptr;
  Claim* affordable_ = nullptr;
  Claim* kinds_ = nullptr;
  Claim* all_vertices_ = nullptr;
  Claim* attained_ = nullptr;
  Claim* undominated_ = nullptr;
  Claim* coverage_ = nullptr;  ///< that nothing is missing, in the sense of the question

  std::vector<const BigPoint*> all_points_;
  BigPoint steps_;
  std::map<BigPoint, BigPoint> vertices_;
  std::vector<std::optional<Kind>> true_kinds_;
  std::map<int, std::vector<const BigPoint*>> points_on_;  ///< by facet
  std::vector<bool> dominated_;
  std::set<BigPoint> missing_;
  CornerQuestions questions_;
  std::vector<Purpose> purposes_;  ///< by question
};

}  // namespace

void check_front(const ListedFront& front, Int work, Crew& crew, Findings& findings) {
  FrontChecks(front, crew, findings).run(work);
}

void find_dominated(const std::vector<BigPoint>& points, const std::vector<const BigPoint*>& rivals,
                    Meter& meter,
                    const std::function<void(std::size_t point, const BigPoint& better)>& note) {
  if (points.empty()) return;
  const int objectives = count_of(points.front());
  // In this order only an earlier rival can dominate. An equal one comes after the point.
  const std::size_t rival = points.size();
  std::vector<std::pair<const BigPoint*, std::size_t>> order;
  for (std::size_t point = 0; point < points.size(); ++point) order.emplace_back(&points[point], point);
  for (const BigPoint* each : rivals) order.emplace_back(each, rival);
  std::sort(order.begin(), order.end(), [](const auto& a, const auto& b) {
    return std::tie(*a.first, a.second) < std::tie(*b.first, b.second);
  });
  BoxTree earlier(objectives, meter);
  for (std::size_t place = 0; place < order.size(); ++place) {
    const auto [point, index] = order[place];
    // The order has settled the first objective. Listed points fit 64 bits, so cutting a rival changes
    // nothing.
    WidePoint rest(objectives);
    for (int k = 1; k < objectives; ++k)
      rest[k] = static_cast<Wide>(std::clamp<Big>((*point)[k], -BoxTree::far, BoxTree::far));
    const BoxTree::Entry* better = earlier.find(BoxTree::Side::below, rest);
    if (index != rival && better != nullptr) {
      note(index, *order[static_cast<std::size_t>(better->tag)].first);
    } else if (index == rival && better == nullptr) {
      earlier.take(BoxTree::Side::above, rest);
      earlier.add({std::move(rest), place});
    }
  }
}

bool check_for_repeats(const std::vector<BigPoint>& points, Findings& findings) {
  std::set<BigPoint> seen;
  for (const BigPoint& point : points) {
    if (!seen.insert(point).second) findings.fault(findings.spelled(point) + " comes twice");
  }
  return seen.size() == points.size();
}

}  // namespace flowfront::io
