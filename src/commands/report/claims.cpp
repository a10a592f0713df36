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

std::string_view plans_of_set(Set set) {
  if (set == Set::extreme) return "plans that are the only best one for some prices of the objectives";
  return set == Set::supported ? "plans that are best for some prices of the objectives"
                               : "plans that no other beats";
}

void add_selection_asked(const Front& result, Cells& sentences) {
  const Selection& selection = result.selection();
  for (const Budget& budget : selection.budgets) {
    const Objective& objective = result.objectives()[budget.objective];
    sentences.push_back(fmt::format("A budget: {} is at {} {}.", objective.name,
                                    objective.maximize ? "least" : "most",
                                    decimal_text(budget.value, objective.decimals)));
  }
  for (const Limit& limit : selection.limits) {
    sentences.push_back(fmt::format("A limit on all plans: {} is at {} {}.", limit.name,
                                    limit.at_least ? "least" : "most",
                                    decimal_text(limit.value, limit.value_decimals)));
  }
  if (selection.gap)
    sentences.push_back(fmt::format("A gap of {}% is allowed.", percent_text(*selection.gap)));
  if (!selection.weights.empty()) {
    Cells terms;
    for (std::size_t k = 0; k < selection.weights.size(); ++k)
      terms.push_back(fmt::format("{} for {}", selection.weights[k], result.objectives()[k].name));
    sentences.push_back(fmt::format("The plan that is best under the weights {}.", fmt::join(terms, ", ")));
  } else if (selection.plans) {
    sentences.push_back(fmt::format("At most {} plans, with the best in each objective.", *selection.plans));
  } else if (selection.best) {
    sentences.push_back(
        fmt::format("The plan that is best in {}.", result.objectives()[*selection.best].name));
  } else if (selection.within) {
    sentences.push_back(fmt::format("A few of the {}, which miss none by more than {}%.",
                                    plans_of_set(result.set()), percent_text(*selection.within)));
  } else {
    sentences.push_back(fmt::format("All {}.", plans_of_set(result.set())));
  }
}

std::string coverage_of(const Front& result) {
  const Selection& selection = result.selection();
  const std::string_view scope = selection.budgets.empty() ? "" : " within the budgets";
  const std::optional<double> percent =
      result.complete() && selection.within ? selection.within : result.proven_within();
  if (percent) {
    return fmt::format(
        "For each of the {}{}, a plan here is nowhere worse by more than {}% of an objective's range.",
        plans_of_set(result.set()), scope, percent_text(*percent));
  }
  if (!result.proof().bound.empty())
    return fmt::format("No plan{} is better than {} in what was asked for.", scope, result.proof().bound);
  if (!result.complete() || selection.plans) return "Nothing is proven of the plans that are missing.";
  if (selection.best || !selection.weights.empty())
    return fmt::format("No plan{} is better in what was asked for.", scope);
  return fmt::format("None of the {}{} is missing. Of those with the same totals, one is shown.",
                     plans_of_set(result.set()), scope);
}

std::string quality_of(const Front& result) {
  const Selection& selection = result.selection();
  if (result.kind(0) != Kind::near)
    return "No plan here can be made better in one objective without making it worse in another.";
  if (!result.proof().gap) return "The plans here are real, but may be far from the best.";
  return fmt::format(
      "No plan is better than one here by more than {}% {}.", percent_text(*result.proof().gap),
      selection.best || !selection.weights.empty() ? "in what was asked for" : "in all objectives at once");
}

}  // namespace

Cells what_was_asked(const PlanSource& plans) {
  const Statement& statement = plans.problem().statement();
  Cells sentences{aims_of(plans.points().objectives()),
                  fmt::format("The network has {} nodes and {} rows. {}, in whole multiples of {}.",
                              statement.network.node_count(), statement.network.arc_count(),
                              shipping_rule(statement), amount_text(1, statement.lot))};
  add_selection_asked(plans.points(), sentences);
  return sentences;
}

Cells what_is_proven(const PlanSource& plans) {
  const Front& result = plans.result();
  Cells sentences;
  if (!result.complete()) sentences.emplace_back("The run was stopped early.");
  if (!result.selection().limits.empty()) sentences.emplace_back("Only plans within the limits count.");
  sentences.push_back(quality_of(result));
  sentences.push_back(coverage_of(result));
  for (const Objective& objective : plans.points().objectives()) {
    if (!objective.rounded) continue;
    sentences.push_back(fmt::format("The costs of {} were rounded, and all this holds for the rounded costs.",
                                    objective.name));
  }
  sentences.emplace_back(
      "Each flow on this page was checked against the network and its totals. The rest is what the result "
      "states, which flowfront verify can check.");
  return sentences;
}

}  // namespace flowfront::io
