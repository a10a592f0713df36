#include "soak/cases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/generate/generate.hpp"
#include "support/oracle.hpp"

namespace flowfront::soak {
namespace {

/// One unit and no negative cost, with free cycles, parallel arcs, and sometimes no way to the target.
Network small_route(Dice& dice) {
  const auto nodes = static_cast<int>(dice.between(2, 6));
  const int objectives = dice.any_of({2, 2, 2, 3, 3, 4});
  const Int dearest = dice.any_of({1, 4, 30});
  Network network(nodes, objectives);
  network.set_supply(0, 1);
  network.set_supply(nodes - 1, -1);
  test::Costs costs(objectives);
  for (Int arcs = dice.between(nodes, objectives == 2 ? 11 : 8); arcs > 0; --arcs) {
    const auto tail = static_cast<int>(arcs % nodes);
    const auto head = static_cast<int>(dice.one_in(3) ? dice.between(0, nodes - 1) : (tail + 1) % nodes);
    const bool is_free = dice.one_in(8);
    for (Int& cost : costs) cost = is_free ? 0 : dice.between(0, dearest);
    network.add_arc({.tail = tail, .head = head, .capacity = dice.one_in(6) ? 2 : 1}, costs);
  }
  return network;
}

Network small_shipping(Dice& dice) {
  const io::Draw draw{dice.random(), dice.any_of({2, 2, 3})};
  const Int dearest = dice.any_of({2, 9, 100});
  const Int largest = draw.objectives == 2 ? 4 : 3;
  switch (dice.between(0, 2)) {
    case 0:
      return io::assignment({dice.between(2, largest), dearest}, draw);
    case 1:
      return io::transport({2, dice.between(2, largest), 2, dearest}, draw);
    default:
      return io::choices({{dearest, dice.between(0, 3)}, dice.between(1, largest), 2}, draw);
  }
}

Network plain_small_network(Dice& dice) {
  if (dice.one_in(6)) return small_route(dice);
  if (dice.one_in(6)) return small_shipping(dice);
  const auto shape = dice.any_of<test::Shape>({
      {.objectives = 1, .arcs = 7},
      {.arcs = 7},
      {.arcs = 8, .capacity = 2, .cost = 9},
      {.nodes = 6, .arcs = 9, .capacity = 2, .cost = 1},
      {.nodes = 7, .arcs = 11, .capacity = 2, .cost = 60},
      {.nodes = 4, .arcs = 8, .capacity = 1, .cost = 30},
      {.nodes = 4, .arcs = 4, .capacity = 9, .cost = 20},
      {.arcs = 7, .capacity = 2, .cost = 1'000'000'000'000'000},
      {.objectives = 3, .arcs = 6, .capacity = 2},
      {.objectives = 3, .arcs = 7, .capacity = 2, .cost = 1},
      {.objectives = 3, .arcs = 6, .capacity = 1, .cost = 10'000'000'000},
      {.objectives = 4, .nodes = 5, .arcs = 5, .capacity = 1, .cost = 3},
  });
  return test::random_network(static_cast<unsigned>(dice.random()), shape);
}

Network plain_medium_network(Dice& dice) {
  const io::Draw draw{dice.random(), dice.any_of({2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6, 7, 8})};
  const Int dearest = dice.any_of({3, 10, 100, 10'000});
  // The number of points grows steeply with the objectives, so the networks shrink.
  const auto size = [&](Int with_two, Int with_three, Int with_more) {
    const Int most = draw.objectives == 2 ? with_two : draw.objectives == 3 ? with_three : with_more;
    return dice.between((most + 2) / 2, most);
  };
  switch (dice.between(0, 7)) {
    case 0:
      return io::route({size(14, 6, 3), dearest}, draw);
    case 1:
      return io::assignment({size(14, 6, 4), dearest}, draw);
    case 2:
      return io::transport({size(5, 3, 2), size(8, 4, 3), size(6, 2, 2), dearest}, draw);
    case 3:
      return io::conflict({{dearest, dearest / 3}, size(7, 4, 3)}, draw);
    case 4:
      return io::choices({{dearest, dearest / 3}, size(9, 5, 4), 2}, draw);
    case 5:
      return io::grid({size(6, 3, 2), size(6, 3, 2), size(20, 4, 2), dearest}, draw);
    case 6: {
      const Int nodes = size(40, 10, 6);
      return io::sparse({nodes, 3 * nodes, size(30, 4, 2), dearest}, draw);
    }
    default: {
      const auto nodes = static_cast<int>(size(10, 6, 4));
      return test::random_network(static_cast<unsigned>(draw.seed),
                                  {draw.objectives, nodes, 3 * nodes / 2 + 1, size(4, 2, 1), dearest});
    }
  }
}

Network at_times_as_real_data(Network network, Dice& dice) {
  return dice.one_in(2) ? test::with_real_costs(network, static_cast<unsigned>(dice.random())) : network;
}

}  // namespace

Network small_network(Dice& dice) { return at_times_as_real_data(plain_small_network(dice), dice); }

Network medium_network(Dice& dice) { return at_times_as_real_data(plain_medium_network(dice), dice); }

SolveOptions whole_set_question(Dice& dice, int objectives, bool small) {
  SolveOptions options{
      .set = dice.any_of({Set::extreme, Set::supported, Set::nondominated, Set::nondominated}),
      .presolve = !small || !dice.one_in(4),
      .with_flows = dice.one_in(2)};
  // Drawn only with more objectives, where it is a set of its own.
  if (objectives > 2 && options.set == Set::supported && dice.one_in(2)) options.set = Set::weakly_supported;
  if (!small || options.set == Set::extreme) return options;
  if (dice.one_in(100)) {  // Cbc takes a millisecond for each point
    options.method = dice.any_of({Method::epsilon, Method::compact_epsilon});
    options.presolve = options.presolve || options.set == Set::nondominated;
  } else if (options.set == Set::supported && dice.one_in(3)) {
    options.method = objectives > 2 || dice.one_in(2) ? Method::all_flows : Method::distinct_cost;
  }
  return options;
}

std::string described(const SolveOptions& options) {
  std::string text =
      fmt::format("solve --set {} --method {}{}{}", name(options.set), name(options.method),
                  options.presolve ? "" : " --no-presolve", options.with_flows ? " --with-flows" : "");
  for (const Budget& budget : options.selection.budgets)
    text += fmt::format(" --budget {}={}", budget.objective + 1, budget.value);
  if (!options.kinds) text += " --no-kinds";
  if (options.selection.best) text += fmt::format(" --best {}", *options.selection.best + 1);
  if (options.selection.within) text += fmt::format(" --within {}", *options.selection.within);
  if (options.selection.plans) text += fmt::format(" --plans {}", *options.selection.plans);
  if (options.selection.gap) text += fmt::format(" --gap {}", *options.selection.gap);
  if (!options.selection.weights.empty())
    text += fmt::format(" --weights {}", fmt::join(options.selection.weights, ","));
  for (const Limit& limit : options.selection.limits) {
    text += fmt::format(" --at-{} {} of the arcs times", limit.at_least ? "least" : "most", limit.value);
    for (const Limit::Term& term : limit.terms) text += fmt::format(" {}", term.number);
  }
  return text;
}

}  // namespace flowfront::soak
