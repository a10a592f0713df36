#include "commands/verify/weight_checks.hpp"

#include <fmt/format.h>

namespace flowfront::io {
namespace {

/// Whole weights of the network's costs, and how far each may be from the one that was meant.
struct RoundedWeights {
  BigPoint values{};
  BigPoint errors{};
};

struct LongNumber {
  Big units = 0;
  int decimals = 0;
  Big error = 0;
};

/// A price has 15 digits, of which a spreadsheet may keep fewer. A short one has only lost its zeros.
LongNumber price_in(const std::string& text) {
  constexpr int written_digits = 15;
  constexpr int fewest_kept_digits = 6;
  const Decimal value = parse_real(text, {.comma = Notation::Meaning::decimal}).value;
  const int digits = count_of(std::to_string(value.units));
  const int zeros = std::max(written_digits - digits, 0);
  return {value.units * ten_to(zeros), value.decimals + zeros,
          digits >= fewest_kept_digits ? ten_to(zeros) : ten_to(std::max(digits - written_digits, 0))};
}

LongNumber weight_in(const std::string& text) {
  if (text.find_first_not_of("0123456789") == std::string::npos) return {Big(text)};
  const Decimal value = parse_decimal(text);
  return {value.units, value.decimals};
}

/// None unless there is a positive number for each objective. Throws `NumberFault`.
std::optional<RoundedWeights> weights_of(const StatedWeights& stated,
                                         const std::vector<Objective>& objectives) {
  std::vector<LongNumber> numbers(stated.are_prices ? 1 : 0, {1});
  for (const std::string& text : stated.numbers)
    numbers.push_back(stated.are_prices ? price_in(text) : weight_in(text));
  if (numbers.size() != objectives.size()) return std::nullopt;
  for (std::size_t k = 0; k < numbers.size(); ++k) numbers[k].decimals += objectives[k].decimals;
  const int most = std::ranges::max(numbers, {}, &LongNumber::decimals).decimals;
  RoundedWeights weights;
  for (const LongNumber& number : numbers) {
    if (number.units <= 0) return std::nullopt;
    weights.values.push_back(number.units * ten_to(most - number.decimals));
    weights.errors.push_back(number.error * ten_to(most - number.decimals));
  }
  return weights;
}

bool beats(const BigPoint& rival, const BigPoint& point, const RoundedWeights& weights) {
  Big lead = 0;
  for (std::size_t k = 0; k < point.size(); ++k)
    lead += weights.values[k] * (point[k] - rival[k]) - weights.errors[k] * abs(point[k] - rival[k]);
  return lead > 0;
}

// Another optimum is lower in some objective, and so wins once that weighs a little more.
std::optional<BigPoint> other_optimum(const BigPoint& point, const BigPoint& weights, PlainSimplex& simplex) {
  for (std::size_t k = 0; k < point.size(); ++k) {
    for (Big factor = 1024;; factor *= factor) {
      BigPoint tilted = weights;
      for (Big& weight : tilted) weight *= factor;
      ++tilted[k];
      BigPoint rival = simplex.minimize(tilted);
      if (weighted(tilted, rival) >= weighted(tilted, point)) break;
      if (weighted(weights, rival) == weighted(weights, point)) return rival;
    }
  }
  return std::nullopt;
}

}  // namespace

void check_weights(const Network& network, const ListedFront& front, const std::vector<StatedWeights>& stated,
                   Crew& crew, Findings& findings) {
  Claim& claim = findings.expect(
      stated[0].are_prices
          ? "each point is optimal for its prices, to their last digit"
          : "each point is optimal for its weights, and an extreme one is their only optimum");
  crew.begin("weights", stated.size());
  BigPoint last_weights;
  BigPoint optimum;
  bool has_read_all = true;
  for (const StatedWeights& each : stated) {
    crew.meter().check();
    crew.count_step();
    const BigPoint& point = front.points[each.point];
    const auto refute = [&](std::string_view fault) {
      findings.refute(claim, fmt::format("under the {} of {}, {}", each.are_prices ? "prices" : "weights",
                                         findings.spelled(point), fault));
    };
    std::optional<RoundedWeights> weights;
    try {
      weights = weights_of(each, network.objectives());
    } catch (const TooLarge&) {
      has_read_all = false;
      continue;
    } catch (const NumberFault&) {
      // What is no number is no positive one.
    }
    if (!weights) {
      refute("not every objective has one positive weight");
      continue;
    }
    if (std::exchange(last_weights, weights->values) != weights->values)
      optimum = crew.simplex().minimize(weights->values);
    if (beats(optimum, point, *weights)) {
      refute(findings.spelled(optimum) + " has a lower weighted sum");
    } else if (front.kinds[each.point] == Kind::extreme && !each.are_prices) {
      if (const auto rival = other_optimum(point, weights->values, crew.simplex()))
        refute(findings.spelled(*rival) + " is optimal too");
    }
  }
  claim.checked = has_read_all;
}

}  // namespace flowfront::io
