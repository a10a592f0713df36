#include "commands/verify/priced_floors.hpp"

#include <cmath>

namespace flowfront::io {
namespace {

/// A multiplier keeps more bits than a double has, and a cost is cut into digits of this many.
constexpr int digit_bits = 60;

}  // namespace

PricedFloors::PricedFloors(const Network& network, const std::vector<Limit>& limits, const BigPoint& sum,
                           ProposeMultipliers propose, Meter& meter)
    : network_(network),
      limits_(limits),
      sum_(sum),
      propose_(std::move(propose)),
      meter_(meter),
      divisors_(network.objective_count()) {
  const auto note = [&](Int& divisor, int arc, Int number) {
    if (network.arc(arc).lower != 0 || network.arc(arc).capacity != 0) divisor = std::gcd(divisor, number);
  };
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    for (int k = 0; k < network.objective_count(); ++k) note(divisors_[k], arc, network.cost(arc, k));
  }
  for (const Limit& limit : limits) {
    Int& divisor = divisors_.emplace_back();
    for (const Limit::Term& term : limit.terms) note(divisor, term.arc, term.number);
  }
}

BigPoint PricedFloors::rounded_down(BigPoint corner) const {
  for (std::size_t k = 0; k < divisors_.size(); ++k) {
    if (divisors_[k] > 1 && corner[k] != beyond_any_cost)
      corner[k] = floor_div<Big>(corner[k], divisors_[k]) * divisors_[k];
  }
  return corner;
}

bool PricedFloors::clears(const Floor& floor, const BigPoint& corner) const {
  return floor.least > weighted(floor.weights, rounded_down(corner));
}

std::optional<Floor> PricedFloors::floor_near(const BigPoint& corner, int aim) {
  // What a proposal takes is not known here, so it counts as this many looks at each arc.
  constexpr std::size_t looks_per_proposal = 200;
  meter_.spend(looks_per_proposal * network_.arc_count());
  const BigPoint aimed =
      aim < network_.objective_count() ? only_objective(network_.objective_count(), aim) : sum_;
  std::vector<double> shares;
  for (const Big& weight : aimed) shares.push_back(static_cast<double>(weight));
  if (!std::isnormal(std::ranges::max(shares))) return std::nullopt;
  const BigPoint tight = rounded_down(corner);
  std::vector<double> bounds;
  bounds.reserve(divisors_.size());
  for (int k = 0; k < count_of(divisors_); ++k)
    bounds.push_back(k == aim || tight[k] == beyond_any_cost ? HUGE_VAL : static_cast<double>(tight[k]));
  const std::vector<double> multipliers = propose_(shares, bounds);

  const int shift = std::max(digit_bits - std::ilogb(std::ranges::max(shares)), 0);
  Floor floor{BigPoint(corner.size())};
  for (std::size_t k = 0; k < std::min(multipliers.size(), bounds.size()); ++k) {
    const double weight = std::ldexp(multipliers[k], shift);
    if (weight > 0 && std::isfinite(weight)) floor.weights[k] = Big(weight);
  }
  // Where the aim has no bound, only a conflict among the others can clear the corner.
  if (corner[aim] != beyond_any_cost) floor.weights[aim] = Big(1) << shift;
  try {
    floor.least = least_cost(arc_costs(floor.weights));
  } catch (const NoOptimum&) {
    return std::nullopt;
  }
  return floor;
}

BigPoint PricedFloors::arc_costs(const BigPoint& weights) const {
  BigPoint costs(network_.arc_count());
  const int objectives = network_.objective_count();
  for (int k = 0; k < objectives; ++k) {
    Big weight = weights[k];
    if (!sum_.empty()) weight += weights.back() * sum_[k];
    if (network_.objectives()[k].maximize) weight = -weight;
    for (int arc = 0; arc < network_.arc_count(); ++arc) costs[arc] += weight * network_.cost(arc, k);
  }
  for (int index = 0; index < count_of(limits_); ++index) {
    const Big weight = weights[objectives + index] * (limits_[index].at_least ? -1 : 1);
    for (const Limit::Term& term : limits_[index].terms) costs[term.arc] += weight * term.number;
  }
  return costs;
}

// A network's costs have 64 bits, so each digit of a long cost is an objective, weighted by its place.
Big PricedFloors::least_cost(const BigPoint& costs) const {
  const Big base = Big(1) << digit_bits;
  BigPoint places{1};
  for (const Big& cost : costs) {
    while (abs(cost) >= places.back() * base) places.emplace_back(Big(places.back() * base));
  }
  Network priced(network_.node_count(), count_of(places));
  for (int node = 0; node < network_.node_count(); ++node) priced.set_supply(node, network_.supply(node));
  Point digits(places.size());
  for (int arc = 0; arc < network_.arc_count(); ++arc) {
    for (std::size_t k = 0; k < places.size(); ++k)
      digits[k] = static_cast<Int>(Big(costs[arc] / places[k] % base));
    priced.add_arc(network_.arc(arc), digits);
  }
  const Subnetwork whole = Subnetwork::whole(priced);
  return weighted(places, PlainSimplex(whole, meter_).minimize(places));
}

}  // namespace flowfront::io
