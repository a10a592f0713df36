#include "files/columns/cost_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "files/columns/objective_names.hpp"
#include "files/statement/cost_spread.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"
#include "model/messages.hpp"

namespace flowfront::io {

bool CostColumn::closes(std::string_view text) const {
  return is_infinity(text) || ((objective_.maximize || may_be_maximized_) && is_infinity(text, true));
}

bool CostColumn::add(std::string_view text, Notation notation) {
  if (const std::optional<Int> digits = plain_digits(text)) {
    add({*digits});
    return true;
  }
  if (closes(text)) {
    add_zero();
    return false;
  }
  try {
    const Real real = parse_real(text, notation);
    has_long_digits_ = has_long_digits_ || !real.exact;
    add(real.value);
  } catch (const TooLarge& fault) {
    throw NumberFault(fmt::format("{}; {}", fault.what(), forbidden_advice));
  } catch (const NumberFault&) {
    if (is_infinity(text, true)) throw NumberFault(minus_infinity_fault);
    const std::string word = folded(text);
    if (word != "true" && word != "false") throw;
    add({word == "true" ? 1 : 0});
  }
  return true;
}

void CostColumn::add(Decimal value) {
  // Far beyond any decimal that is kept.
  constexpr int most_decimals = 1000;
  if (value.decimals > 0 || !decimals_.empty()) {
    decimals_.resize(units_.size());
    decimals_.push_back(static_cast<std::int16_t>(std::min(value.decimals, most_decimals)));
    objective_.decimals = std::max<int>(objective_.decimals, decimals_.back());
  }
  units_.push_back(value.units);
}

template <class Round>
void CostColumn::round_all(Round round) {
  objective_.decimals = 0;
  for (std::size_t index = 0; index < decimals_.size(); ++index) {
    const Decimal given{units_[index], decimals_[index]};
    const Decimal kept = round(given);
    objective_.rounded = objective_.rounded || kept != given;
    objective_.decimals = std::max(objective_.decimals, kept.decimals);
    units_[index] = kept.units;
    decimals_[index] = static_cast<std::int16_t>(kept.decimals);
  }
}

bool CostColumn::fits(int decimals) const {
  for (std::size_t index = 0; index < decimals_.size(); ++index) {
    if (decimals_[index] < decimals && !scaled({units_[index], decimals_[index]}, decimals)) return false;
  }
  return true;
}

void CostColumn::settle(std::optional<int> decimals) {
  objective_.rounded = has_long_digits_;
  if (decimals) round_all([&](Decimal cost) { return rounded(cost, *decimals); });
  if (has_long_digits_ || objective_.decimals > max_decimals || !fits(objective_.decimals)) {
    round_all(without_noise);
    int most = std::min(objective_.decimals, max_decimals);
    while (!fits(most)) --most;
    CostSpread spread;
    round_all([&](Decimal cost) {
      spread.add(cost, rounded(cost, most));
      return rounded(cost, most);
    });
    spread.require_real_costs_kept(objective_.name);
  }
  for (std::size_t index = 0; index < decimals_.size(); ++index) {
    units_[index] *= static_cast<Int>(power_of_ten(objective_.decimals - decimals_[index]));
  }
  decimals_ = {};
}

std::vector<CostColumn> chosen_columns(std::span<const std::string> names, const ReadOptions& options,
                                       std::string_view place) {
  // A caller may name every column of a wide table.
  std::unordered_map<std::string_view, std::size_t> sources;
  for (std::size_t source = 0; source < names.size(); ++source) sources.emplace(names[source], source);
  const auto source_of = [&](const std::string& wanted) {
    try {
      const auto exact = sources.find(trimmed(wanted));
      return exact != sources.end() ? exact->second : find_objective(names, wanted);
    } catch (const Error& error) {
      refuse_input("{}: {}", place, error.what());
    }
  };
  std::vector<CostColumn> columns;
  std::vector<std::optional<std::size_t>> places(names.size());
  const auto choose = [&](std::size_t source) {
    if (std::exchange(places[source], columns.size()))
      refuse_input("{}: --objectives names {} twice", place, in_quotes(names[source]));
    columns.emplace_back(source, names[source]);
  };
  for (std::size_t source = 0; options.objectives.empty() && source < names.size(); ++source) choose(source);
  for (const std::string& wanted : options.objectives) choose(source_of(wanted));
  for (const std::string& wanted : options.maximize) {
    const std::optional<std::size_t> chosen = places[source_of(wanted)];
    if (!chosen)
      refuse_input("{}: --maximize names {}, which --objectives leaves out", place, in_quotes(wanted));
    columns[*chosen].maximize();
  }
  return columns;
}

std::vector<CostColumn> columns_of_files(std::span<const std::string> names, const ReadOptions& options) {
  for (auto name = names.begin(); name != names.end(); ++name) {
    if (std::none_of(names.begin(), name, [&](const auto& other) { return folded(other) == folded(*name); }))
      continue;
    refuse_input("two files give the objective {}; rename one", in_quotes(*name));
  }
  return chosen_columns(names, options, "each file is one objective");
}

}  // namespace flowfront::io
