#include "files/results/selection_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "files/results/result_writer.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {

std::string percent_text(double percent) { return fmt::format("{}", percent); }

double parse_percent(std::string_view text) {
  if (text.ends_with('%')) text.remove_suffix(1);
  const Decimal value = parse_real(trimmed(text)).value;
  if (value.units < 0) throw NumberFault("is negative");
  const std::string plain = fmt::format("{}e-{}", value.units, value.decimals);
  double percent = 0;
  std::from_chars(plain.data(), plain.data() + plain.size(), percent);
  return percent;
}

std::vector<std::string> selection_terms(const Front& front) {
  const Selection& selection = front.selection();
  std::vector<std::string> terms;
  for (const Budget& budget : selection.budgets) {
    const Objective& objective = front.objectives().at(budget.objective);
    terms.push_back(fmt::format("budget {} {} {}", objective.name, objective.maximize ? ">=" : "<=",
                                decimal_text(budget.value, objective.decimals)));
  }
  if (selection.best) terms.push_back("best " + front.objectives().at(*selection.best).name);
  if (selection.within) terms.push_back(fmt::format("within {}%", percent_text(*selection.within)));
  return terms;
}

std::string heading_of(const Front& front) {
  const bool has_kinds = front.set() != Set::costs;
  std::string text = fmt::format("{} {} {}{}", front.size(), has_kinds ? name(front.set()) : "distinct",
                                 has_kinds ? "point" : "cost", front.size() == 1 ? "" : "s");
  if (!front.selection().whole()) {
    text += fmt::format(", selected by {}", fmt::join(selection_terms(front), ", "));
  }
  if (front.complete()) return text;
  if (!front.proven_within()) return text + " (partial: some may be missing)";
  return fmt::format("{} (partial: proven within {}%)", text, percent_text(*front.proven_within()));
}

std::string selection_row(const Front& front) {
  std::string row =
      fmt::format("{},version {},set {}", selection_marker, selection_version, name(front.set()));
  for (const std::string& term : selection_terms(front)) row.append(",").append(csv_cell(term));
  return row + '\n';
}

std::string selection_json(const Front& front) {
  const Selection& selection = front.selection();
  std::vector<std::string> budgets;
  for (const Budget& budget : selection.budgets) {
    const Objective& objective = front.objectives().at(budget.objective);
    budgets.push_back(fmt::format(R"({{"objective": {}, "value": {}}})", json_string(objective.name),
                                  decimal_text(budget.value, objective.decimals)));
  }
  std::vector<std::string> members;
  if (!budgets.empty()) members.push_back(fmt::format(R"("budgets": [{}])", fmt::join(budgets, ", ")));
  if (selection.best)
    members.push_back(R"("best": )" + json_string(front.objectives().at(*selection.best).name));
  if (selection.within) members.push_back(R"("within": )" + percent_text(*selection.within));
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

double read_percent(const TextInput& input, std::string_view text) {
  try {
    return parse_percent(text);
  } catch (const NumberFault& fault) {
    input.fail(fmt::format("the percentage {} {}", in_quotes(text), fault.what()));
  }
}

int read_version(const TextInput& input, std::string_view text) {
  for (const int version : {result_version, selection_version, plans_version}) {
    if (text == std::to_string(version)) return version;
  }
  input.fail(
      fmt::format("the result has format version {}, and this flowfront reads up to version {}; "
                  "a newer result needs a newer flowfront",
                  printable(text, 20), plans_version));
}

Set read_set(const TextInput& input, std::string_view text) {
  for (const Set set : {Set::extreme, Set::supported, Set::nondominated, Set::costs}) {
    if (name(set) == text) return set;
  }
  input.fail(fmt::format("{} is not a set of points", in_quotes(text)));
}

void SelectionDraft::add_budget(std::string_view objective, std::string_view value, bool at_least) {
  try {
    budgets_.push_back({std::string(objective), parse_decimal(value), at_least});
  } catch (const NumberFault& fault) {
    input_.fail(fmt::format("the budget {} {}", in_quotes(value), fault.what()));
  }
}

void SelectionDraft::read_row(std::span<const std::string> cells) {
  for (const std::string& term : cells.subspan(1)) read_term(term);
  if (set_.value_or(Set::costs) == Set::costs || (budgets_.empty() && !best_ && !within_)) {
    input_.fail("the line does not say which points were asked for");
  }
}

void SelectionDraft::read_term(std::string_view term) {
  const std::string_view word = term.substr(0, term.find(' '));
  const std::string_view rest = term.substr(std::min(word.size() + 1, term.size()));
  constexpr std::string_view at_most = " <=";
  constexpr std::string_view at_least = " >=";
  const std::size_t last_space = std::min(rest.rfind(' '), rest.size());
  const std::string_view bounded = rest.substr(0, last_space);
  if (word == "version") {
    read_version(input_, rest);
  } else if (word == "set") {
    set_ = read_set(input_, rest);
  } else if (word == "best") {
    set_best(rest);
  } else if (word == "within") {
    set_within(rest);
  } else if (word == "budget" && (bounded.ends_with(at_most) || bounded.ends_with(at_least))) {
    add_budget(bounded.substr(0, bounded.size() - at_most.size()), trimmed(rest.substr(last_space)),
               bounded.ends_with(at_least));
  } else {
    input_.fail(fmt::format("{} is no budget, best objective or percentage", in_quotes(term)));
  }
}

int SelectionDraft::index_of(const std::vector<Objective>& objectives, const std::string& name) const {
  for (std::size_t k = 0; k < objectives.size(); ++k) {
    if (trimmed(objectives[k].name) == trimmed(name)) return static_cast<int>(k);
  }
  input_.fail_at(0,
                 fmt::format("the selection names {}, which is no objective of the result", in_quotes(name)));
}

Selection SelectionDraft::finish(std::vector<Objective>& objectives) const {
  for (const NamedBudget& budget : budgets_) {
    Objective& objective = objectives[index_of(objectives, budget.objective)];
    objective.decimals = std::max(objective.decimals, budget.value.decimals);
    objective.maximize = objective.maximize || budget.at_least;
  }
  Selection selection{.within = within_};
  for (const NamedBudget& budget : budgets_) {
    const int k = index_of(objectives, budget.objective);
    selection.budgets.push_back({k, scaled_down(budget.value, objectives[k].decimals)});
  }
  if (best_) selection.best = index_of(objectives, *best_);
  return selection;
}

}  // namespace flowfront::io
