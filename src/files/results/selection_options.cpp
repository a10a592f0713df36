#include "files/results/selection_options.hpp"

#include <fmt/format.h>

#include <set>

#include "files/columns/objective_names.hpp"
#include "files/results/selection_text.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

Int budget_units(std::string_view text, const Objective& objective) {
  const Int sign = objective.maximize ? -1 : 1;
  Decimal value = parse_real(trimmed(text)).value;
  value.units *= sign;
  return sign * scaled_down(value, objective.decimals);
}

template <class Parse>
auto value_of_option(std::string_view option, std::string_view text, Parse parse) {
  try {
    return parse();
  } catch (const NumberFault& fault) {
    throw Error(Error::Cause::input, fmt::format("{}: {} {}", option, in_quotes(text), fault.what()));
  }
}

}  // namespace

Selection selection_of(const SelectionOptions& options, std::span<const Objective> objectives) {
  Selection selection;
  for (const auto& budget : options.budgets) {
    const int k = find_objective(objectives, budget.first);
    const auto parse = [&] { return budget_units(budget.second, objectives[k]); };
    selection.budgets.push_back({k, value_of_option("--budget", budget.second, parse)});
  }
  if (options.best) selection.best = find_objective(objectives, *options.best);
  if (options.within) {
    selection.within =
        value_of_option("--within", *options.within, [&] { return parse_percent(*options.within); });
  }
  std::set<int> weighed;
  for (const auto& weight : options.weights) {
    const int k = find_objective(objectives, weight.first);
    if (!weighed.insert(k).second)
      throw Error(Error::Cause::input, fmt::format("--weights names {} twice", in_quotes(weight.first)));
    selection.weights.resize(objectives.size());
    selection.weights[k] =
        value_of_option("--weights", weight.second, [&] { return parse_size(weight.second); });
  }
  selection.plans = options.plans;
  if (options.gap)
    selection.gap = value_of_option("--gap", *options.gap, [&] { return parse_percent(*options.gap); });
  return selection;
}

// With an exponent, no notation can take the decimal mark for another.
ReadOptions options_for(const std::vector<Limit>& limits) {
  ReadOptions options;
  for (const Limit& limit : limits) {
    (limit.at_least ? options.at_least : options.at_most)
        .emplace_back(limit.name, fmt::format("{}e-{}", limit.value, limit.value_decimals));
  }
  return options;
}

Decimal exact_value(std::string_view text) {
  return value_of_option("--exact", text, [&] { return parse_decimal(text); });
}

}  // namespace flowfront::io
