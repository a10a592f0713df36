#include "files/results/selection_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "files/columns/option_numbers.hpp"
#include "files/results/result_writer.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

std::string value_text(const Limit& limit) { return decimal_text(limit.value, limit.value_decimals); }

std::vector<std::string> range_texts(const Front& front) {
  std::vector<std::string> texts;
  for (std::size_t k = 0; k < front.proof().ranges.size(); ++k)
    texts.push_back(decimal_text(front.proof().ranges[k], front.objectives().at(k).decimals));
  return texts;
}

Decimal exact_number(std::string_view text) { return parse_decimal(text); }
double size_number(std::string_view text) { return parse_double(text, {}, std::identity()); }
double percent_number(std::string_view text) { return size_number(without_percent_sign(text)); }

}  // namespace

std::string percent_text(double percent) { return fmt::format("{}", percent); }

std::string_view without_percent_sign(std::string_view text) {
  return text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0));
}

std::vector<std::string> selection_terms(const Front& front, std::size_t most_limits) {
  const Selection& selection = front.selection();
  std::vector<std::string> terms;
  for (const Budget& budget : selection.budgets) {
    const Objective& objective = front.objectives().at(budget.objective);
    terms.push_back(fmt::format("budget {} {} {}", objective.name, objective.maximize ? ">=" : "<=",
                                decimal_text(budget.value, objective.decimals)));
  }
  if (selection.limits.size() > most_limits) {
    terms.push_back(fmt::format("{} limits", selection.limits.size()));
  } else {
    for (const Limit& limit : selection.limits)
      terms.push_back(
          fmt::format("limit {} {} {}", limit.name, limit.at_least ? ">=" : "<=", value_text(limit)));
  }
  if (selection.best) terms.push_back("best " + front.objectives().at(*selection.best).name);
  if (selection.within) terms.push_back(fmt::format("within {}%", percent_text(*selection.within)));
  for (std::size_t k = 0; k < selection.weights.size(); ++k) {
    if (selection.weights[k] > 0)
      terms.push_back(fmt::format("weight {} {}", front.objectives().at(k).name, selection.weights[k]));
  }
  if (selection.plans) terms.push_back(fmt::format("plans {}", *selection.plans));
  if (selection.gap) terms.push_back(fmt::format("gap {}%", percent_text(*selection.gap)));
  return terms;
}

std::string heading_of(const Front& front) {
  const bool has_kinds = front.set() != Set::costs;
  const bool is_near = front.size() > 0 && front.kind(0) == Kind::near;
  std::string text = fmt::format("{} {} {}{}", front.size(),
                                 is_near     ? name(Kind::near)
                                 : has_kinds ? name(front.set())
                                             : "distinct",
                                 has_kinds ? "point" : "cost", front.size() == 1 ? "" : "s");
  if (!front.selection().whole()) {
    // A picture is at least as wide as its heading.
    constexpr std::size_t most_limits = 2;
    constexpr std::size_t longest_question = 100;
    text += ", selected by " +
            printable(joined(selection_terms(front, most_limits), ", ", std::identity()), longest_question);
  }
  std::vector<std::string> proven;
  if (front.proven_within())
    proven.push_back(fmt::format("proven within {}%", percent_text(*front.proven_within())));
  if (!front.proof().bound.empty()) proven.push_back("bound " + front.proof().bound);
  if (!front.complete() && front.proof().gap)
    proven.push_back(fmt::format("proven gap {}%", percent_text(*front.proof().gap)));
  if (proven.empty()) return front.complete() ? text : text + " (partial: some may be missing)";
  return fmt::format("{} ({}{})", text, front.complete() ? "" : "partial: ", fmt::join(proven, ", "));
}

std::string selection_row(const Front& front, std::size_t most_limits) {
  std::string row =
      fmt::format("{},version {},set {}", selection_marker,
                  front.selection().asks_for_plans() ? plans_version : selection_version, name(front.set()));
  for (const std::string& term : selection_terms(front, most_limits)) row.append(",").append(csv_cell(term));
  const Proof& proof = front.proof();
  if (!proof.bound.empty()) row += ",bound " + proof.bound;
  if (proof.gap) row += fmt::format(",proven-gap {}%", percent_text(*proof.gap));
  // The row before this one has that of a stopped run.
  if (front.complete() && front.proven_within())
    row += fmt::format(",proven-within {}%", percent_text(*front.proven_within()));
  for (const std::string& range : range_texts(front)) row += ",range " + range;
  return row + '\n';
}

std::string selection_json(const Front& front) {
  const Selection& selection = front.selection();
  const auto of_objective = [&](int k, const auto& value) {
    return fmt::format(R"({{"objective": {}, "value": {}}})", json_string(front.objectives().at(k).name),
                       value);
  };
  std::vector<std::string> members;
  const auto add_list = [&](std::string_view key, const auto& items, const auto& spell) {
    if (!items.empty()) members.push_back(fmt::format(R"("{}": [{}])", key, joined(items, ", ", spell)));
  };
  add_list("budgets", selection.budgets, [&](const Budget& budget) {
    return of_objective(budget.objective,
                        decimal_text(budget.value, front.objectives().at(budget.objective).decimals));
  });
  if (selection.best)
    members.push_back(R"("best": )" + json_string(front.objectives().at(*selection.best).name));
  if (selection.within) members.push_back(R"("within": )" + percent_text(*selection.within));
  add_list("weights", indices_below(count_of(selection.weights)),
           [&](int k) { return of_objective(k, selection.weights[k]); });
  if (selection.plans) members.push_back(fmt::format(R"("plans": {})", *selection.plans));
  add_list("limits", selection.limits, [](const Limit& limit) {
    return fmt::format(R"({{"name": {}, "{}": {}}})", json_string(limit.name),
                       limit.at_least ? "at_least" : "at_most", value_text(limit));
  });
  if (selection.gap) members.push_back(R"("gap": )" + percent_text(*selection.gap));
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

std::string proof_json(const Front& front) {
  const Proof& proof = front.proof();
  std::string text = proof.bound.empty() ? "" : R"(, "bound": )" + proof.bound;
  if (proof.gap) text += R"(, "proven_gap": )" + percent_text(*proof.gap);
  if (!proof.ranges.empty()) text += fmt::format(R"(, "ranges": [{}])", fmt::join(range_texts(front), ", "));
  return text;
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
  for (const Set set : {Set::extreme, Set::supported, Set::nondominated, Set::costs, Set::weakly_supported}) {
    if (name(set) == text) return set;
  }
  input.fail(fmt::format("{} is not a set of points", in_quotes(text)));
}

template <class Parse>
auto SelectionDraft::read_number(std::string_view what, std::string_view text, Parse parse) const {
  try {
    return parse(text);
  } catch (const NumberFault& fault) {
    input_.fail(fmt::format("the {} {} {}", what, in_quotes(text), fault.what()));
  }
}

bool SelectionDraft::take(std::string_view word, std::string_view value) {
  const std::map<std::string_view, std::optional<double>*> percentages{{"within", &plain_.within},
                                                                       {"gap", &plain_.gap},
                                                                       {"proven-gap", &proof_.gap},
                                                                       {"proven-within", &proven_within_}};
  if (percentages.contains(word)) {
    *percentages.at(word) = read_number("percentage", value, percent_number);
  } else if (word == "version") {
    read_version(input_, value);
  } else if (word == "set") {
    set_ = read_set(input_, value);
  } else if (word == "best") {
    best_ = value;
  } else if (word == "plans") {
    plain_.plans = read_plans(value);
  } else if (word == "bound") {
    proof_.bound = read_bound(value);
  } else if (word == "range") {
    ranges_.push_back(read_number(word, value, exact_number));
  } else {
    return false;
  }
  return true;
}

void SelectionDraft::take_pair(std::string_view word, std::string_view name, std::string_view value,
                               bool at_least) {
  if (word == "weight") return weights_.push_back({std::string(name), read_number(word, value, size_number)});
  const Decimal number = read_number(word, value, exact_number);
  if (word == "budget") return budgets_.push_back({std::string(name), number, at_least});
  plain_.limits.push_back({std::string(name), number.units, {}, at_least, number.decimals});
}

int SelectionDraft::read_plans(std::string_view count) const {
  const Int plans = plain_digits(count).value_or(0);
  if (plans < 1 || plans > std::numeric_limits<int>::max())
    input_.fail(fmt::format("{} is no number of plans", in_quotes(count)));
  return static_cast<int>(plans);
}

// A weighted sum may have more digits than a `Decimal`.
std::string SelectionDraft::read_bound(std::string_view number) const {
  constexpr std::size_t longest = 1000;
  std::string_view digits = number.substr(number.starts_with('-') ? 1 : 0);
  if (digits.empty() || digits.size() > longest || digits.find_first_not_of("0123456789.") != digits.npos ||
      digits.find('.') != digits.rfind('.') || digits.front() == '.' || digits.back() == '.') {
    input_.fail(fmt::format("the bound {} is no plain decimal number", in_quotes(number)));
  }
  return std::string(number);
}

void SelectionDraft::read_row(std::span<const std::string> cells) {
  for (const std::string& term : cells.subspan(1)) {
    if (!term.empty()) read_term(term);
  }
  if (set_.value_or(Set::costs) == Set::costs ||
      (budgets_.empty() && !best_ && weights_.empty() && plain_.whole())) {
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
  const std::string_view value = trimmed(rest.substr(last_space));
  if (word == "weight") return take_pair(word, bounded, value);
  if ((word == "budget" || word == "limit") && (bounded.ends_with(at_most) || bounded.ends_with(at_least)))
    return take_pair(word, bounded.substr(0, bounded.size() - at_most.size()), value,
                     bounded.ends_with(at_least));
  if (!take(word, rest))
    input_.fail(fmt::format("{} is no budget, best objective or percentage", in_quotes(term)));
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
  if (!ranges_.empty() && ranges_.size() != objectives.size())
    input_.fail_at(0, "the ranges need one entry per objective");
  for (std::size_t k = 0; k < ranges_.size(); ++k)
    objectives[k].decimals = std::max(objectives[k].decimals, ranges_[k].decimals);
  Selection selection = plain_;
  for (const auto& [objective, weight] : weights_) {
    selection.weights.resize(objectives.size());
    selection.weights[index_of(objectives, objective)] = weight;
  }
  for (const NamedBudget& budget : budgets_) {
    const int k = index_of(objectives, budget.objective);
    selection.budgets.push_back({k, scaled_down(budget.value, objectives[k].decimals)});
  }
  if (best_) selection.best = index_of(objectives, *best_);
  return selection;
}

Proof SelectionDraft::proof(const std::vector<Objective>& objectives) const {
  Proof proof = proof_;
  for (std::size_t k = 0; k < ranges_.size(); ++k)
    proof.ranges.push_back(scaled_down(ranges_[k], objectives[k].decimals));
  return proof;
}

}  // namespace flowfront::io
