#include "files/columns/cost_column.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/columns/objective_names.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {

bool CostColumn::closes(std::string_view text) const {
  return is_infinity(text) || (objective_.maximize && is_infinity(text, true));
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
  const Real real = parse_real(text, notation);
  has_long_digits_ = has_long_digits_ || !real.exact;
  add(real.value);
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
    round_all([&](Decimal cost) { return rounded(cost, most); });
  }
  for (std::size_t index = 0; index < decimals_.size(); ++index) {
    units_[index] *= static_cast<Int>(power_of_ten(objective_.decimals - decimals_[index]));
  }
  decimals_ = {};
}

std::vector<CostColumn> chosen_columns(std::span<const std::string> names, const ReadOptions& options,
                                       std::string_view place) {
  const auto refusal = [&](std::string_view cause) {
    return Error(Error::Cause::input, fmt::format("{}: {}", place, cause));
  };
  const auto source_of = [&](const std::string& wanted) {
    try {
      return find_objective(names, wanted);
    } catch (const Error& error) {
      throw refusal(error.what());
    }
  };
  std::vector<CostColumn> columns;
  const auto column_of = [&](std::size_t source) {
    return std::find_if(columns.begin(), columns.end(), [&](const auto& c) { return c.source() == source; });
  };
  for (std::size_t source = 0; options.objectives.empty() && source < names.size(); ++source) {
    columns.emplace_back(source, names[source]);
  }
  for (const std::string& wanted : options.objectives) {
    const std::size_t source = source_of(wanted);
    if (column_of(source) != columns.end()) {
      throw refusal(fmt::format("--objectives names {} twice", in_quotes(names[source])));
    }
    columns.emplace_back(source, names[source]);
  }
  for (const std::string& wanted : options.maximize) {
    const auto column = column_of(source_of(wanted));
    if (column == columns.end()) {
      throw refusal(fmt::format("--maximize names {}, which --objectives leaves out", in_quotes(wanted)));
    }
    column->maximize();
  }
  return columns;
}

std::vector<CostColumn> columns_of_files(std::span<const std::string> names, const ReadOptions& options) {
  for (auto name = names.begin(); name != names.end(); ++name) {
    if (std::none_of(names.begin(), name, [&](const auto& other) { return folded(other) == folded(*name); }))
      continue;
    throw Error(Error::Cause::input,
                fmt::format("two files give the objective {}; rename one", in_quotes(*name)));
  }
  return chosen_columns(names, options, "each file is one objective");
}

}  // namespace flowfront::io
