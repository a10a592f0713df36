#include "files/formats/limit_settling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "files/columns/option_numbers.hpp"
#include "files/formats/limit_columns.hpp"
#include "files/statement/shipments.hpp"
#include "model/problem.hpp"

namespace flowfront::io {
namespace {

/// A table may make thousands of limits, and what holds for one of them mostly holds for all.
constexpr int most_warnings_of_limits = 5;

/// Returns whether that changed any number.
template <class Round>
bool round_numbers(Limit& limit, Round round) {
  const int given = std::exchange(limit.number_decimals, 0);
  bool has_changed = false;
  for (const bool knows_decimals : {false, true}) {
    for (Limit::Term& term : limit.terms) {
      for (Int* number : {&term.number, &term.number_back}) {
        const Decimal exact = rounded({*number, given}, given);
        const Decimal kept = round(exact);
        has_changed = has_changed || kept != exact;
        limit.number_decimals = std::max(limit.number_decimals, kept.decimals);
        if (knows_decimals) *number = scaled(kept, limit.number_decimals).value_or(*number);
      }
    }
  }
  return has_changed;
}

/// An estimate of the total that the solver makes room for, as a share of what it can hold.
double share_of_range(const Limit& limit, const Network& network, Wide most_shipped) {
  constexpr int headroom = 8;  // This is the solver's, and it also covers the total along a path.
  Int divisor = 0;
  double total = 0;
  for (const Limit::Term& term : limit.terms) {
    const Arc& arc = network.arc(term.arc);
    const Wide lots = std::min<Wide>(arc.capacity, most_shipped) + magnitude(Wide{arc.lower});
    divisor = std::gcd(divisor, std::gcd(term.number, term.number_back));
    total += static_cast<double>(std::max<Wide>(lots, headroom)) *
             static_cast<double>(std::max(magnitude(term.number), magnitude(term.number_back)));
  }
  return total * headroom / static_cast<double>(std::max<Int>(divisor, 1)) /
         static_cast<double>(Problem::max_total);
}

/// Where no supply bounds the amounts, the largest capacity stands in.
Wide likely_amount(const Network& network) {
  const Totals totals = totals_of(network);
  Wide amount = std::min(totals.supply, totals.demand);
  if (amount < unlimited) return amount;
  amount = 0;
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    if (network.arc(arc).capacity != unlimited) amount = std::max<Wide>(amount, network.arc(arc).capacity);
  }
  return amount;
}

/// Drops a double's noise, and then the decimals that the totals have no room for.
bool fit_numbers(Limit& limit, const Network& network, Wide amount) {
  // Fewer decimals were typed by a person, who should be asked before they go.
  constexpr int least_decimals = 6;
  // Cycles may carry more than the estimate allows for.
  constexpr double spare = 1000;
  const bool had_noise = round_numbers(limit, shortened);
  double share = share_of_range(limit, network, amount);
  if (share <= 1) return had_noise;
  int decimals = limit.number_decimals;
  for (share *= spare; share > 1 && decimals > least_decimals; share /= 10) --decimals;
  return round_numbers(limit, [&](Decimal number) { return rounded(number, decimals); }) || had_noise;
}

/// The rows whose negative lower bound no other rule is going to refuse.
std::vector<bool> backward_rows(const NetworkDraft& draft) {
  std::set<int> passed;
  for (const NetworkDraft::Extra& passage : draft.passages) passed.insert(passage.owner);
  std::vector<bool> rows;
  rows.reserve(draft.arcs.size());
  for (const Arc& arc : draft.arcs)
    rows.push_back(arc.lower < 0 && !passed.contains(arc.tail) && !passed.contains(arc.head));
  for (const NetworkDraft::Extra& way : draft.ways_back)
    rows[way.owner] = rows[way.owner] && way.capacity == 0;
  return rows;
}

void add_undoing_way_back(NetworkDraft& draft, int row) {
  draft.ways_back.push_back({row, -std::exchange(draft.arcs[row].lower, 0), draft.costs[0].size()});
  for (CostColumn& costs : draft.costs) costs.add_negative_of(row);
}

Decimal value_of_limit_option(const NetworkDraft& draft, std::size_t index) {
  const ReadOptions& options = draft.options;
  const Limit& limit = draft.limits[index];
  const std::string& text =
      (limit.at_least ? options.at_least[index - options.at_most.size()] : options.at_most[index]).second;
  const std::string_view option = limit.at_least ? "--at-least" : "--at-most";
  const Notation notation = notation_for(option, text, SeenIn::tables, draft.dialect, options.log);
  return value_of_option(option, text, [&] { return parse_real(trimmed(text), notation).value; });
}

}  // namespace

// A label counts amounts in either direction, which one arc with a negative amount cannot do. So the row gets
// a way back that undoes its costs.
void split_backward_rows(NetworkDraft& draft) {
  if (draft.limits.empty()) return;
  const std::vector<bool> is_backward = backward_rows(draft);
  std::set<int> split;
  int warnings = 0;
  for (std::size_t index = 0; index < draft.limits.size(); ++index) {
    const bool counts_amounts = draft.label_limits.contains(index);
    Remark lowering;
    for (Limit::Term& term : draft.limits[index].terms) {
      if (!is_backward[term.arc]) continue;
      if (!counts_amounts) {
        term.number_back = -term.number;
        lowering.note(term.arc);
      } else if (draft.arcs[term.arc].capacity > 0) {
        split.insert(term.arc);
      } else {
        term.number = -1;
      }
    }
    if (lowering.empty() || ++warnings > most_warnings_of_limits) continue;
    lowering.log(draft, draft.locate,
                 fmt::format("warning: the arc can run backwards, and then takes its number off the total of "
                             "{}, as it does its costs",
                             in_quotes(draft.limits[index].name)));
  }
  std::erase_if(draft.ways_back, [&](const NetworkDraft::Extra& way) { return split.contains(way.owner); });
  for (const int row : split) add_undoing_way_back(draft, row);
  std::ranges::sort(draft.ways_back, {}, &NetworkDraft::Extra::owner);
}

void settle_limits(NetworkDraft& draft, Statement& statement) {
  if (draft.limits.empty()) return;
  const std::size_t of_options = draft.options.at_most.size() + draft.options.at_least.size();
  const Wide amount = likely_amount(statement.network);
  int warnings = 0;
  std::set<std::tuple<std::string, bool, Int, int>> known;
  for (std::size_t index = 0; index < draft.limits.size(); ++index) {
    Limit& limit = draft.limits[index];
    const bool was_rounded =
        fit_numbers(limit, statement.network, amount) || draft.rounded_limits.contains(index);
    Decimal value =
        index < of_options ? value_of_limit_option(draft, index) : Decimal{limit.value, limit.value_decimals};
    if (value.decimals > limit.number_decimals + statement.lot.decimals) value = without_noise(value);
    value = rounded(value, max_decimals);
    limit.value = value.units;
    limit.value_decimals = value.decimals;
    // The limits that a result records come as options, and its table may be given again beside them.
    const bool is_new = known.emplace(limit.name, limit.at_least, value.units, value.decimals).second;
    if (!is_new && index >= of_options) continue;
    if (was_rounded && ++warnings <= most_warnings_of_limits) {
      draft.log({}, fmt::format("warning: rounded the numbers of the limit {} to {} decimal{}",
                                in_quotes(limit.name), limit.number_decimals,
                                limit.number_decimals == 1 ? "" : "s"));
    }
    statement.limits.push_back(std::move(limit));
  }
  if (warnings > most_warnings_of_limits)
    draft.log({}, fmt::format("warning: rounded the numbers of {} more limits",
                              warnings - most_warnings_of_limits));
  // In this order they come back from a result, and a question that is asked again must find the same plans.
  std::ranges::stable_partition(statement.limits, [](const Limit& limit) { return !limit.at_least; });
}

}  // namespace flowfront::io
