#include "files/results/selection_options.hpp"

#include <fmt/format.h>

#include <set>

#include "files/columns/objective_names.hpp"
#include "files/columns/option_numbers.hpp"
#include "files/results/selection_text.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

// Results show such a number as 1.250 only for an objective with three decimals.
Int budget_units(std::string_view text, const Objective& objective, const Dialect& dialect,
                 const std::function<void(std::string_view)>& log) {
  const Notation notation = notation_for(
      "--budget", text, objective.decimals == 3 ? SeenIn::results : SeenIn::tables, dialect, log);
  const Int sign = objective.maximize ? -1 : 1;
  Decimal value =
      value_of_option("--budget", text, [&] { return parse_total(text, notation, objective.decimals); });
  value.units *= sign;
  return sign * scaled_down(value, objective.decimals);
}

}  // namespace

Selection selection_of(const SelectionOptions& options, std::span<const Objective> objectives,
                       const Dialect& dialect, const std::function<void(std::string_view)>& log) {
  const auto size_in_option = [&](std::string_view option, std::string_view text) {
    const Notation notation = notation_for(option, text, SeenIn::results, dialect, log);
    return value_of_option(option, text, [&] { return parse_double(text, notation, shortened); });
  };
  Selection selection;
  for (const auto& budget : options.budgets) {
    const int k = find_objective(objectives, budget.first);
    selection.budgets.push_back({k, budget_units(budget.second, objectives[k], dialect, log)});
  }
  if (options.best) selection.best = find_objective(objectives, *options.best);
  if (options.within) selection.within = size_in_option("--within", without_percent_sign(*options.within));
  std::set<int> weighed;
  for (const auto& weight : options.weights) {
    const int k = find_objective(objectives, weight.first);
    if (!weighed.insert(k).second) refuse_input("--weights names {} twice", in_quotes(weight.first));
    selection.weights.resize(objectives.size());
    selection.weights[k] = size_in_option("--weights", weight.second);
  }
  selection.plans = options.plans;
  if (options.gap) selection.gap = size_in_option("--gap", without_percent_sign(*options.gap));
  return selection;
}

Decimal exact_value(std::string_view text, const Objective& objective, const Dialect& dialect,
                    const std::function<void(std::string_view)>& log) {
  const Notation notation = notation_for("--exact", text, SeenIn::results, dialect, log);
  return value_of_option("--exact", text, [&] { return parse_total(text, notation, objective.decimals); });
}

}  // namespace flowfront::io
