#include "commands/table/plan_prices.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace flowfront::io {
namespace {

/// To the digits that floating point is sure of, without an exponent.
std::string price_text(double price) {
  constexpr int sure_digits = 6;
  if (!std::isfinite(price)) return {};
  if (price == 0) return "0";
  const int decimals = std::max(sure_digits - 1 - static_cast<int>(std::floor(std::log10(price))), 0);
  std::string text = fmt::format("{:.{}f}", price, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

}  // namespace

PlanPrices::PlanPrices(const Reduced& problem, const Stop& stop)
    : problem_(problem), limits_(problem.limits_on_network()), programme_(problem.network(), limits_, stop) {}

void PlanPrices::move_to(Flow amounts, std::span<const LimitUse> uses) {
  std::vector<double> weights(problem_.network().objective_count());
  std::vector<double> room(weights.size());
  weights[0] = 1;
  room[0] = HUGE_VAL;
  for (std::size_t index = 0; index < uses.size(); ++index) {
    const std::string units = fmt::format("{}e{}", uses[index].spare, limits_[index].number_decimals);
    std::from_chars(units.data(), units.data() + units.size(), room.emplace_back());
  }
  is_solved_ = problem_.take_in(amounts).empty() && programme_.solve(weights, room, &amounts);
}

std::string PlanPrices::price_of(int row, double step, int decimals) {
  if (!is_solved_) return {};
  return price_text(programme_.saving(row, step) / step *
                    std::pow(10., decimals - problem_.network().objectives()[0].decimals));
}

std::string PlanPrices::of_limit(int index) {
  const int decimals = limits_[index].number_decimals;
  return price_of(problem_.network().objective_count() + index, std::pow(10., decimals), decimals);
}

// Where a whole unit is much of the total, as of a risk of 0.3, it would lead far from the plan.
std::string PlanPrices::of_objective(int k, Int total) {
  constexpr double largest_share = 0.001;
  const int decimals = problem_.network().objectives()[k].decimals;
  return price_of(
      k, std::clamp(largest_share * std::abs(static_cast<double>(total)), 1., std::pow(10., decimals)),
      decimals);
}

}  // namespace flowfront::io
