// The faces, their networks and the weighted solver's potentials, against brute force.
#include "flowfront/faces.hpp"

#include <boost/test/unit_test.hpp>
#include <set>

#include "flowfront/weighted.hpp"
#include "model/big_integer.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

using BigWeights = std::vector<BigInt>;
using FlowTexts = std::set<std::string>;

/// Gives the objectives different decimals.
Network with_decimals(Network network, unsigned seed) {
  for (int k = 0; k < network.objective_count(); ++k) {
    Objective objective = network.objectives()[k];
    objective.decimals = static_cast<int>(seed >> k) % 3;
    network.set_objective(k, objective);
  }
  return network;
}

/// In hundredths.
BigInt weighted_sum(const Network& network, const BigWeights& weights, const Costs& cost) {
  BigInt sum = 0;
  for (int k = 0; k < network.objective_count(); ++k) {
    const Objective& objective = network.objectives()[k];
    const Int hundredths = std::array{100, 10, 1}.at(objective.decimals) * (objective.maximize ? -1 : 1);
    sum += weights[k] * cost[k] * hundredths;
  }
  return sum;
}

BigInt in_hundredths(const std::string& number) {
  const std::size_t decimals = number.size() - std::min(number.find('.'), number.size() - 1) - 1;
  BigInt value = 0;
  for (const char digit : number) value = digit >= '0' ? 10 * value + (digit - '0') : value;
  return value * pow(BigInt(10), 2 - decimals) * (number.starts_with('-') ? -1 : 1);
}

Int amount_on(const Flow& flow, int arc) {
  const auto entry = std::ranges::find(flow, arc, &ArcFlow::arc);
  return entry != flow.end() ? entry->amount : 0;
}

std::map<Costs, std::vector<Flow>> optima_of(const Network& network, const Oracle& oracle,
                                             const BigWeights& weights) {
  auto optima = oracle.flows();
  BigInt least = weighted_sum(network, weights, optima.begin()->first);
  for (const auto& entry : optima) least = std::min(least, weighted_sum(network, weights, entry.first));
  std::erase_if(optima,
                [&](const auto& entry) { return weighted_sum(network, weights, entry.first) > least; });
  return optima;
}

void check_proof(const Network& network, const BigWeights& weights, const WeightedOptimum& optimum) {
  const Flow flow = optimum.flow();
  BOOST_REQUIRE(cost_if_feasible(network, flow) == optimum.point());
  const std::vector<std::string> potentials = optimum.potentials();
  const std::vector<std::string> reduced_costs = optimum.reduced_costs();
  BOOST_REQUIRE(count_of(potentials) == network.node_count() &&
                count_of(reduced_costs) == network.arc_count());
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    Costs costs(network.objective_count());
    for (int k = 0; k < count_of(costs); ++k) costs[k] = network.cost(index, k);
    const BigInt reduced = in_hundredths(reduced_costs[index]);
    BOOST_REQUIRE(reduced == weighted_sum(network, weights, costs) + in_hundredths(potentials[arc.tail]) -
                                 in_hundredths(potentials[arc.head]));
    BOOST_REQUIRE(reduced == 0 || amount_on(flow, index) == (reduced > 0 ? arc.lower : arc.capacity));
  }
}

/// Returns its flows.
FlowTexts check_face(const Network& network, const Oracle& oracle, const Face& face) {
  const BigWeights weights(face.weights.begin(), face.weights.end());
  BOOST_REQUIRE(std::ranges::min(weights) > 0);
  const auto optima = optima_of(network, oracle, weights);
  BOOST_REQUIRE(Oracle(face.network()).flows() == optima);
  BOOST_REQUIRE(optima.contains(cost_if_feasible(network, face.flow)));
  std::vector<Costs> extreme;
  for (const auto& entry : oracle.points(Set::extreme)) {
    if (optima.contains(entry.first)) extreme.push_back(entry.first);
  }
  BOOST_REQUIRE(face.points == extreme);
  std::set<int> changing;
  FlowTexts texts;
  for (const auto& [cost, flows] : optima) {
    for (const Flow& flow : flows) {
      texts.insert(text_of(cost, flow));
      for (int arc = 0; arc < network.arc_count(); ++arc) {
        if (amount_on(flow, arc) != amount_on(face.flow, arc)) changing.insert(arc);
      }
    }
  }
  BOOST_REQUIRE(std::ranges::equal(face.arcs, changing));
  return texts;
}

void check_faces_and_proofs(const Shape& shape, unsigned seeds) {
  for (unsigned seed = 0; seed < scaled(seeds); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Network network = with_decimals(random_network(seed, shape), seed);
    const Oracle oracle(network);
    WeightedSolver solver(network);
    std::vector<FlowTexts> by_face;
    FlowTexts all;
    for (const Face& face : faces(network, {.threads = 1})) {
      const FlowTexts own = check_face(network, oracle, face);
      for (const FlowTexts& other : by_face)
        BOOST_REQUIRE(!std::ranges::includes(own, other) && !std::ranges::includes(other, own));
      by_face.push_back(own);
      all.insert(own.begin(), own.end());
      check_proof(network, {face.weights.begin(), face.weights.end()}, solver.solve(face.weights));
    }
    BOOST_REQUIRE(std::ranges::equal(all, oracle.flows_of(Set::supported)));

    std::mt19937_64 random(seed);
    for (int solves = 0; solves < 4; ++solves) {
      Costs weights(shape.objectives);
      for (Int& weight : weights) weight = static_cast<Int>(random() % (solves == 3 ? unlimited : 3));
      weights[random() % weights.size()] |= 1;
      const WeightedOptimum optimum = solver.solve(weights);
      check_proof(network, {weights.begin(), weights.end()}, optimum);
      BOOST_REQUIRE(oracle.points(Set::extreme).contains(optimum.point()));
      // The optima of any positive weights lie on one face, so no face is too small.
      FlowTexts optima;
      for (const auto& [cost, flows] : optima_of(network, oracle, {weights.begin(), weights.end()}))
        optima.insert(text_of(cost, flows.front()));
      BOOST_REQUIRE(std::ranges::min(weights) == 0 ||
                    std::ranges::any_of(
                        by_face, [&](const FlowTexts& face) { return std::ranges::includes(face, optima); }));
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(faces_and_weights)

BOOST_AUTO_TEST_CASE(of_tiny_networks) {
  check_faces_and_proofs({.objectives = 1, .cost = 1}, 20);
  check_faces_and_proofs({.nodes = 6, .arcs = 10, .capacity = 2, .cost = 2}, 100);
  check_faces_and_proofs({.arcs = 8, .capacity = 2, .cost = 1'000'000'000'000'000}, 30);
  check_faces_and_proofs({.objectives = 3, .arcs = 8, .capacity = 2, .cost = 1}, 100);
  check_faces_and_proofs({.objectives = 3, .nodes = 4, .arcs = 7, .capacity = 2, .as_real_data = true}, 60);
  check_faces_and_proofs({.objectives = 4, .nodes = 6, .arcs = 6, .capacity = 1, .cost = 3}, 60);
}

// The solver cuts such capacities down to the supply, and where the totals are huge, to just that.
BOOST_AUTO_TEST_CASE(with_capacities_that_never_bind) {
  for (const Int huge : {Int{1}, Int{1} << 56}) {
    Network network(4, 2);
    network.set_supply(0, 1);
    network.set_supply(2, -1);
    network.add_arc({0, 1}, {100, 100});
    network.add_arc({1, 2}, {100, 100});
    network.add_arc({0, 2}, {900, 900});
    network.add_arc({3, 3, 0, huge}, {-1, -1});
    network.add_arc({1, 3}, {0, 0});
    network.add_arc({3, 1}, {0, 0});
    check_proof(network, {1, 2}, WeightedSolver(network).solve({1, 2}));
    BOOST_CHECK(faces(network).at(0).arcs == std::vector<int>({4, 5}));
  }
}

BOOST_AUTO_TEST_CASE(floats_are_their_shortest_decimals) {
  Network network(2, 2);
  network.set_supply(0, 1);
  network.set_supply(1, -1);
  network.add_arc({0, 1}, {3, 0});
  network.add_arc({0, 1}, {0, 1});
  WeightedSolver solver(network);
  const WeightedOptimum tie = solver.solve({0.1, 0.3});
  BOOST_CHECK(solver.solve({0.25, 1e3}).reduced_costs() == std::vector<std::string>({"0.00", "999.25"}));
  BOOST_CHECK(tie.point() == Costs({0, 1}) &&
              tie.reduced_costs() == std::vector<std::string>({"0.0", "0.0"}));
  for (const std::vector<double>& bad : {std::vector<double>{1}, {0, 0}, {-1, 2}, {NAN, 1}})
    BOOST_CHECK_THROW(solver.solve(bad), Error);
  BOOST_CHECK_THROW(solver.solve(WholeWeights{"1", "0x1"}), Error);
  BOOST_CHECK(faces(network, {.time_limit = 0}).empty());
  network.add_arc({1, 0}, {-4, 0});
  BOOST_CHECK_THROW(WeightedSolver{network}, Error);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
