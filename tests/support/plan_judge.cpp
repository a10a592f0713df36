#include "support/plan_judge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/big_integer.hpp"

namespace flowfront::test {
namespace {

/// Proven percentages have two digits, so these are whole.
BigInt billionths_of(double percent) { return BigInt(std::round(percent * 1e9)); }
const BigInt hundred_percent = billionths_of(100);

Int total_of(const Limit& limit, const Flow& flow) {
  Int total = 0;
  for (const Limit::Term& term : limit.terms) {
    for (const ArcFlow& entry : flow) total += entry.arc == term.arc ? term.number * entry.amount : 0;
  }
  return total;
}

bool is_no_worse(const Costs& one, const Costs& other) {
  return std::ranges::equal(one, other, std::less_equal());
}

/// All its points are minimised.
class PlanJudge {
 public:
  PlanJudge(const Front& front, const Network& network, const Oracle& oracle, const Selection& selection)
      : front_(front), network_(network), selection_(selection) {
    for (const auto& [cost, flows] : oracle.flows()) {
      if (std::ranges::any_of(flows, [&](const Flow& flow) { return meets_limits(flow); }))
        limited_.insert(turned(cost));
    }
    std::ranges::copy_if(limited_, std::inserter(admitted_, admitted_.end()), [&](const Costs& point) {
      return std::ranges::all_of(selection.budgets, [&](const Budget& budget) {
        return point[budget.objective] <= sign_of(budget.objective) * budget.value;
      });
    });
  }

  std::string objection() {
    for (std::size_t index = 0; index < front_.size(); ++index) {
      const Costs cost(front_.cost(index).begin(), front_.cost(index).end());
      if (const std::string_view fault = fault_of(cost, index); !fault.empty())
        return fmt::format("{} {}", cost, fault);
    }
    if (listed_.empty()) return front_.complete() && !admitted_.empty() ? "the answer is empty" : "";
    if (selection_.best || !selection_.weights.empty()) return objection_to_one_plan();
    if (std::ssize(listed_) > selection_.plans.value_or(std::numeric_limits<int>::max()))
      return "too many plans";
    return objection_to_spread();
  }

  [[nodiscard]] std::string plain_improvement() const {
    for (std::size_t index = 0; index < front_.size(); ++index) {
      const Costs plan = turned({front_.cost(index).begin(), front_.cost(index).end()});
      const auto is_close = [](Int own, Int other) { return 100 * (own - other) <= std::abs(own); };
      for (const Costs& point : admitted_) {
        if (is_no_worse(point, plan) && !std::ranges::equal(plan, point, is_close))
          return fmt::format("{} plainly dominates {}", turned(point), turned(plan));
      }
    }
    return {};
  }

 private:
  [[nodiscard]] Int sign_of(int k) const { return network_.objectives()[k].maximize ? -1 : 1; }
  [[nodiscard]] Costs turned(Costs cost) const {
    for (int k = 0; k < std::ssize(cost); ++k) cost[k] *= sign_of(k);
    return cost;
  }
  [[nodiscard]] bool meets_limits(const Flow& flow) const {
    return std::ranges::all_of(selection_.limits, [&](const Limit& limit) {
      return limit.at_least ? total_of(limit, flow) >= limit.value : total_of(limit, flow) <= limit.value;
    });
  }
  [[nodiscard]] bool is_exact() const { return selection_.gap.value_or(0) == 0; }
  /// The gap that the answer claims, if any.
  [[nodiscard]] std::optional<double> gap() const {
    return front_.complete() ? selection_.gap : front_.proof().gap;
  }

  std::string_view fault_of(const Costs& cost, std::size_t index) {
    const Costs point = turned(cost);
    if (!admitted_.contains(point)) return "is the point of no flow within the budgets and limits";
    if (!listed_.insert(point).second) return "comes twice";
    if (front_.has_flows() &&
        (cost_if_feasible(network_, front_.flow(index)) != cost || !meets_limits(front_.flow(index))))
      return "has a wrong flow";
    const auto dominates_it = [&](const Costs& other) { return other != point && is_no_worse(other, point); };
    if (front_.kind(index) != Kind::near && std::ranges::any_of(admitted_, dominates_it))
      return "is dominated";
    if (front_.kind(index) == Kind::near && front_.complete() && is_exact()) return "is only near";
    return {};
  }

  [[nodiscard]] BigInt value_of(const Costs& point) const {
    if (selection_.best) return point[*selection_.best];
    BigInt sum = 0;
    for (std::size_t k = 0; k < point.size(); ++k)
      sum += BigInt(point[k]) * std::llround(selection_.weights[k]);
    return sum;
  }

  [[nodiscard]] std::string objection_to_one_plan() const {
    const Costs best = std::ranges::min(admitted_, {}, [&](const Costs& point) { return value_of(point); });
    if (front_.complete() && listed_.size() > 1) return "there is more than one plan";
    if (front_.complete() && is_exact() && *listed_.begin() != best)
      return fmt::format("the best plan is {}", turned(best));
    const std::string& bound = front_.proof().bound;
    if (!bound.empty() && BigInt(bound) * (selection_.best ? sign_of(*selection_.best) : 1) > value_of(best))
      return fmt::format("{} beats the bound {}", turned(best), bound);
    const BigInt value = value_of(*listed_.begin());
    if (gap() && (value - value_of(best)) * hundred_percent > abs(value) * billionths_of(*gap()))
      return fmt::format("{} is better by more than {}%", turned(best), *gap());
    return {};
  }

  /// Over the lexicographic optima under the limits, unless the answer states them.
  [[nodiscard]] Costs ranges() const {
    if (!front_.proof().ranges.empty()) return front_.proof().ranges;
    std::vector<Costs> optima(network_.objective_count());
    for (std::size_t k = 0; k < optima.size(); ++k)
      optima[k] = std::ranges::min(limited_, {}, [k](const Costs& point) { return point[k]; });
    Costs ranges(optima.size());
    for (std::size_t k = 0; k < ranges.size(); ++k) {
      for (const Costs& optimum : optima) ranges[k] = std::max(ranges[k], optimum[k] - optima[k][k]);
    }
    return ranges;
  }

  [[nodiscard]] std::string objection_to_spread() const {
    const std::optional<double> percent =
        front_.complete() && !selection_.plans ? selection_.within.value_or(0) : front_.proven_within();
    const Costs sizes = ranges();
    for (const Costs& point : admitted_) {
      const auto is_beaten = [&](const Costs& plan) {
        return std::ranges::equal(plan, point, [&](Int own, Int other) {
          return (BigInt(own) - other) * hundred_percent > abs(BigInt(own)) * billionths_of(*gap());
        });
      };
      if (gap() && std::ranges::any_of(listed_, is_beaten))
        return fmt::format("{} beats a plan by more than {}%", turned(point), *gap());
      const auto covers = [&](const Costs& plan) {
        for (std::size_t k = 0; k < plan.size(); ++k) {
          if ((BigInt(plan[k]) - point[k]) * hundred_percent > sizes[k] * billionths_of(*percent))
            return false;
        }
        return true;
      };
      if (percent && std::ranges::none_of(listed_, covers))
        return fmt::format("{} is not within {}%", turned(point), *percent);
    }
    return {};
  }

  const Front& front_;
  const Network& network_;
  const Selection& selection_;
  std::set<Costs> limited_;   ///< the points of the flows within the limits
  std::set<Costs> admitted_;  ///< those within the budgets too
  std::set<Costs> listed_;
};

}  // namespace

std::string objection_to_plans(const Front& front, const Network& network, const Oracle& oracle,
                               const Selection& selection) {
  return PlanJudge(front, network, oracle, selection).objection();
}

std::string plain_improvement(const Front& front, const Network& network, const Oracle& oracle,
                              const Selection& selection) {
  return PlanJudge(front, network, oracle, selection).plain_improvement();
}

std::vector<Limit> random_limits(std::mt19937_64& random, int count, const Network& network,
                                 const Oracle& oracle) {
  const auto below = [&](std::size_t end) { return static_cast<int>(random() % end); };
  const auto any_point = [&] { return std::next(oracle.flows().begin(), below(oracle.flows().size())); };
  const Flow& admitted = any_point()->second.front();
  std::vector<Limit> limits;
  for (int left = count; left > 0; --left) {
    Limit limit{.name = fmt::format("limit {}", left), .at_least = below(3) == 0};
    const int lowest = below(4) == 0 ? -3 : 0;
    for (int arc = 0; arc < network.arc_count(); ++arc) limit.terms.push_back({arc, lowest + below(7)});
    limit.value = total_of(limit, left > 2 ? admitted : any_point()->second.back());
    limit.value += (limit.at_least ? -1 : 1) * (below(4) - (left > 2 ? 0 : 1));
    limits.push_back(std::move(limit));
  }
  return limits;
}

Selection random_plans(std::mt19937_64& random, const Network& network, const Oracle& oracle) {
  const auto below = [&](std::size_t end) { return static_cast<int>(random() % end); };
  const auto any_point = [&] { return std::next(oracle.flows().begin(), below(oracle.flows().size())); };
  const int objectives = network.objective_count();
  Selection selection;
  const int form = below(5);
  if (form == 0) selection.best = below(objectives);
  if (form == 1) selection.within = 10 * below(4);
  if (form == 2) selection.plans = objectives + below(3) * below(6);
  for (int k = 0; form == 3 && k < objectives; ++k) selection.weights.push_back(below(3) + (k == 0 ? 1 : 0));
  if (form < 4 && below(2) == 0) selection.gap = below(3) * below(20);
  const bool needs_limit = !selection.gap && (form < 2 || form == 4);
  // Two dozen limits bring Clp in, which only a gap allows.
  const int limits = selection.gap && below(16) == 0 ? 24 : needs_limit ? 1 + below(2) : below(3);
  selection.limits = random_limits(random, limits, network, oracle);
  if (const int k = below(objectives); below(3) == 0) selection.budgets.push_back({k, any_point()->first[k]});
  return selection;
}

}  // namespace flowfront::test
