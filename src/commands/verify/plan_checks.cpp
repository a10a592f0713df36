#include "commands/verify/plan_checks.hpp"

#include <fmt/format.h>

#include <set>

#include "commands/verify/best_weights.hpp"
#include "commands/verify/corner_questions.hpp"
#include "commands/verify/corners.hpp"
#include "commands/verify/priced_floors.hpp"
#include "commands/verify/steps.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/long_decimal.hpp"

namespace flowfront::io {
namespace {

/// With more objectives and limits than this, cutting planes are slow to find the weights of a floor.
constexpr int most_for_cutting_planes = 8;
/// The searches hold a number for each arc and limit. They take any network under this many limits, and under
/// more as many numbers as fill some hundred megabytes.
constexpr std::size_t always_searched_limits = 200;
constexpr std::size_t most_searched_numbers = 10'000'000;

/// Whole weights of the minimised objectives, whose sum counts multiples of 10^-decimals.
struct Sum {
  BigPoint weights{};
  int decimals = 0;
};

Sum sum_of(const std::vector<double>& weights, const Network& network) {
  Sum sum;
  for (const bool knows_decimals : {false, true}) {
    for (std::size_t k = 0; k < weights.size(); ++k) {
      const auto [digits, exponent] = shortest_decimal(weights[k]);
      const int decimals = digits == 0 ? 0 : network.objectives()[k].decimals - exponent;
      sum.decimals = std::max(sum.decimals, decimals);
      if (knows_decimals) sum.weights.push_back(ten_to(sum.decimals - decimals) * digits);
    }
  }
  return sum;
}

/// Its objectives are the network's, the limits and the sum, all minimised. None if a cost would not fit.
std::optional<Network> with_further_objectives(const Network& network, const std::vector<Limit>& limits,
                                               const Sum& sum) {
  const int objectives = network.objective_count();
  Network copy(network.node_count(), objectives + count_of(limits) + (sum.weights.empty() ? 0 : 1));
  for (int node = 0; node < network.node_count(); ++node) copy.set_supply(node, network.supply(node));
  std::vector<std::vector<std::pair<int, Int>>> terms_on(network.arc_count());
  for (int index = 0; index < count_of(limits); ++index) {
    for (const Limit::Term& term : limits[index].terms) terms_on[term.arc].emplace_back(index, term.number);
  }
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    BigPoint costs(copy.objective_count());
    for (int k = 0; k < objectives; ++k)
      costs[k] = Big(network.cost(arc, k)) * (network.objectives()[k].maximize ? -1 : 1);
    for (const auto& [index, number] : terms_on[arc])
      costs[objectives + index] += Big(number) * (limits[index].at_least ? -1 : 1);
    if (!sum.weights.empty()) costs.back() = weighted(sum.weights, costs);
    Point small;
    for (const Big& cost : costs) {
      if (abs(cost) > unlimited) return std::nullopt;
      small.push_back(static_cast<Int>(cost));
    }
    copy.add_arc(network.arc(arc), small);
  }
  return copy;
}

class PlanChecks {
 public:
  PlanChecks(const Network& network, const ListedFront& front, const ListedPlans& plans, Findings& findings)
      : network_(network),
        front_(front),
        plans_(plans),
        findings_(findings),
        objectives_(network.objective_count()),
        sum_(sum_of(plans.weights, network)),
        bounds_(front.budgets),
        points_(front.points) {
    for (const Limit& limit : plans.limits)
      bounds_.push_back(
          floor_div<Big>(ten_to(limit.number_decimals) * limit.value * (limit.at_least ? -1 : 1),
                         ten_to(limit.value_decimals)));
    if (!sum_.weights.empty()) bounds_.push_back(beyond_any_cost);
    for (BigPoint& point : points_) {
      point.insert(point.end(), bounds_.begin() + objectives_, bounds_.end());
      if (!sum_.weights.empty()) point.back() = weighted(sum_.weights, point);
    }
    if (front.best || !sum_.weights.empty()) target_ = front.best.value_or(count_of(bounds_) - 1);
  }

  void run(const VerifyOptions& options, const Stop& stop) {
    check_question();
    const bool has_many = objectives_ + count_of(plans_.limits) > most_for_cutting_planes;
    const std::optional<Network> extended =
        has_many ? std::nullopt : with_further_objectives(network_, plans_.limits, sum_);
    Crew crew(extended ? *extended : network_, options.threads, stop, options.log);
    if (is_without_hull(plans_)) check_points(crew.meter());
    if (extended && !has_only_finite_totals(crew))
      return findings_.leave_open(
          "that no flow is better, because a cycle without a capacity lowers a total; give the arcs "
          "capacities");
    crew.allow(options.work);
    ask_for_better_flows();
    if (is_without_hull(plans_) && !target_) ask_for_missing_points(crew);
    if (points_.empty() && front_.complete && target_)
      ask(findings_.expect("there is no flow within the budgets and limits"), bounds_);
    for (const Question& question : questions_) question.claim->checked = true;
    if (extended) return settle(crew);
    if (options.proposer) settle_by_prices(options.proposer(network_, plans_.limits, stop), crew);
    if (questions_.empty()) return;
    const std::string_view obstacle = settle_the_rest(options, stop);
    for (const Question& question : questions_) {
      question.claim->obstacle =
          question.expects_flow && !obstacle.empty() ? "the result has no flows; use --with-flows" : obstacle;
    }
  }

 private:
  struct Question {
    Claim* claim = nullptr;
    BigPoint corner{};
    bool expects_flow = false;
    std::optional<Floor> floor{};
  };

  [[nodiscard]] bool is_near() const { return std::ranges::count(front_.kinds, Kind::near) > 0; }

  void check_question() {
    Claim& claim = findings_.expect("the points and the proven figures are what was asked for");
    const auto require = [&](bool holds, std::string_view fault) {
      if (!holds) findings_.refute(claim, std::string(fault));
    };
    const auto meets = [&](const std::optional<double>& proven, const std::optional<double>& asked) {
      return !front_.complete || points_.empty() || !asked || (proven && *proven <= *asked);
    };
    require(count_of(points_) <= (target_ ? 1 : plans_.plans.value_or(count_of(points_))),
            "there are more points than were asked for");
    require(meets(plans_.proof.gap, plans_.asked_gap),
            "the result is complete, but does not state the gap that was asked for as proven");
    require(!is_near() || plans_.asked_gap || plans_.lacks_question,
            "a point is only near, but no gap was asked for");
    require(!is_without_hull(plans_) ||
                std::ranges::all_of(front_.kinds, [](Kind kind) { return kind >= Kind::nondominated; }),
            "under limits or with a gap, a point is nondominated or near");
    if (target_ && plans_.proof.gap && !points_.empty()) {
      const Big& value = points_.front()[*target_];
      require(
          !plans_.proof.bound.empty() && value - stated_bound() <= percent_of(abs(value), *plans_.proof.gap),
          "the bound is further from the point than the proven gap");
    }
    claim.checked = true;
  }

  void check_points(Meter& meter) {
    Claim& distinct =
        findings_.expect(fmt::format("none of the {} points dominates or repeats another", points_.size()));
    distinct.refuted = !check_for_repeats(front_.points, findings_);
    find_dominated(
        front_.points, pointers_to(front_.points), meter, [&](std::size_t point, const BigPoint& better) {
          findings_.refute(distinct,
                           fmt::format("{} is dominated by {}", findings_.spelled(front_.points[point]),
                                       findings_.spelled(better)));
        });
    distinct.checked = true;
    admitted_ =
        &findings_.expect(std::ranges::count(front_.has_flow, false) == 0
                              ? "every flow is within the budgets and limits"
                              : "some flow within the budgets and limits is at least as good as each point");
    for (std::size_t point = 0; point < points_.size(); ++point) {
      if (!lies_under(front_.points[point], front_.budgets))
        findings_.refute(*admitted_, findings_.spelled(front_.points[point]) + " is not within the budgets");
      front_.has_flow[point] ? check_limits(point) : ask(*admitted_, points_[point], true);
    }
    admitted_->checked = questions_.empty();
  }

  void check_limits(std::size_t point) {
    for (std::size_t index = 0; index < plans_.limits.size(); ++index) {
      const Limit& limit = plans_.limits[index];
      const Big& total = plans_.limit_totals[point][index];
      if ((limit.at_least ? -total : total) <= bounds_[objectives_ + index]) continue;
      findings_.refute(*admitted_,
                       fmt::format("the flow of point {} has {} in {}, and the limit is {}", point + 1,
                                   with_decimal_point(total.str(), limit.number_decimals),
                                   in_quotes(limit.name), decimal_text(limit.value, limit.value_decimals)));
    }
  }

  /// The searches cut endless links short, which loses no flow only if no cycle of them lowers a total.
  bool has_only_finite_totals(Crew& crew) const {
    const Subnetwork& whole = crew.whole();
    std::set<int> doubtful;
    for (std::size_t link = 0; link < whole.links.size() && !plans_.limits.empty(); ++link) {
      for (int k = 0; k < whole.objectives() && whole.links[link].upper == Subnetwork::endless; ++k) {
        if (whole.cost(link, k) < 0) doubtful.insert(k);
      }
    }
    if (doubtful.empty()) return true;
    crew.simplex().minimize(BigPoint(bounds_.size()));
    try {
      for (const int k : doubtful) crew.simplex().minimize(only_objective(whole.objectives(), k));
    } catch (const NoOptimum&) {
      return false;
    }
    return true;
  }

  /// In the target's minimised units, rounded up, as its totals are whole.
  [[nodiscard]] Big stated_bound() const {
    std::string digits = plans_.proof.bound;
    const std::size_t mark = digits.find('.');
    const int decimals = mark == std::string::npos ? 0 : static_cast<int>(digits.size() - mark - 1);
    Big units = 0;
    for (const char digit : digits) units = digit >= '0' ? units * 10 + (digit - '0') : units;
    if (digits.starts_with('-')) units = -units;
    if (front_.best) units = findings_.turned(units, *front_.best);
    return ceil_div<Big>(
        units * ten_to(front_.best ? network_.objectives()[*front_.best].decimals : sum_.decimals),
        ten_to(decimals));
  }

  void ask(Claim& claim, BigPoint corner, bool expects_flow = false) {
    for (std::size_t k = 0; k < corner.size(); ++k) corner[k] = std::min(corner[k], bounds_[k]);
    ++claim.corners;
    ++claim.open_corners;
    questions_.push_back({&claim, std::move(corner), expects_flow});
  }

  void ask_below(Claim& claim, BigPoint corner, int k, const Big& value) {
    corner[k] = value - 1;
    ask(claim, std::move(corner));
  }

  void ask_for_better_flows() {
    if (target_ && !plans_.proof.bound.empty())
      ask_below(findings_.expect("no flow within the budgets and limits is better than the bound " +
                                 plans_.proof.bound),
                bounds_, *target_, stated_bound());
    if (points_.empty()) return;
    if (target_) return is_near() ? void() : ask_for_earlier_flows();
    if (is_near() && plans_.proof.gap) {
      Claim& claim = findings_.expect(fmt::format(
          "no flow is better than a point by more than {}% in all objectives", *plans_.proof.gap));
      for (BigPoint corner : points_) {
        for (int k = 0; k < objectives_; ++k) corner[k] -= percent_of(abs(corner[k]), *plans_.proof.gap) + 1;
        ask(claim, std::move(corner));
      }
    } else if (!is_near() && is_without_hull(plans_) && !is_whole_front()) {
      Claim& claim = findings_.expect("no flow within the limits dominates a point");
      for (const BigPoint& point : points_) {
        for (int k = 0; k < objectives_; ++k) ask_below(claim, point, k, point[k]);
      }
    }
    // Within budgets, the best flow need not be of a smaller set.
    if (plans_.plans && front_.complete &&
        (front_.set == Set::nondominated || front_.budgets == BigPoint(objectives_, beyond_any_cost)))
      ask_for_better_ends();
  }

  void ask_for_earlier_flows() {
    Claim& claim = findings_.expect(
        "the point is the best within the budgets and limits, with ties settled by the objectives in order");
    for (BigPoint& corner : corners_before(points_.front(), *target_, objectives_, bounds_))
      ask(claim, std::move(corner));
  }

  void ask_for_better_ends() {
    Claim& claim = findings_.expect(is_near() ? "the best value of each objective is there, to within the gap"
                                              : "the best value of each objective is there");
    for (int k = 0; k < objectives_; ++k) {
      const Big least =
          (*std::ranges::min_element(points_, {}, [k](const BigPoint& point) { return point[k]; }))[k];
      ask_below(claim, bounds_, k, least - percent_of(abs(least), plans_.asked_gap.value_or(0)));
    }
  }

  /// A flow that dominates a point of a whole front lies under one of its corners.
  [[nodiscard]] bool is_whole_front() const {
    return front_.complete && !plans_.plans && !plans_.asked_within;
  }

  void ask_for_missing_points(Crew& crew) {
    if (!front_.complete) {
      findings_.leave_open(plans_.lacks_question
                               ? "that no point is missing: the result does not say what was asked"
                               : "that no point is missing: the result says that it is partial");
    }
    const bool is_whole = is_whole_front() || (front_.complete && points_.empty());
    if (!is_whole && !front_.within) return;
    Claim& claim = findings_.expect(
        is_whole ? "no point within the budgets and limits is missing, and no flow dominates one"
                 : fmt::format("each flow within the budgets and limits is within {}% of a listed point",
                               *front_.within));
    claim.rests_on = {admitted_};
    BigPoint steps(objectives_);
    if (!is_whole && plans_.limits.empty()) steps = steps_for(*front_.within, crew);
    if (!is_whole && !plans_.limits.empty()) {
      findings_.leave_open(
          "that the stated ranges, of which that is a percentage, are those of the lexicographic optima");
      for (int k = 0; k < count_of(plans_.ranges); ++k)
        steps[k] = percent_of(plans_.ranges[k], *front_.within);
    }
    claim.checked = true;
    for (BigPoint& corner : corners_of(pointers_to(front_.points), steps, front_.budgets, crew.meter())) {
      corner.resize(bounds_.size(), beyond_any_cost);
      ask(claim, std::move(corner));
    }
  }

  [[nodiscard]] bool is_searchable() const {
    const std::size_t limits = plans_.limits.size();
    return limits <= always_searched_limits || limits * network_.arc_count() <= most_searched_numbers;
  }

  /// The target, or else the first objective that the corner bounds more than the budgets do.
  [[nodiscard]] int aim_under(const BigPoint& corner) const {
    if (target_) return *target_;
    for (int k = 0; k < objectives_; ++k) {
      if (corner[k] < bounds_[k]) return k;
    }
    return 0;
  }

  /// Leaves the questions that no floor answers, each with its floor.
  void settle_by_prices(ProposeMultipliers propose, Crew& crew) {
    PricedFloors floors(network_, plans_.limits, sum_.weights, std::move(propose), crew.meter());
    std::optional<Floor> floor;
    crew.begin("bounds", questions_.size());
    // A flow is found only by a search, so the bounds get the work first.
    std::ranges::stable_partition(questions_, [](const Question& each) { return !each.expects_flow; });
    try {
      for (Question& question : questions_) {
        if (question.expects_flow && !is_searchable()) break;
        if (!floor || !floors.clears(*floor, question.corner))
          floor = floors.floor_near(question.corner, aim_under(question.corner));
        question.floor = floor;
        crew.count_step();
      }
    } catch (const OutOfWork&) {
      lacked_work_ = true;
    }
    std::erase_if(questions_, [&](const Question& question) {
      if (!question.floor || !floors.clears(*question.floor, question.corner)) return false;
      take_answer(question, {.corner = {}, .settled = true, .lacks_flow = question.expects_flow});
      return true;
    });
  }

  /// Searches under the corners that are left. Returns what keeps it from that, if anything does.
  std::string_view settle_the_rest(const VerifyOptions& options, const Stop& stop) {
    if (!is_searchable())
      return lacked_work_ ? "" : "prices do not prove it, and there are too many limits for a search";
    const std::optional<Network> extended = with_further_objectives(network_, plans_.limits, sum_);
    if (!extended) return "the weighted costs pass 64 bits";
    Crew crew(*extended, options.threads, stop, options.log);
    if (!has_only_finite_totals(crew))
      return "a cycle without a capacity lowers a total; give the arcs capacities";
    crew.allow(options.work);
    settle(crew);
    return {};
  }

  void settle(Crew& crew) {
    CornerQuestions searches;
    std::size_t asked = 0;
    try {
      crew.begin("bounds", questions_.size());
      for (Floor floor; asked < questions_.size(); ++asked, crew.count_step()) {
        const Question& question = questions_[asked];
        if (question.floor) {
          floor = *question.floor;
        } else if (floor.weights.empty() || floor.least <= weighted(floor.weights, question.corner)) {
          floor = floor_near(question.corner, floor.weights, crew.whole(), crew.simplex(), crew.meter());
        }
        searches.ask(question.corner, floor.weights, floor.least,
                     question.expects_flow ? Wanted::any_flow : Wanted::no_flow);
      }
      searches.settle(crew);
    } catch (const OutOfWork&) {
      // The corners that are still open say so.
    } catch (const Interrupted&) {
      findings_.note_stop();
    }
    for (std::size_t number = 0; number < asked; ++number) take_answer(questions_[number], searches[number]);
  }

  void take_answer(const Question& question, const CornerQuestions::Question& answer) {
    const auto spelled = [&](const BigPoint& cost) {
      return findings_.spelled(BigPoint(cost.begin(), cost.begin() + objectives_));
    };
    Claim& claim = *question.claim;
    if (answer.settled) --claim.open_corners;
    if (answer.lacks_flow)
      findings_.refute(claim, "no flow within the limits is as good as " + spelled(question.corner));
    if (!answer.surprise) return;
    findings_.refute(claim, fmt::format("it is not true that {}: {} has the flow {}", claim.text,
                                        spelled(answer.surprise->cost), findings_.spelled(*answer.surprise)));
  }

  const Network& network_;
  const ListedFront& front_;
  const ListedPlans& plans_;
  Findings& findings_;
  int objectives_;
  Sum sum_;
  // Both are in all objectives of the extended network. In the limits, a point has their bounds.
  BigPoint bounds_;
  std::vector<BigPoint> points_;
  std::optional<int> target_;  ///< in which one point is to be the best
  Claim* admitted_ = nullptr;
  std::vector<Question> questions_;
  bool lacked_work_ = false;
};

}  // namespace

void check_plans(const Network& network, const ListedFront& front, const ListedPlans& plans,
                 const VerifyOptions& options, const Stop& stop, Findings& findings) {
  PlanChecks(network, front, plans, findings).run(options, stop);
}

}  // namespace flowfront::io
