#include "commands/report/claims.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "files/results/selection_text.hpp"
#include "files/statement/layout.hpp"

namespace flowfront::io {
namespace {

std::string aims_of(const std::vector<Objective>& objectives) {
  Cells aims;
  for (const Objective& objective : objectives)
    aims.push_back(fmt::format("{} {}", objective.maximize ? "most" : "least", objective.name));
  return fmt::format("The aims: {}.", fmt::join(aims, ", "));
}

std::string shipping_rule(const Statement& statement) {
  if (statement.any_amount) return "Only as much is shipped as pays";
  if (statement.allow_surplus && statement.allow_shortage) return "As much is shipped as can be";
  if (statement.allow_surplus) return "Every demand is met, and supply may be left over";
  return statement.allow_shortage ? "All supply is shipped, and demand may be left unmet"
                                  : "Every supply and every demand is met";
}

bool has_near_points(const Front& result) {
  for (std::size_t point = 0; point < result.size(); ++point) {
    if (result.kind(point) == Kind::near) return true;
  }
  return false;
}

/// Those among which the result chose. A plan that is only near may be beaten.
std::string_view plans_of_set(const Front& result) {
  const Set set = result.set();
  if (has_near_points(result)) return "possible plans";
  if (set == Set::extreme) return "plans that are the only best one for some prices of the objectives";
  if (set == Set::weakly_supported)
    return "unbeaten plans that are best for some prices of the objectives, of which some may be 0";
  return set == Set::supported ? "plans that are best for some prices of the objectives"
                               : "plans that no other beats";
}

std::string question_of(const Front& result) {
  const Selection& selection = result.selection();
  const std::string_view plans = plans_of_set(result);
  const std::string_view one_plan =
      has_near_points(result) ? "A plan that is nearly the best" : "The plan that is best";
  if (selection.best) return fmt::format("{} in {}.", one_plan, result.objectives()[*selection.best].name);
  if (selection.plans) return fmt::format("A spread of at most {} of the {}.", *selection.plans, plans);
  if (selection.within)
    return fmt::format("A few of the {}, which miss none by more than {}%.", plans,
                       percent_text(*selection.within));
  if (selection.weights.empty()) return fmt::format("All {}.", plans);
  Cells weights;
  for (std::size_t k = 0; k < selection.weights.size(); ++k)
    weights.push_back(fmt::format("{:g} for {}", selection.weights[k], result.objectives()[k].name));
  return fmt::format("{} under the weights {}.", one_plan, fmt::join(weights, ", "));
}

void add_selection_asked(const PlanSource& plans, Cells& sentences) {
  const Front& result = plans.points();
  const Selection& selection = result.selection();
  for (const Budget& budget : selection.budgets) {
    const Objective& objective = result.objectives()[budget.objective];
    sentences.push_back(fmt::format("A budget: {} is at {} {}.", objective.name,
                                    objective.maximize ? "least" : "most",
                                    decimal_text(budget.value, objective.decimals)));
  }
  constexpr std::size_t most_named_limits = 5;
  const std::size_t named = selection.limits.size() <= most_named_limits ? selection.limits.size() : 0;
  if (named < selection.limits.size())
    sentences.push_back(fmt::format("There are {} limits.", selection.limits.size()));
  for (const Limit& limit : std::span(selection.limits).first(named)) {
    sentences.push_back(fmt::format("A limit: the total of {} is at {} {}.", limit.name,
                                    limit.at_least ? "least" : "most",
                                    decimal_text(limit.value, limit.value_decimals)));
  }
  sentences.push_back(plans.lacks_question() ? "The result does not say which plans were asked for."
                                             : question_of(result));
  if (selection.gap)
    sentences.push_back(fmt::format("A gap of {}% was allowed.", percent_text(*selection.gap)));
}

std::string_view scope_of(const Selection& selection) {
  if (selection.limits.empty()) return selection.budgets.empty() ? "" : " within the budgets";
  return selection.budgets.empty() ? " within the limits" : " within the budgets and limits";
}

bool asks_for_one_plan(const Selection& selection) { return selection.best || !selection.weights.empty(); }

std::string quality_of(const Front& result) {
  const std::string_view scope = scope_of(result.selection());
  if (!has_near_points(result)) {
    return fmt::format("No plan{} is better than one here in some objective without being worse in another.",
                       scope);
  }
  const std::optional<double> gap = result.proof().gap  ? result.proof().gap
                                    : result.complete() ? result.selection().gap
                                                        : std::nullopt;
  if (!gap) return "Each plan here can be carried out, but nothing is proven of how good it is.";
  return fmt::format("No plan{} is better than one here by more than {}% in {}.", scope, percent_text(*gap),
                     asks_for_one_plan(result.selection()) ? "what was asked for" : "all objectives at once");
}

/// Empty if `quality_of` has said it all.
std::string coverage_of(const Front& result) {
  const Selection& selection = result.selection();
  const std::string_view scope = scope_of(selection);
  if (asks_for_one_plan(selection)) {
    if (!result.proof().bound.empty())
      return fmt::format("In what was asked for, no plan{} does better than {}.", scope,
                         result.proof().bound);
    return result.complete() && !selection.gap
               ? fmt::format("No plan{} is better in what was asked for.", scope)
               : "";
  }
  const std::optional<double> percent =
      result.complete() && selection.within ? selection.within : result.proven_within();
  if (percent) {
    return fmt::format(
        "For each of the {}{}, a plan here is nowhere worse by more than {}% of an objective's range.",
        plans_of_set(result), scope, percent_text(*percent));
  }
  if (!result.complete() || selection.plans) return "Nothing is proven of the plans that are not here.";
  return fmt::format("None of the {}{} is missing. Of those with the same totals, one is shown.",
                     plans_of_set(result), scope);
}

}  // namespace

Cells what_was_asked(const PlanSource& plans) {
  const Statement& statement = plans.problem().statement();
  Cells sentences{aims_of(plans.points().objectives()),
                  fmt::format("The network has {} nodes and {} rows. {}, in whole multiples of {}.",
                              statement.network.node_count(), statement.network.arc_count(),
                              shipping_rule(statement), amount_text(1, statement.lot))};
  add_selection_asked(plans, sentences);
  return sentences;
}

Cells what_is_proven(const PlanSource& plans) {
  const Front& result = plans.result();
  Cells sentences;
  if (!result.complete() && !plans.lacks_question()) sentences.emplace_back("The run was stopped early.");
  sentences.push_back(quality_of(result));
  if (std::string coverage = coverage_of(result); !coverage.empty()) sentences.push_back(std::move(coverage));
  for (const Objective& objective : plans.points().objectives()) {
    if (!objective.rounded) continue;
    sentences.push_back(fmt::format("The costs of {} were rounded, and all this holds for the rounded costs.",
                                    objective.name));
  }
  sentences.emplace_back(
      "Each plan's flow on this page was checked against the network and its totals. The rest is what the "
      "result states, which flowfront verify can check.");
  return sentences;
}

}  // namespace flowfront::io
