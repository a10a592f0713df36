#include "commands/table/today.hpp"

#include <fmt/format.h>

#include "commands/table/limit_uses.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/long_decimal.hpp"
#include "model/messages.hpp"

namespace flowfront::io {
namespace {

/// Larger amounts could make a total overflow.
constexpr Int most_today = Int{1} << 56;

Flow amounts_of_baseline(const Statement& statement, int decimals) {
  const Baseline& baseline = *statement.baseline;
  if (baseline.decimals < 0 || baseline.decimals > max_decimals)
    refuse_input("the baseline must have 0 to {} decimals", max_decimals);
  Flow amounts;
  int last = -1;
  for (const auto& [row, amount] : baseline.amounts) {
    if (row <= std::exchange(last, row) || row >= statement.network.arc_count())
      refuse_input("the baseline's arcs must be those of the network, in rising order");
    const Wide units = amount * power_of_ten(decimals - baseline.decimals);
    if (magnitude(units) > most_today)
      refuse_arc(statement, row, "has an amount in the baseline that is too large");
    amounts.push_back({row, static_cast<Int>(units)});
  }
  return amounts;
}

/// Names the first breach of each kind, and counts the others.
class TodayChecks {
 public:
  TodayChecks(const Statement& statement, const Today& today)
      : statement_(statement),
        network_(statement.network),
        today_(today),
        decimals_(statement.lot.decimals + today.finer) {}

  std::vector<std::string> faults(const std::vector<Wide>& passing) {
    check_rows();
    end_kind("row");
    check_balances();
    end_kind("node");
    for (const Passage& passage : statement_.passages) {
      check(passing[passage.node], passage.lower, passage.capacity, [&](const std::string& amount) {
        return fmt::format("passes {} through {}", amount, name_of(passage.node));
      });
    }
    end_kind("node");
    const std::vector<LimitUse> uses = limit_uses(statement_, today_.amounts, decimals_);
    for (std::size_t index = 0; index < uses.size(); ++index) {
      if (uses[index].is_broken() && count_++ == 0)
        faults_.push_back(uses[index].breach_of(statement_.limits[index]));
    }
    end_kind("limit");
    return std::move(faults_);
  }

 private:
  [[nodiscard]] std::string name_of(int node) const { return in_quotes(network_.node_name(node)); }

  void end_kind(std::string_view noun) {
    if (count_ > 1)
      faults_.back() +=
          fmt::format(", and breaks the rule of {} more {}{}", count_ - 1, noun, count_ > 2 ? "s" : "");
    count_ = 0;
  }

  /// The bounds count lots. `describe` gets the amount as text.
  template <class Describe>
  void check(Wide amount, Int least, Int most, Describe describe) {
    const Wide lot = statement_.lot.units * power_of_ten(today_.finer);
    const bool is_above = most != unlimited && ceil_div(amount, lot) > most;
    const bool is_below = least != -unlimited && floor_div(amount, lot) < least;
    if ((!is_above && !is_below) || count_++ > 0) return;
    faults_.push_back(fmt::format("{}, where it should be {}{}",
                                  describe(with_decimal_point(fmt::to_string(amount), decimals_)),
                                  least == most ? ""
                                  : is_above    ? "at most "
                                                : "at least ",
                                  amount_text(is_above ? most : least, statement_.lot)));
  }

  void check_rows() {
    auto next = today_.amounts.begin();
    auto way = statement_.ways_back.begin();
    for (int row = 0; row < network_.arc_count(); ++row) {
      const Arc& arc = network_.arc(row);
      const Int least = way != statement_.ways_back.end() && way->arc == row ? -(way++)->capacity : arc.lower;
      check(next != today_.amounts.end() && next->arc == row ? (next++)->amount : 0, least, arc.capacity,
            [&](const std::string& amount) {
              return fmt::format("has {} on row {}, from {} to {}", amount, row + 1, name_of(arc.tail),
                                 name_of(arc.head));
            });
    }
  }

  void check_balances() {
    std::vector<Wide> sent(network_.node_count());
    for (const auto& [row, amount] : today_.amounts) {
      sent[network_.arc(row).tail] += amount;
      sent[network_.arc(row).head] -= amount;
    }
    for (int node = 0; node < network_.node_count(); ++node) {
      const Int supply = network_.supply(node);
      const bool takes = supply < 0 || (supply == 0 && sent[node] < 0);
      const bool is_upper_limit =
          statement_.any_amount || (takes ? statement_.allow_shortage : statement_.allow_surplus);
      check(takes ? -sent[node] : sent[node], is_upper_limit ? 0 : magnitude(supply), magnitude(supply),
            [&](const std::string& amount) {
              return fmt::format("{} {} {} {} on balance", takes ? "brings" : "sends", amount,
                                 takes ? "to" : "from", name_of(node));
            });
    }
  }

  const Statement& statement_;
  const Network& network_;
  const Today& today_;
  int decimals_;
  std::vector<std::string> faults_;
  int count_ = 0;
};

}  // namespace

Today::Today(const Reduced& problem) : totals(problem.network().objective_count()) {
  const Statement& statement = problem.statement();
  finer = std::max(statement.baseline->decimals - statement.lot.decimals, 0);
  amounts = amounts_of_baseline(statement, statement.lot.decimals + finer);
  const CostParts parts(problem);
  const auto add = [this](const CostPart& part) {
    std::ranges::transform(totals, part, totals.begin(), std::plus());
  };
  for (const auto& [row, amount] : amounts) add(parts.of_row(row, amount));
  const std::vector<Wide> passing = parts.passing(amounts);
  for (const Passage& passage : statement.passages) add(parts.of_node(passage.node, passing[passage.node]));
  faults = TodayChecks(statement, *this).faults(passing);
}

void Today::tell(const Reduced& problem, const Log& log) const {
  if (!log) return;
  log("today's plan has " + joined(indices_below(count_of(totals)), ", ", [&](int k) {
        const Objective& objective = problem.network().objectives()[k];
        return printable(objective.name) + ' ' +
               with_decimal_point(fmt::to_string(totals[k]), objective.decimals + finer);
      }));
  for (const std::string& fault : faults) log("warning: today's plan " + fault);
}

}  // namespace flowfront::io
