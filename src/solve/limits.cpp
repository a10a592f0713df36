// The solver cuts each capacity down to what an efficient flow can use. Limits change that in two ways. A
// flow may send units around a cycle only to reach a least total. And a greatest total may bound a cycle that
// has no capacity.
#include "solve/limits.hpp"

#include <fmt/format.h>

#include <numeric>

#include "model/big_integer.hpp"
#include "model/messages.hpp"
#include "model/network_copy.hpp"
#include "solver/paths/unbounded.hpp"

namespace flowfront {
namespace {

/// As for an objective among three or more.
constexpr Int max_limit_total = Problem::max_total / 8;
constexpr Int max_limit_path = Problem::max_path / 8;

[[noreturn]] void refuse_limit(const std::string& name, std::string_view cause) {
  refuse_input("the limit \"{}\" {}", name, cause);
}

[[noreturn]] void refuse_size(const std::string& name) {
  refuse_limit(name,
               "has numbers that are too large: its total could overflow 64 bits; give them fewer digits");
}

/// The network with other capacities, and with these terms as further objectives.
Network copy_of(const Network& network, const std::vector<Int>& capacities,
                const std::vector<SideLimit>& further) {
  const int objectives = network.objective_count();
  std::vector<std::size_t> next(further.size());
  Network copy =
      changed_copy(network, objectives + count_of(further), [&](int index, Arc& arc, Point& costs) {
        arc.capacity = capacities[index];
        for (std::size_t k = 0; k < further.size(); ++k) {
          const SparseFlow& terms = further[k].terms;
          if (next[k] < terms.size() && terms[next[k]].arc == index)
            costs[objectives + k] = terms[next[k]++].amount;
        }
      });
  for (int k = 0; k < count_of(further); ++k) copy.set_objective(objectives + k, {further[k].name});
  return copy;
}

/// What the amounts above the lower bounds may add to the total.
Wide room_of(const Network& network, const SideLimit& limit) {
  Wide room = limit.bound;
  for (const auto& [arc, number] : limit.terms) {
    room -= Wide{number} * network.arc(arc).lower;
    if (magnitude(room) > far_cost) refuse_size(limit.name);
  }
  return room;
}

bool has_sign(const SideLimit& limit, Int sign) {
  return std::ranges::any_of(limit.terms, [&](const ArcAmount& term) { return term.amount * sign > 0; });
}

// Each cycle that is needed adds at least the smallest number. With numbers of both signs there is no such
// count, so the cycles must be bounded by their capacities.
Wide spare_units_for(const Network& network, const std::vector<Int>& capacities, const SideLimit& limit) {
  if (!has_sign(limit, -1)) return 0;
  if (!has_sign(limit, 1))
    return ceil_div<Wide>(std::max<Wide>(-room_of(network, limit), 0),
                          -std::ranges::max(limit.terms, {}, &ArcAmount::amount).amount);
  const Network priced = copy_of(network, capacities, {limit});
  const Point weight = unit_weight(priced.objective_count(), network.objective_count());
  if (find_endless_cycle(Problem(priced, {weight, negative_of(weight)}, {}), false, Stop())) {
    refuse_limit(limit.name,
                 "has numbers of both signs, and a cycle without a capacity changes its total; give the arcs "
                 "capacities");
  }
  Wide finite = 0;
  for (int arc = 0; arc < network.arc_count(); ++arc)
    finite += capacities[arc] != unlimited ? Wide{capacities[arc]} - network.arc(arc).lower : 0;
  return finite;
}

/// They keep the room that a flow could need without the limits, so that a conflict is told as one of limits.
void cap_endless_arcs(const Problem& problem, const std::vector<SideLimit>& limits,
                      std::vector<Int>& capacities) {
  const Network& network = problem.network();
  for (const SideLimit& limit : limits) {
    if (has_sign(limit, -1)) continue;
    const Wide room = std::max<Wide>(room_of(network, limit), 0);
    for (const auto& [arc, number] : limit.terms) {
      const Wide most =
          std::max<Wide>(problem.graph().room[forward_dart(arc)], room / number) + network.arc(arc).lower;
      if (network.arc(arc).capacity == unlimited)
        capacities[arc] = static_cast<Int>(std::min<Wide>(capacities[arc], most));
    }
  }
}

void require_totals_fit(const Problem& problem, const SideLimit& limit) {
  Wide total = 0;
  Wide sum = 0;
  Wide largest = 0;
  for (const auto& [arc, number] : limit.terms) {
    total += magnitude(Wide{number}) *
             (magnitude(problem.network().arc(arc).lower) + problem.graph().room[forward_dart(arc)]);
    sum += magnitude(number);
    largest = std::max<Wide>(largest, magnitude(number));
  }
  if (total > max_limit_total || std::min(sum, largest * problem.graph().nodes) > max_limit_path)
    refuse_size(limit.name);
}

}  // namespace

// Totals are multiples of the numbers' common divisor, so dividing by it tightens the bound at no loss.
SideLimit side_limit(const Network& network, const Limit& limit) {
  constexpr int most_decimals = 36;
  if (std::min(limit.value_decimals, limit.number_decimals) < 0 ||
      std::max(limit.value_decimals, limit.number_decimals) > most_decimals)
    refuse_limit(limit.name, fmt::format("must have 0 to {} decimals", most_decimals));
  SideLimit side{.name = limit.name, .unit = 0, .decimals = limit.number_decimals};
  Wide sum = 0;
  for (const Limit::Term& term : limit.terms) {
    if (term.arc < 0 || term.arc >= network.arc_count())
      refuse_limit(limit.name, "has an arc that is not in the network");
    const Arc& arc = network.arc(term.arc);
    if (arc.lower == 0 && arc.capacity == 0) continue;
    sum += magnitude(Wide{term.number});
    if (sum > far_cost) refuse_size(limit.name);
    side.terms.push_back({term.arc, term.number});
  }
  side.terms = tidy(std::move(side.terms));
  for (const ArcAmount& term : side.terms) side.unit = std::gcd(side.unit, term.amount);
  side.unit = std::max<Int>(side.unit, 1) * (limit.at_least ? -1 : 1);
  for (ArcAmount& term : side.terms) term.amount /= side.unit;
  const BigInt bound =
      floor_div<BigInt>(ten_to(limit.number_decimals) * limit.value * (limit.at_least ? -1 : 1),
                        ten_to(limit.value_decimals) * magnitude(side.unit));
  side.bound = std::clamp<BigInt>(bound, -max_limit_total - 1, max_limit_total + 1).convert_to<Int>();
  return side;
}

std::optional<Network> network_under_limits(const Network& network, Request& request) {
  if (request.limits.empty()) return std::nullopt;
  std::vector<Int> capacities(network.arc_count());
  for (int arc = 0; arc < network.arc_count(); ++arc) capacities[arc] = network.arc(arc).capacity;
  Wide spare_units = 0;
  for (const SideLimit& limit : request.limits) spare_units += spare_units_for(network, capacities, limit);
  request.spare_units = static_cast<Int>(std::min<Wide>(spare_units, far_cost));

  std::optional<Network> capped;
  Problem problem = request.problem_on(network);
  if (find_endless_cycle(problem, false, Stop())) {
    cap_endless_arcs(problem, request.limits, capacities);
    problem = request.problem_on(capped.emplace(copy_of(network, capacities, {})));
    // The run refuses it, and names the cycle.
    if (find_endless_cycle(problem, false, Stop())) return capped;
  }
  for (const SideLimit& limit : request.limits) require_totals_fit(problem, limit);
  if (request.limits_as_objectives() == 0) return capped;

  for (int arc = 0; arc < network.arc_count(); ++arc)
    capacities[arc] = network.arc(arc).lower + problem.graph().room[forward_dart(arc)];
  const int objectives = network.objective_count();
  request.minimised.resize(objectives);
  request.budgets.resize(objectives);
  for (const SideLimit& limit : request.limits) {
    request.minimised.push_back(unit_weight(count_of(request.minimised) + 1, count_of(request.minimised)));
    request.budgets.push_back(limit.bound);
  }
  for (Point& weight : request.minimised) weight.resize(request.minimised.size());
  return copy_of(network, capacities, request.limits);
}

}  // namespace flowfront
