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
  if (selection.best) {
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
  if (!result.complete()) return "Nothing is proven of the plans that are missing.";
  if (selection.best) return fmt::format("No plan{} is better in what was asked for.", scope);
  return fmt::format("None of the {}{} is missing. Of those with the same totals, one is shown.",
                     plans_of_set(result.set()), scope);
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
  sentences.emplace_back(
      "No plan here can be made better in one objective without making it worse in another.");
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
