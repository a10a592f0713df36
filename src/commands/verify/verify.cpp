#include "commands/verify/verify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "commands/verify/feasibility.hpp"
#include "commands/verify/plan_checks.hpp"
#include "commands/verify/weight_checks.hpp"
#include "files/results/result_limits.hpp"
#include "files/statement/amount_problem.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"
#include "system/cpus.hpp"

namespace flowfront::io {
namespace {

std::string described(const std::vector<Objective>& objectives, bool with_directions) {
  if (objectives.empty()) return "none";
  return joined(objectives, ", ", [&](const Objective& objective) {
    return in_quotes(objective.name) + (with_directions && objective.maximize ? " (maximised)" : "");
  });
}

/// Checks a result's flows, and puts its points into the network's units for the other checks.
class Verifier {
 public:
  Verifier(const Network& network, const Stop& stop, const VerifyOptions& options)
      : network_(network),
        stop_(stop),
        options_(options),
        feasibility_(network),
        findings_(network, options.flows) {}

  /// `read` gives the result, after it has passed each of its flows to its first argument, and has put the
  /// weights into its second.
  Verdict run(const std::function<Result(const TakeFlow&, std::vector<StatedWeights>&)>& read) {
    bool was_read = false;
    try {
      Result result = read([this](std::size_t point, const Flow& flow) { take(point, flow); }, weights_);
      was_read = true;
      restore_question(result, options_.limits, options_.log);
      plans_.lacks_question = result.lacks_question;
      if (match_limits(result.front) && match_objectives(result) && take_points(result.front))
        check(result.front);
    } catch (const NoOptimum& reason) {
      findings_.fault(fmt::format("the network has no front, because {}", reason.what()));
    } catch (const OutOfWork&) {
      // The claims that are still open say so.
    } catch (const Interrupted&) {
      findings_.note_stop();
      if (!was_read) findings_.leave_open("anything, because the check was stopped");
    }
    return findings_.verdict();
  }

 private:
  void take(std::size_t point, Flow flow) {
    BigPoint& totals = flow_costs_.emplace_back();
    if (!options_.limits.empty()) plans_.limit_totals.emplace_back();
    std::string reason = options_.flows.take_in ? options_.flows.take_in(flow) : "";
    if (reason.empty()) reason = feasibility_.fault(flow);
    if (!reason.empty()) {
      findings_.fault(fmt::format("the flow of point {} {}", point + 1, reason));
      return;
    }
    totals.resize(network_.objective_count());
    for (const ArcFlow& entry : flow) {
      for (int k = 0; k < count_of(totals); ++k) totals[k] += Big(entry.amount) * network_.cost(entry.arc, k);
    }
    for (const Limit& limit : options_.limits) {
      Big& total = plans_.limit_totals.back().emplace_back();
      for (const Limit::Term& term : limit.terms) {
        const auto entry = std::ranges::lower_bound(flow, term.arc, {}, &ArcFlow::arc);
        if (entry != flow.end() && entry->arc == term.arc) total += Big(entry->amount) * term.number;
      }
    }
  }

  bool match_limits(const Front& front) {
    if (const Limit* limit = first_unrecorded(options_.limits, front.selection().limits)) {
      findings_.fault(fmt::format("the result was not solved under the limit of {} on {}",
                                  decimal_text(limit->value, limit->value_decimals), in_quotes(limit->name)));
      return false;
    }
    if (first_unstated(options_.limits, front.selection().limits) != nullptr)
      refuse_input(
          "the result has limits, so from standard input or a pipe it needs its --at-most and "
          "--at-least, or --limits");
    plans_.limits = options_.limits;
    return true;
  }

  bool match_objectives(const Result& result) {
    const std::vector<Objective>& ours = network_.objectives();
    const std::vector<Objective>& theirs = result.front.objectives();
    const bool costs = result.front.set() == Set::costs;
    if (costs && !result.is_json && ours.size() == 1) {
      findings_.columns = {0};
      return true;
    }
    for (std::size_t k = 0; k < ours.size(); ++k) {
      const std::size_t at = costs ? 0 : k;
      if (at < theirs.size() && folded(ours[k].name) == folded(theirs[at].name) &&
          (costs || !result.is_json || ours[k].maximize == theirs[at].maximize)) {
        findings_.columns.push_back(k);
      }
    }
    if (findings_.columns.size() == theirs.size() && (costs || theirs.size() == ours.size())) return true;
    if (theirs.empty() && !result.front.complete()) {
      findings_.leave_open("anything, because the result is partial and empty");
      return false;
    }
    findings_.fault(fmt::format(
        "the result's objectives are {}, but the network's are {}; give verify the --objectives and "
        "--maximize that made the result",
        described(theirs, result.is_json), described(ours, true)));
    return false;
  }

  /// A value of the result in the network's units, rounded towards the better, and whether that is exact.
  [[nodiscard]] std::pair<Big, bool> in_units(Int value, const Front& front, std::size_t column) const {
    const Big scaled =
        findings_.turned(value, column) * ten_to(network_.objectives()[findings_.columns[column]].decimals);
    const Big divisor = ten_to(front.objectives()[column].decimals);
    return {floor_div(scaled, divisor), scaled % divisor == 0};
  }

  bool take_points(const Front& front) {
    for (std::size_t index = 0; index < front.size(); ++index) {
      BigPoint& point = listed_.points.emplace_back();
      for (std::size_t k = 0; k < findings_.columns.size(); ++k) {
        const auto [units, is_exact] = in_units(front.cost(index)[k], front, k);
        if (!is_exact || abs(units) > unlimited) {
          findings_.fault(
              fmt::format("the values of {} are more precise or larger than the network's costs can give",
                          in_quotes(front.objectives()[k].name)));
          return false;
        }
        point.push_back(units);
      }
      listed_.kinds.push_back(front.kind(index));
    }
    return true;
  }

  void check_flows() {
    listed_.has_flow.resize(listed_.points.size());
    if (flow_costs_.empty()) return;
    Claim& claim = findings_.expect("every flow is feasible and has its stated cost");
    for (std::size_t index = 0; index < listed_.points.size(); ++index) {
      BigPoint cost;
      for (std::size_t k = 0; k < findings_.columns.size() && !flow_costs_[index].empty(); ++k) {
        cost.push_back(findings_.turned(flow_costs_[index][findings_.columns[k]], k));
      }
      listed_.has_flow[index] = cost == listed_.points[index];
      if (listed_.has_flow[index]) continue;
      claim.refuted = true;
      if (cost.empty()) continue;  // it is infeasible, which has been said
      findings_.fault(fmt::format("the flow of point {} costs {}, not {}", index + 1, findings_.spelled(cost),
                                  findings_.spelled(listed_.points[index])));
    }
    claim.checked = true;
  }

  void check_values() {
    Claim& claim = findings_.expect("no value comes twice");
    claim.refuted = !check_for_repeats(listed_.points, findings_);
    claim.checked = true;
    if (flow_costs_.empty()) findings_.leave_open("that flows have these values; use --with-flows");
    findings_.leave_open("that no value is missing");
  }

  void take_question(const Front& front) {
    const Selection& selection = front.selection();
    listed_.set = selection.best ? Set::nondominated : options_.set.value_or(front.set());
    listed_.complete = front.complete();
    listed_.best = selection.best;
    if (!selection.best)
      listed_.within = front.complete() && !selection.plans ? selection.within : front.proven_within();
    listed_.is_excerpt = selection.plans || !selection.weights.empty();
    plans_.weights = selection.weights;
    plans_.plans = selection.plans;
    plans_.asked_gap = selection.gap;
    plans_.asked_within = selection.within;
    plans_.proof = front.proof();
    for (std::size_t k = 0; k < plans_.proof.ranges.size(); ++k)
      plans_.ranges.push_back(abs(in_units(plans_.proof.ranges[k], front, k).first));
    listed_.budgets.assign(findings_.columns.size(), beyond_any_cost);
    for (const Budget& budget : selection.budgets) {
      Big& bound = listed_.budgets.at(budget.objective);
      bound = std::min(bound, in_units(budget.value, front, budget.objective).first);
    }
  }

  /// The amount is a bound on the one objective of another network, and is checked like any such bound.
  void check_amount(const Reduced& stated) {
    const std::optional<Wide> lots = stated.limited_amount();
    Claim& claim = findings_.expect(lots ? "no flow within the limits ships more than " +
                                               amount_text(*lots, stated.statement().lot)
                                         : "no flow meets the limits, whatever amount is shipped");
    const AmountProblem problem(stated.statement(), stop_);
    Front bounded(problem.network.objectives(), Set::nondominated);
    bounded.set_complete(false);
    bounded.set_selection({.best = 0, .limits = problem.limits});
    bounded.set_proof({.bound = fmt::to_string(lots.value_or(-1))});
    const Verdict verdict = verify(problem.network, bounded, stop_,
                                   {.threads = options_.threads,
                                    .work = options_.work,
                                    .limits = problem.limits,
                                    .proposer = options_.proposer});
    if (verdict.stopped) findings_.note_stop();
    if (verdict.fault_count > 0) findings_.refute(claim, "it is not true that " + claim.text);
    claim.checked = verdict.uncertified.empty();
  }

  void check(const Front& front) {
    check_flows();
    if (front.set() == Set::costs) {
      check_values();
      return;
    }
    take_question(front);
    if (options_.limited_problem != nullptr) check_amount(*options_.limited_problem);
    VerifyOptions options = options_;
    if (options.threads == 0) options.threads = default_thread_count();
    if (!weights_.empty()) {
      Crew crew(network_, 1, stop_, options.log);
      check_weights(network_, listed_, weights_, crew, findings_);
    }
    if (!is_without_hull(plans_)) {
      Crew crew(network_, options.threads, stop_, options.log);
      check_front(listed_, options.work, crew, findings_);
    }
    if (front.selection().asks_for_plans() || plans_.lacks_question)
      check_plans(network_, listed_, plans_, options, stop_, findings_);
  }

  const Network& network_;
  const Stop& stop_;
  const VerifyOptions& options_;
  Feasibility feasibility_;
  Findings findings_;
  ListedFront listed_;
  ListedPlans plans_;
  std::vector<StatedWeights> weights_;
  std::vector<BigPoint> flow_costs_;  ///< in all objectives with the user's signs; empty if infeasible
};

}  // namespace

Verdict verify(const Network& network, TextInput& result, const VerifyOptions& options) {
  return Verifier(network, result.stop(), options)
      .run([&](const TakeFlow& take, std::vector<StatedWeights>& weights) {
        return read_result(result, take, {options.flows.amount_decimals, network.objectives(), &weights});
      });
}

Verdict verify(const Network& network, const Front& front, const Stop& stop, const VerifyOptions& options) {
  return Verifier(network, stop, options).run([&](const TakeFlow& take, std::vector<StatedWeights>& weights) {
    const bool has_more = front.has_flows() || front.has_weights();
    for (std::size_t point = 0; has_more && point < front.size(); ++point) {
      stop.check();
      if (front.has_flows()) take(point, front.flow(point));
      if (WholeWeights own = front.weights(point); !own.empty()) weights.push_back({point, std::move(own)});
    }
    return Result{.front = front, .is_json = true};
  });
}

}  // namespace flowfront::io
